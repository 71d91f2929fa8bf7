using Guidance.Core.Link;
using Guidance.Core.Numerics;

namespace Guidance.Core.Units;

/// <summary>A vector of quantities, along the ICRF axes unless its name says otherwise.</summary>
/// <typeparam name="TDimension">What it measures.</typeparam>
/// <param name="X">The first component.</param>
/// <param name="Y">The second component.</param>
/// <param name="Z">The third component.</param>
public readonly record struct Quantity3<TDimension>(Quantity<TDimension> X, Quantity<TDimension> Y, Quantity<TDimension> Z)
    : IWireValue<Quantity3<TDimension>> where TDimension : struct, IDimension
{
    /// <summary>False when any component is out of range.</summary>
    public bool IsValid => X.IsValid && Y.IsValid && Z.IsValid;

    /// <summary>The nearest vector to components in SI units. For the ground.</summary>
    public static Quantity3<TDimension> FromSi(double x, double y, double z) =>
        new(Quantity<TDimension>.FromSi(x), Quantity<TDimension>.FromSi(y), Quantity<TDimension>.FromSi(z));

    Quantity3<TDimension> IWireValue<Quantity3<TDimension>>.Transfer(ref Wire wire) =>
        new(wire.Quantity(X), wire.Quantity(Y), wire.Quantity(Z));

    internal static Quantity3<TDimension> Of<T>(Vec3<T> scaled) where T : struct, IScalar<T> =>
        new(new(scaled.X.ToWire()), new(scaled.Y.ToWire()), new(scaled.Z.ToWire()));

    internal Vec3<T> As<T>() where T : struct, IScalar<T> => new(X.As<T>(), Y.As<T>(), Z.As<T>());
}
