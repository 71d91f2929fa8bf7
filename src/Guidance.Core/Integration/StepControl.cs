using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>Chooses step sizes for RKN12(10). It compares binary exponents, so it needs no root and cannot overflow.</summary>
internal struct StepControl<T>(T tolerance, T firstStep) where T : struct, IScalar<T>
{
    private T lastAccepted;
    private int lastHeadroom;

    /// <summary>The size of the next step to try.</summary>
    public T Size { get; private set; } = firstStep;

    /// <summary>The longest step: one segment of the ephemeris. Its square still fits in fixed point.</summary>
    public static T Longest => 64;

    /// <summary>True when a step of this size and error stands. Either way, chooses the next size.</summary>
    public bool Judge(T size, T error)
    {
        // Q15.48 rounds each acceleration, and the estimate multiplies that by the step twice: ask for no less.
        T allowed = tolerance + T.ScaleByPowerOfTwo(size * (size + 1), -46);
        int headroom = error.IsValid ? Math.Clamp(allowed.Exponent - error.Exponent, -24, 18) : -24;
        if (!(error <= allowed))
        {
            Size = size * Growth(headroom - 3);
            return false;
        }

        // Falling towards a body, each step must be shorter than the last, and leaving it, longer: follow that trend.
        T growth = Growth(headroom - 4);
        if (lastAccepted > 0 && size < lastAccepted * 3)
            growth *= Scalar.Min(Growth(headroom - lastHeadroom) * size / lastAccepted, T.Ratio(13, 10));

        // A step that was cut short to land on a time says nothing against the size planned.
        bool cutShort = size < Scalar.Half(Size);
        Size = cutShort ? Size : Scalar.Min(size * Scalar.Max(growth, T.Ratio(1, 4)), Longest);
        (lastAccepted, lastHeadroom) = (cutShort ? default : size, headroom);
        return true;
    }

    /// <summary>Keeps the next step to a size, for a reason that the errors so far cannot show.</summary>
    public void Limit(T size) => Size = Scalar.Min(Size, size);

    /// <summary>About 2^(doublings / 11): the change of step that changes the error by that many doublings.</summary>
    private static T Growth(int doublings)
    {
        int whole = (doublings + 110) / 11 - 10, elevenths = doublings - 11 * whole;
        return T.ScaleByPowerOfTwo(1 + elevenths * (T.Ratio(6, 100) + elevenths * T.Ratio(28, 10_000)), whole);
    }
}
