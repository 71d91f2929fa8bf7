using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>A stage's engines together, in vacuum.</summary>
/// <param name="Count">How many burn.</param>
/// <param name="Thrust">Of all of them.</param>
/// <param name="ExhaustSpeed">Thrust over mass flow.</param>
public readonly record struct Cluster(byte Count, Quantity<Force> Thrust, Quantity<Speed> ExhaustSpeed)
    : IWireValue<Cluster>, IChecked
{
    Cluster IWireValue<Cluster>.Transfer(ref Wire wire) =>
        new(wire.Byte(Count, "Engines"), wire.Quantity(Thrust), wire.Quantity(ExhaustSpeed));

    void IChecked.Check(ref LimitCheck check)
    {
        check.Count(Count, 1, byte.MaxValue);
        check.Size(Thrust, Limit.Positive(SiUnit.Newton));
        check.Size(ExhaustSpeed, Limit.Positive(SiUnit.MetrePerSecond));
    }
}

/// <summary>What a stage does by itself part of the way through its burn: it stops an engine, or shifts its mixture.</summary>
/// <param name="After">From its ignition.</param>
/// <param name="Engines">As they are from then on.</param>
public readonly record struct ThrustChange(Duration After, Cluster Engines) : IWireValue<ThrustChange>
{
    ThrustChange IWireValue<ThrustChange>.Transfer(ref Wire wire) =>
        new(wire.Duration(After), wire.Value(Engines, name: Wire.Flat));
}

/// <summary>One stage of the stack. The last is the flight's first vehicle, with all that it carries.</summary>
/// <param name="Mass">Full, without what it carries.</param>
/// <param name="Propellant">What it can burn.</param>
/// <param name="Engines">At ignition.</param>
/// <param name="SeaLevelLoss">The thrust that one atmosphere on their exits takes away.</param>
/// <param name="IgnitionDelay">From the drop of the stage below to full thrust.</param>
/// <param name="TailOff">The impulse after cutoff, as a time at full thrust.</param>
/// <param name="DropDelay">From cutoff to its drop.</param>
/// <param name="Change">None if its thrust is steady.</param>
public readonly record struct LauncherStage(
    Quantity<Mass> Mass,
    Quantity<Mass> Propellant,
    Cluster Engines,
    Quantity<Force> SeaLevelLoss,
    Duration IgnitionDelay,
    Duration TailOff,
    Duration DropDelay,
    ThrustChange? Change) : IWireValue<LauncherStage>, IChecked
{
    /// <summary>The engines that should be burning at a time after ignition.</summary>
    public Cluster EnginesAt(Duration burning) => Change is { } change && burning >= change.After ? change.Engines : Engines;

    /// <summary>From a cutoff in orbit until the thrust has died away, and the vehicle may be let go.</summary>
    internal Duration ReleaseDelay() => Duration.Max(DropDelay, new(10 * TailOff.Microseconds));

    internal static LauncherStage Of(in Vehicle vehicle, Duration ignitionDelay) => new(
        vehicle.Mass, new(vehicle.Mass.Bits - vehicle.DryMass.Bits), new(1, vehicle.Main.Thrust, vehicle.Main.ExhaustSpeed),
        SeaLevelLoss: default, ignitionDelay, vehicle.Main.TailOff, DropDelay: default, Change: null);

    LauncherStage IWireValue<LauncherStage>.Transfer(ref Wire wire) => new(
        wire.Quantity(Mass), wire.Quantity(Propellant), wire.Value(Engines, name: Wire.Flat), wire.Quantity(SeaLevelLoss),
        wire.Duration(IgnitionDelay), wire.Duration(TailOff), wire.Duration(DropDelay), wire.Optional(Change));

    void IChecked.Check(ref LimitCheck check)
    {
        Limit masses = Limit.Positive(SiUnit.Kilogram);
        check.Size(Mass, masses);
        check.Size(Propellant, masses with { MostMillionths = masses.MillionthsOf(Mass.Bits) });
        check.Size(SeaLevelLoss, Limit.Positive(SiUnit.Newton) with { LeastMillionths = 0 });
        check.Time(IgnitionDelay);
        check.Time(TailOff);
        check.Time(DropDelay);
        check.Time(Change.GetValueOrDefault().After, "Change.After");
        check.Group(Engines);
        check.Group(Change?.Engines ?? Engines, nameof(Change));
    }
}
