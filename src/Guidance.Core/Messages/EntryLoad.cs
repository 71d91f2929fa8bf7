using System.Runtime.CompilerServices;
using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A coefficient at each of a fixed list of Mach numbers.</summary>
public readonly record struct MachCurve : IWireValue<MachCurve>
{
    private readonly InlineArray12<long> bits;

    /// <summary>Takes a value for each of <see cref="MachTenths"/>.</summary>
    public MachCurve(ReadOnlySpan<Quantity<Unitless>> values)
    {
        for (int node = 0; node < MachTenths.Length; node++)
            bits[node] = values[node].Bits;
    }

    private MachCurve(in InlineArray12<long> bits) => this.bits = bits;

    /// <summary>
    /// Where it is given, in tenths of the speed of sound. They are closest where a blunt body's trim changes most.
    /// </summary>
    public static ReadOnlySpan<short> MachTenths => [4, 7, 9, 11, 14, 20, 30, 40, 60, 100, 200, 300];

    /// <summary>The value at one of them.</summary>
    public Quantity<Unitless> this[int node] => new(bits[node]);

    /// <inheritdoc/>
    public bool Equals(MachCurve other) => ((ReadOnlySpan<long>)bits).SequenceEqual(other.bits);

    /// <inheritdoc/>
    public override int GetHashCode() => bits[0].GetHashCode();

    MachCurve IWireValue<MachCurve>.Transfer(ref Wire wire)
    {
        InlineArray12<long> onWire = default;
        for (int node = 0; node < MachTenths.Length; node++)
            onWire[node] = wire.Quantity(this[node], name: "Value").Bits;
        return new(onWire);
    }
}

/// <summary>The capsule that a step of entry flies. Where it is to come down is in that step's goal.</summary>
/// <param name="Mass">Once the service module has gone.</param>
/// <param name="AreaPerMass">The area that its coefficients refer to, over that mass.</param>
/// <param name="RollPerSecond">Its fastest roll.</param>
/// <param name="DrogueAltitude">Where steering ends, above the ellipsoid.</param>
/// <param name="DescentTime">From there to the sea.</param>
/// <param name="DragCoefficient">At trim.</param>
/// <param name="LiftToDrag">At trim.</param>
public readonly record struct EntryLoad(
    Quantity<Mass> Mass,
    Quantity<AreaPerMass> AreaPerMass,
    Quantity<Angle> RollPerSecond,
    Quantity<Length> DrogueAltitude,
    Duration DescentTime,
    MachCurve DragCoefficient,
    MachCurve LiftToDrag) : IMessage<EntryLoad>, IChecked
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.EntryLoad;

    EntryLoad IWireValue<EntryLoad>.Transfer(ref Wire wire) => new(
        wire.Quantity(Mass), wire.Quantity(AreaPerMass), wire.Quantity(RollPerSecond), wire.Quantity(DrogueAltitude),
        wire.Duration(DescentTime), wire.Value(DragCoefficient), wire.Value(LiftToDrag));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Size(Mass, Limit.Positive(SiUnit.Kilogram));
        check.Size(AreaPerMass, new(SiUnit.SquareMetrePerKilogram, 100, 100_000));
        check.Size(RollPerSecond, new(SiUnit.Radian, 10_000, 4 * Limit.Million));
        check.Size(DrogueAltitude, Limit.Whole(SiUnit.Metre, 100, 30_000));
        check.Time(DescentTime, default, Duration.FromMilliseconds(86_400_000));
        for (int node = 0; node < MachCurve.MachTenths.Length; node++)
        {
            check.Size(DragCoefficient[node], new(SiUnit.Ratio, 100_000, 3 * Limit.Million), nameof(DragCoefficient));
            check.Size(LiftToDrag[node], Limit.Whole(SiUnit.Ratio, 0, 1), nameof(LiftToDrag));
        }
    }
}
