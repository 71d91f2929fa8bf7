using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Which engine of the current vehicle.</summary>
public enum EngineKind : byte
{
    /// <summary>No engine: coast.</summary>
    None = 0,

    /// <summary>The main engine.</summary>
    Main = 1,

    /// <summary>The small thrusters.</summary>
    Thrusters = 2,
}

/// <summary>An engine as its maker describes it.</summary>
/// <param name="Thrust">Steady thrust.</param>
/// <param name="ExhaustSpeed">Specific impulse times standard gravity.</param>
/// <param name="TailOff">The impulse delivered after cutoff, as time at full thrust.</param>
public readonly record struct Engine(
    Quantity<Force> Thrust,
    Quantity<Speed> ExhaustSpeed,
    Duration TailOff) : IWireValue<Engine>
{
    Engine IWireValue<Engine>.Transfer(ref Wire wire) => new(
        wire.Quantity(Thrust), wire.Quantity(ExhaustSpeed), wire.Duration(TailOff));
}

/// <summary>A vehicle at the start of its part of the flight.</summary>
/// <param name="Mass">Its mass.</param>
/// <param name="DryMass">Its mass with no propellant left.</param>
/// <param name="Main">Its main engine.</param>
/// <param name="Thrusters">Its thrusters, for small corrections. With a thrust of zero it has none.</param>
/// <param name="SunlightArea">Reflectivity times area over mass.</param>
public readonly record struct Vehicle(
    Quantity<Mass> Mass,
    Quantity<Mass> DryMass,
    Engine Main,
    Engine Thrusters,
    Quantity<AreaPerMass> SunlightArea) : IWireValue<Vehicle>, IChecked
{
    /// <summary>A stage vents until its burns add up to this many m/s. A trim draws too little to relieve the tanks.</summary>
    internal const int VentsUntilMS = 5;

    internal bool HasThrusters => Thrusters.Thrust.Bits != 0;

    Vehicle IWireValue<Vehicle>.Transfer(ref Wire wire) => new(
        wire.Quantity(Mass), wire.Quantity(DryMass), wire.Value(Main), wire.Value(Thrusters), wire.Quantity(SunlightArea));

    void IChecked.Check(ref LimitCheck check)
    {
        Limit masses = Limit.Positive(SiUnit.Kilogram);
        check.Size(Mass, masses);
        check.Size(DryMass, masses with { MostMillionths = masses.MillionthsOf(Mass.Bits) });
        check.Size(Main.Thrust, Limit.Positive(SiUnit.Newton));
        check.Size(Main.ExhaustSpeed, Limit.Positive(SiUnit.MetrePerSecond));
        check.Time(Main.TailOff);
        if (HasThrusters)
        {
            check.Size(Thrusters.Thrust, Limit.Positive(SiUnit.Newton));
            check.Size(Thrusters.ExhaustSpeed, Limit.Positive(SiUnit.MetrePerSecond));
            check.Time(Thrusters.TailOff);
        }

        check.Size(SunlightArea, Limit.Whole(SiUnit.SquareMetrePerKilogram, 0, 1_000));
    }
}
