using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Faults;

namespace TelemetrySim.Engines;

/// <summary>The engines: they obey the latest command to the microsecond, as far as faults and propellant allow.</summary>
internal sealed class Propulsion(TrueVehicle vehicle, FaultSchedule faults)
{
    private readonly HashSet<Manoeuvre> attempted = [];
    private readonly HashSet<Manoeuvre> thrustersFailedFor = [];
    private bool mainFailed;
    private EngineCommand? command;
    private Purpose purpose;
    private Vector3d bodyPitchAxis;

    public TrueVehicle Vehicle { get; private set; } = vehicle;

    /// <summary>A new object whenever the thrust jumps.</summary>
    public Firing? Firing { get; private set; }

    /// <summary>Where the thrust really points. It holds between commands, and through the tail-off.</summary>
    public Vector3d Direction { get; private set; }

    /// <summary>The vehicle's main engine has been asked for thrust, and has failed.</summary>
    public bool HasLostMainEngine { get; private set; }

    public bool IsBurning(Duration now) => Firing is { IsSteady: true } && command?.CutoffAt > now;

    /// <summary>A command that names no engine or no direction means what no command does: off.</summary>
    public void Obey(EngineCommand? order, Purpose what)
    {
        bool makesSense = order is { Engine: EngineKind.Main or EngineKind.Thrusters, Direction.IsValid: true }
            && Vector3d.SiOf(order.Value.Direction).Length > 0;
        (command, purpose) = (makesSense ? order : null, what);
    }

    public void ChangeTo(TrueVehicle spacecraft)
    {
        Vehicle = spacecraft;
        (Firing, command) = (null, null);
        mainFailed = HasLostMainEngine = false;
    }

    /// <summary>What is let go is part of the dry mass.</summary>
    public void Lighten(double massKg) => Vehicle = Vehicle with { DryMassKg = Vehicle.DryMassKg - massKg };

    /// <summary>Decides the thrust from now until <see cref="NextChange"/>.</summary>
    public void Settle(Duration now, double massKg)
    {
        if (command is { } order && order.IgniteAt <= now && now < order.CutoffAt && Light(order.Engine, now, massKg) is { } lit)
        {
            Steer(Vector3d.SiOf(order.Direction).Unit, lit.Engine);
            if (lit != Firing)
                Firing = lit;
        }
        else if (Firing is { IsSteady: true } steady)
        {
            Firing = TailOff(steady, now, massKg);
        }
        else if (Firing?.TailEnd <= now)
        {
            Firing = null;
        }
    }

    public Duration NextChange(Duration now, double massKg)
    {
        if (Firing is { IsSteady: true } steady && command is { } order)
            return Duration.Min(Duration.Min(order.CutoffAt, now + UntilEmpty(steady, massKg)), faults.NextThrustChange(now));
        Duration ignition = command?.IgniteAt > now ? command.Value.IgniteAt : Times.Never;
        return Duration.Min(ignition, Firing?.TailEnd ?? Times.Never);
    }

    private Firing? Light(EngineKind kind, Duration now, double massKg)
    {
        (bool isMain, Manoeuvre manoeuvre) = (kind == EngineKind.Main, purpose.Manoeuvre);
        if (attempted.Add(manoeuvre) && faults.FailsToIgnite(manoeuvre))
        {
            mainFailed |= isMain;
            if (!isMain)
                thrustersFailedFor.Add(manoeuvre);
        }

        HasLostMainEngine |= isMain && (mainFailed || faults.ThrustShare(now) == 0);
        if (isMain ? mainFailed : thrustersFailedFor.Contains(manoeuvre))
            return null;
        TrueEngine engine = isMain ? Vehicle.Main : Vehicle.Thrusters;
        double thrustN = isMain && faults.ThrustShare(now) is { } share ? share * engine.PlannedThrustN : engine.ThrustN;
        var firing = new Firing(purpose, engine, thrustN);
        return thrustN > 0 && UntilEmpty(firing, massKg).Microseconds > 0 ? firing : null;
    }

    private Firing? TailOff(Firing steady, Duration now, double massKg)
    {
        Firing tail = steady with { CutAt = now };
        return tail.TailEnd > now && UntilEmpty(steady, massKg).Seconds > steady.Engine.TailOffS ? tail : null;
    }

    private Duration UntilEmpty(Firing firing, double massKg) =>
        new((long)Math.Min(1e15, 1e6 * (massKg - Vehicle.DryMassKg) / firing.FlowKgS));

    /// <summary>The body turns to the command without rolling, and carries the engine's misalignment with it.</summary>
    private void Steer(Vector3d wanted, TrueEngine engine)
    {
        Vector3d carried = bodyPitchAxis.Across(wanted);
        bodyPitchAxis = carried.Length > 0.1 ? carried.Unit : wanted.Perpendicular();
        Direction = (wanted + bodyPitchAxis * engine.YawRadians + wanted.Cross(bodyPitchAxis) * engine.PitchRadians).Unit;
    }
}
