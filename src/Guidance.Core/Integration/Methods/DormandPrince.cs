using Guidance.Core.Numerics;

namespace Guidance.Core.Integration.Methods;

/// <summary>The 5(4) pair of Dormand and Prince. Its seventh slope is the next step's first, so a step costs six.</summary>
internal sealed class DormandPrince<T>(FirstOrderForm<T> form)
    : RungeKutta<T>(form, Nodes(), Coupling(), Weights()), IEmbeddedRule<T>
    where T : struct, IScalar<T>
{
    private readonly T[] errorWeights =
    [
        T.Ratio(71, 57600), 0, T.Ratio(-71, 16695), T.Ratio(71, 1920), T.Ratio(-17253, 339200), T.Ratio(22, 525), T.Ratio(-1, 40),
    ];

    private T tolerance;

    public T Size { get; private set; }

    public void Restart(T tolerance, T firstStep) => (this.tolerance, Size) = (tolerance, firstStep);

    public override void Advance(Node<T> from, Node<T> to)
    {
        base.Advance(from, to);
        to.Slope.CopyTo(Slopes[6]);
    }

    public bool Judge(T size)
    {
        // The estimate cannot be less than the rounding of the slopes it is made from: ask for no less.
        T error = Slopes.Largest(errorWeights) * size, allowed = tolerance + T.ScaleByPowerOfTwo(size, -46);
        bool stands = error <= allowed;

        // A step that was cut short to land on a time says nothing against the size planned.
        if (!stands || size >= Scalar.Half(Size))
            Size = size * Growth(error, allowed);
        return stands;
    }

    /// <summary>0.9 times the fifth root of the room to spare, kept between about 0.2 and 5.</summary>
    private static T Growth(T error, T allowed)
    {
        if (!(T.ScaleByPowerOfTwo(error, -11) < allowed))
            return T.Ratio(1, 5);
        if (error <= T.ScaleByPowerOfTwo(allowed, -12))
            return 5;
        return T.Ratio(9, 10) * Elementary.Exp(Elementary.Log(allowed / error) / 5);
    }

    private static T[] Nodes() => [0, T.Ratio(1, 5), T.Ratio(3, 10), T.Ratio(4, 5), T.Ratio(8, 9), 1];

    private static T[] Coupling() =>
    [
        T.Ratio(1, 5),
        T.Ratio(3, 40), T.Ratio(9, 40),
        T.Ratio(44, 45), T.Ratio(-56, 15), T.Ratio(32, 9),
        T.Ratio(19372, 6561), T.Ratio(-25360, 2187), T.Ratio(64448, 6561), T.Ratio(-212, 729),
        T.Ratio(9017, 3168), T.Ratio(-355, 33), T.Ratio(46732, 5247), T.Ratio(49, 176), T.Ratio(-5103, 18656),
    ];

    private static T[] Weights() =>
        [T.Ratio(35, 384), 0, T.Ratio(500, 1113), T.Ratio(125, 192), T.Ratio(-2187, 6784), T.Ratio(11, 84)];
}
