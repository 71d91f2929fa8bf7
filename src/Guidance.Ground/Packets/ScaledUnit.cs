using Guidance.Core.Units;

namespace Guidance.Ground.Packets;

/// <summary>The unit in which the wire carries a dimension.</summary>
/// <param name="Si">Its size in SI units.</param>
/// <param name="SiSymbol">Empty for a pure number.</param>
internal readonly record struct ScaledUnit(double Si, string SiSymbol)
{
    /// <param name="dimension">An <see cref="IDimension"/>.</param>
    public static ScaledUnit Of(Type dimension)
    {
        Func<ScaledUnit> ofLength = Of<Length>;
        return (ScaledUnit)ofLength.Method.GetGenericMethodDefinition().MakeGenericMethod(dimension).Invoke(null, null)!;
    }

    private static ScaledUnit Of<TDimension>() where TDimension : IDimension => new(TDimension.SiPerUnit, TDimension.SiSymbol);
}
