using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

internal enum BurnStage
{
    /// <summary>For ignition, or to light again.</summary>
    Waiting,

    Firing,

    TailingOff,
}

/// <summary>How far an armed burn has got, and what follows from that alone.</summary>
internal struct BurnState<T>(in ArmedBurn<T> armed, T accelerometerCount) where T : struct, IScalar<T>
{
    public readonly ArmedBurn<T> Armed = armed;

    public BurnStage Stage;

    /// <summary>Why it has stopped, once it has.</summary>
    public BurnEnd Ending;

    /// <summary>The engine has been commanded on at some time in this burn.</summary>
    public bool HasLit;

    /// <summary>In the burn's own axes.</summary>
    public Vec3<T> DeltaVToGo = armed.Burn.DeltaV;

    /// <summary>The unit vector of thrust, in the same.</summary>
    public Vec3<T> Heading = armed.Burn.DeltaV.Unit();

    /// <summary>The delta-v so far, and the part of it that was timed for want of counts.</summary>
    public T Gained, Timed;

    /// <summary>What was sensed across the thrust, in the ICRF: a misaligned engine, or wrong counts.</summary>
    public Vec3<T> CrossAxis;

    /// <summary>Of the latest command.</summary>
    public Duration IgniteAt = Duration.Of(armed.Burn.Ignition);

    /// <summary>Of the latest command. While the engine waits, this is when it should have been firing from.</summary>
    public Duration CutoffAt = Duration.Of(armed.Burn.Ignition);

    /// <summary>That cutoff ends the burn, rather than the life of a command.</summary>
    public bool IsCutoffFinal;

    /// <summary>Since when no command has reached the engine.</summary>
    public Duration? CommandsLostAt;

    public byte Relights;

    /// <summary>An engine that fell silent is not lit again before this.</summary>
    public Duration RestUntil;

    public ThrustMonitor<T> Thrust = new(accelerometerCount);

    public readonly EngineKind Engine => Armed.Engine;

    public readonly bool HasGivenThrust => Gained > Counts(100);

    public readonly T Counts(int count) => count * accelerometerCount;

    /// <summary>The engine as it is performing now.</summary>
    public readonly Rocket<T> MeasuredRocket(in VehicleState<T> vehicle)
    {
        Rocket<T> rated = vehicle.Rocket(Engine);
        return rated with { Acceleration = rated.Acceleration * Thrust.Share };
    }

    /// <summary>The delta-v that the engine is rated to give in a time.</summary>
    public readonly T RatedDeltaV(in VehicleState<T> vehicle, T burning)
    {
        Rocket<T> rated = vehicle.Rocket(Engine);
        return rated.Acceleration * burning * (1 + Scalar.Half(rated.MassFlow * burning));
    }

    /// <summary>Until the command to stop, which comes a tail-off early.</summary>
    public readonly T TimeToGo(in VehicleState<T> vehicle) =>
        MeasuredRocket(vehicle).BurnTime(Scalar.Max<T>(DeltaVToGo.Dot(Heading), 0)) - vehicle.TailOff(Engine);

    /// <summary>When the last of the tail-off will have been counted.</summary>
    public readonly Duration QuietAt(in VehicleState<T> vehicle) =>
        CutoffAt + Duration.FromMilliseconds(1_000) + Duration.Of(10 * vehicle.TailOff(Engine));

    public void Stop(Duration now, BurnEnd reason)
    {
        Stage = BurnStage.TailingOff;
        Ending = reason;
        CutoffAt = Duration.Min(CutoffAt, now);
    }

    public readonly (BurnMemory, FiringMemory) Save() => (
        new(
            Engine, Armed.Burn.Orbiting switch { null => 0, Body.Earth => 1, _ => 2 }, Duration.Of(Armed.Burn.Ignition),
            Quantity3<Speed>.Of(Armed.Burn.DeltaV), Quantity3<Speed>.Of(DeltaVToGo), Quantity<Speed>.Of(Gained), HasLit, IgniteAt,
            CutoffAt, Armed.PlannedCutoff.Timed()),
        new(
            Stage == BurnStage.TailingOff, Ending, Quantity<Speed>.Of(Timed), Quantity3<Speed>.Of(CrossAxis), Relights, RestUntil,
            Quantity<Speed>.Of(Thrust.Recent.Sensed), Quantity<Speed>.Of(Thrust.Recent.Rated)));

    /// <summary>An engine that was firing has stopped, since its commands lapsed while the computer was down.</summary>
    public void Restore(in BurnMemory burn, in FiringMemory firing)
    {
        Stage = firing.HasStopped ? BurnStage.TailingOff : BurnStage.Waiting;
        Ending = firing.Ending;
        HasLit = burn.HasLit;
        DeltaVToGo = burn.DeltaVToGo.As<T>();
        Gained = burn.Gained.As<T>();
        Timed = firing.Timed.As<T>();
        CrossAxis = firing.CrossAxis.As<T>();
        IgniteAt = burn.IgniteAt;
        CutoffAt = burn.CutoffAt;
        Relights = firing.Relights;
        RestUntil = firing.RestUntil;
        Thrust.Recent = (firing.RecentSensed.As<T>(), firing.RecentRated.As<T>());
    }
}
