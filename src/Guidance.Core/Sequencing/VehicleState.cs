using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;

namespace Guidance.Core.Sequencing;

/// <summary>The vehicle now flying, as far as the computer knows it. It has no fuel gauge: mass follows sensed delta-v.</summary>
internal struct VehicleState<T>(in Vehicle loaded) where T : struct, IScalar<T>
{
    private readonly Vehicle loaded = loaded;
    private T dryMass = loaded.DryMass.As<T>();

    public T Mass { get; set; } = loaded.Mass.As<T>();

    /// <summary>Of the main engine's rated thrust: what its last burn showed, if that was far off.</summary>
    public T ThrustShare { get; set; } = 1;

    public bool MainEngineHasFailed { get; set; }

    public bool ThrustersHaveFailed { get; set; }

    public readonly bool HasWorkingThrusters => loaded.HasThrusters && !ThrustersHaveFailed;

    public readonly EngineKind BestEngine => MainEngineHasFailed && loaded.HasThrusters ? EngineKind.Thrusters : EngineKind.Main;

    public readonly T SunlightArea => loaded.SunlightArea.As<T>();

    public readonly bool IsOutOfPropellant => Mass <= dryMass;

    public readonly Rocket<T> Rocket(EngineKind kind) => new(
        Engine(kind).Thrust.As<T>() * (kind == EngineKind.Main ? ThrustShare : 1) / Mass, Engine(kind).ExhaustSpeed.As<T>());

    public readonly T TailOff(EngineKind kind) => Engine(kind).TailOff.As<T>();

    public readonly T DeltaVLeft(EngineKind kind) =>
        Engine(kind).ExhaustSpeed.As<T>() * (Elementary.Log(Mass) - Elementary.Log(dryMass));

    /// <summary>The most that an engine could be believed to have given in a time: twice its rating.</summary>
    public readonly T MostDeltaV(EngineKind kind, T burning) => Rocket(kind).Acceleration * (burning + TailOff(kind)) * 2;

    /// <summary>With no thrusters, a burn of under half the main engine's tail-off would do more harm than good.</summary>
    public readonly T SmallestBurn(EngineKind kind, FlightRules rules) => Scalar.Max(
        rules.As<T>(FlightRule.SmallestCorrection),
        HasWorkingThrusters ? 0 : Scalar.Half(Rocket(kind).Acceleration * TailOff(kind)));

    /// <summary>What a solve or a forecast starts from.</summary>
    public readonly Situation<T> At(in StateVector<T> craft, EngineKind kind) => new(craft, Rocket(kind), SunlightArea);

    public void Spend(EngineKind kind, T deltaV) => Mass *= Elementary.Exp(-deltaV / Engine(kind).ExhaustSpeed.As<T>());

    /// <summary>Lets go of part of the dry mass.</summary>
    public void Drop(T mass)
    {
        Mass -= mass;
        dryMass -= mass;
    }

    private readonly Engine Engine(EngineKind kind) =>
        kind == EngineKind.Thrusters && loaded.HasThrusters ? loaded.Thrusters : loaded.Main;
}
