using Guidance.Core.Numerics;

namespace Guidance.Core.Solvers;

/// <summary>
/// The secant method in one variable, kept between two points whose residuals differ in sign. The caller evaluates
/// <see cref="Next"/>, tells the residual, and decides when that is small enough.
/// </summary>
internal struct BracketedSecant<T>(T older, T olderResidual, T newer, T newerResidual) where T : struct, IScalar<T>
{
    public readonly bool IsBracketed =>
        (olderResidual <= 0 && newerResidual >= 0) || (olderResidual >= 0 && newerResidual <= 0);

    /// <summary>Where the secant crosses zero, or the middle when equal residuals give it no slope.</summary>
    public readonly T Next
    {
        get
        {
            T rise = newerResidual - olderResidual;
            return newer + (older - newer) * (T.Abs(rise) > 0 ? newerResidual / rise : T.Ratio(1, 2));
        }
    }

    public void Tell(T point, T residual)
    {
        if ((residual < 0) != (newerResidual < 0))
        {
            (older, olderResidual) = (newer, newerResidual);
        }
        else
        {
            // Anderson and Björck's rule: shrink the far end's residual, or that end would never move.
            bool improved = T.Abs(residual) < T.Abs(newerResidual);
            olderResidual *= improved ? Scalar.Max(1 - residual / newerResidual, T.Ratio(1, 8)) : T.Ratio(1, 2);
        }

        (newer, newerResidual) = (point, residual);
    }
}
