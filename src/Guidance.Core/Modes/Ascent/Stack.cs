using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>The launcher at one moment, as its latest readback and the table have it.</summary>
/// <param name="Table">What was loaded.</param>
/// <param name="Readback">It may be of an earlier frame.</param>
/// <param name="Now">The moment.</param>
/// <param name="ThrustShare">Of what the burning engines should give, as measured.</param>
internal readonly record struct Stack<T>(LaunchTable Table, LauncherReadback Readback, Duration Now, T ThrustShare)
    where T : struct, IScalar<T>
{
    public LauncherStage Stage => Table.Stage(Readback.Stage);

    /// <summary>The highest stage that the ascent is planned with.</summary>
    public int Top => Math.Max(Table.Top, Readback.Stage);

    /// <summary>Its last engine has stopped with propellant in the tanks.</summary>
    public bool HasFailed => Readback.State == StageState.Spent && Propellant > Stage.Propellant.As<T>() / 100;

    public bool HasNextStage => Readback.Stage < (HasFailed ? Table.Last : Table.Top);

    public bool IsExhausted => Readback.State == StageState.Spent && !HasNextStage;

    public bool IsBurning => Readback.State == StageState.Burning;

    public T TurnRate => Table.Target.TurnPerSecond.As<T>() / Scaled<T>.Seconds(1);

    public Duration SinceLiftoff => Now - Readback.LiftoffAt ?? default;

    /// <summary>Those that the table expects now.</summary>
    public Cluster Engines => Stage.EnginesAt(IsBurning ? Now - Readback.Since : default);

    public int EnginesOut =>
        IsBurning ? Math.Max(0, Stage.EnginesAt(Readback.Time - Readback.Since).Count - Readback.EnginesLit) : 0;

    /// <summary>In vacuum.</summary>
    public T Thrust => IsBurning ? ThrustOf(Engines) : 0;

    public T SeaLevelLoss => Stage.SeaLevelLoss.As<T>() * T.Ratio(Readback.EnginesLit, Stage.Engines.Count);

    public T Propellant => Readback.Propellant.As<T>() - Thrust * (Now - Readback.Time).As<T>() / Engines.ExhaustSpeed.As<T>();

    public T Mass
    {
        get
        {
            T mass = Propellant - Stage.Propellant.As<T>();
            for (int stage = Readback.Stage; stage <= Top; stage++)
                mass += Table.Stage(stage).Mass.As<T>();
            for (int part = Readback.Jettisoned; part < Table.Jettisons; part++)
                mass += Table.Jettison(part).Mass.As<T>();
            return mass;
        }
    }

    private static T PressureScaleHeight => Scaled<T>.Metres(7_400);

    /// <summary>The stack as it left the pad.</summary>
    public static Stack<T> AtLiftoff(LaunchTable table, Duration time) => new(
        table,
        new(time, time, 0, StageState.Burning, time, table.Stage(0).Engines.Count, table.Stage(0).Propellant, 0, table.Target.Up),
        time, 1);

    /// <summary>The air's pressure at a place, over that at sea level.</summary>
    public T AirShare(Vec3<T> position)
    {
        T radius = position.Length(), height = Ellipsoid<T>.Height(radius, position.Dot(Table.Target.Axis.As<T>()) / radius);
        return Elementary.Exp(-Scalar.Clamp<T>(height / PressureScaleHeight, 0, 20));
    }

    /// <summary>What the lowest stage will give with some of its engines, less those that have failed.</summary>
    public T ThrustOf(in Cluster engines) =>
        engines.Thrust.As<T>() * ThrustShare * T.Ratio(Math.Max(0, engines.Count - EnginesOut), engines.Count);
}
