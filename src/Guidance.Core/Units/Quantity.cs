using Guidance.Core.Numerics;

namespace Guidance.Core.Units;

/// <summary>
/// A number with a dimension, so that a speed cannot be passed as a length. It holds what the wire carries: a Q15.48
/// multiple of the dimension's scaled unit.
/// </summary>
/// <typeparam name="TDimension">What it measures.</typeparam>
/// <param name="Bits">The Q15.48 value, or <see cref="long.MinValue"/> when out of range.</param>
public readonly record struct Quantity<TDimension>(long Bits) where TDimension : struct, IDimension
{
    /// <summary>False when the value did not fit within ±32,768 scaled units.</summary>
    public bool IsValid => Bits != long.MinValue;

    /// <summary>The value in SI units. For the ground.</summary>
    public double Si => Float64.FromWire(Bits).Value * TDimension.SiPerUnit;

    /// <summary>The nearest quantity to a value in SI units. For the ground.</summary>
    public static Quantity<TDimension> FromSi(double value) => new(new Float64(value / TDimension.SiPerUnit).ToWire());

    /// <summary>The value with its SI unit.</summary>
    public override string ToString() => FormattableString.Invariant($"{Si} {TDimension.SiSymbol}").TrimEnd();

    internal static Quantity<TDimension> Of<T>(T scaled) where T : struct, IScalar<T> => new(scaled.ToWire());

    internal T As<T>() where T : struct, IScalar<T> => T.FromWire(Bits);
}
