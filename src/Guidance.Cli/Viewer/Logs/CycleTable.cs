using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Plans;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>What the page needs of every cycle, as rows of doubles in km, km/s, s and kg. NaN stands for none.</summary>
internal sealed class CycleTable(FlightPlan? plan)
{
    /// <summary>The first seven are also the columns of any other path.</summary>
    public static readonly string[] Columns =
    [
        "time", "x", "y", "z", "vx", "vy", "vz", "trueX", "trueY", "trueZ", "trueVx", "trueVy", "trueVz",
        "sigmaX", "sigmaY", "sigmaZ", "sigmaVx", "sigmaVy", "sigmaVz", "phase", "manoeuvre", "alarm", "ignition", "engine",
        "step", "deltaVToGo", "inhibited", "ignored", "mass", "propellant", "tank", "bytes", "nextFrame", "damaged",
        "unanswered", "repeated",
    ];

    private const double None = double.NaN;

    /// <summary>In place of a vehicle of the plan.</summary>
    private const int Capsule = int.MaxValue;

    private static readonly Vector3d Unknown = new(None, None, None);

    private readonly List<(int Vehicle, double DroppedKg)> stages = [];
    private int lastDrop = -1;

    /// <summary>Rows from one cycle to the last, end to end.</summary>
    public double[] Rows(IReadOnlyList<Cycle> cycles, int from)
    {
        while (stages.Count < cycles.Count)
            stages.Add(StageAfter(cycles[stages.Count], stages.LastOrDefault()));

        double[] rows = new double[Math.Max(0, cycles.Count - from) * Columns.Length];
        for (int index = from; index < cycles.Count; index++)
            Write(cycles[index], stages[index], rows.AsSpan((index - from) * Columns.Length));
        return rows;
    }

    public static double[] PathRow(in StatusReport status)
    {
        (Vector3d r, Vector3d v) = (Vector3d.SiOf(status.Position) / 1000, Vector3d.SiOf(status.Velocity) / 1000);
        return [status.Time.Seconds, r.X, r.Y, r.Z, v.X, v.Y, v.Z];
    }

    private void Write(Cycle cycle, (int Vehicle, double DroppedKg) stage, Span<double> row)
    {
        (StatusReport status, PlanReport? progress, LineState line) = (cycle.Status, cycle.Last<PlanReport>(), cycle.Line);
        (Vector3d r, Vector3d v) = (cycle.Truth?.PositionKm ?? Unknown, cycle.Truth?.VelocityKmS ?? Unknown);
        (Vector3d sr, Vector3d sv) = (Vector3d.SiOf(status.PositionError) / 1000, Vector3d.SiOf(status.VelocityError) / 1000);
        (double leftKg, double fullKg) = Propellant(cycle, stage);
        EngineKind lit = cycle.Launcher?.State == StageState.Burning ? EngineKind.Main
            : status.Command is { } order && order.IgniteAt < status.NextFrameAt && order.CutoffAt > status.Time ? order.Engine
            : EngineKind.None;
        ReadOnlySpan<double> path = PathRow(status), rest =
        [
            r.X, r.Y, r.Z, v.X, v.Y, v.Z, sr.X, sr.Y, sr.Z, sv.X, sv.Y, sv.Z,
            (int)status.Phase, (int)status.Manoeuvre, (int)status.Alarm, status.NextIgnitionAt?.Seconds ?? None, (int)lit,
            progress?.Step ?? None, progress?.DeltaVToGo.Si / 1000 ?? None, progress?.BurnsInhibited == true ? 1 : 0,
            progress?.IgnoredSensors ?? 0, status.Mass.Si, leftKg, fullKg, line.CycleBytes, status.NextFrameAt.Seconds,
            line.Damaged, line.Unanswered, line.Repeated,
        ];
        path.CopyTo(row);
        rest.CopyTo(row[path.Length..]);
    }

    /// <summary>Of the launcher's lowest stage, or else of the vehicle. A capsule on its own has none.</summary>
    private (double LeftKg, double FullKg) Propellant(Cycle cycle, (int Vehicle, double DroppedKg) stage)
    {
        if (cycle.Launcher is { State: not StageState.Released } launcher)
        {
            LauncherStage? lowest = plan?.LaunchRows.ElementAtOrDefault(launcher.Stage).Stage;
            return (Math.Max(launcher.Propellant.Si, 0), lowest?.Propellant.Si ?? None);
        }

        if (plan is not { Steps.Count: > 0 } || stage.Vehicle >= plan.Vehicles.Count)
            return (None, None);
        Vehicle vehicle = plan.Vehicles[stage.Vehicle];
        return (cycle.Status.Mass.Si + stage.DroppedKg - vehicle.DryMass.Si, vehicle.Mass.Si - vehicle.DryMass.Si);
    }

    /// <summary>An abort may drop several things in one cycle, and the report of the plan names only the last.</summary>
    private (int Vehicle, double DroppedKg) StageAfter(Cycle cycle, (int Vehicle, double DroppedKg) stage)
    {
        if (plan is null || cycle.Status.Phase == Phase.Entry)
            return (Capsule, 0);
        foreach (object message in cycle.Said)
        {
            int drop = message switch
            {
                EventReport { Code: EventCode.MassDropped, Detail: var index } => index,
                EventReport { Code: EventCode.Separation } =>
                    plan.Steps.FirstOrDefault(each => each.Action == StepAction.DropStage && each.Index > lastDrop).Index,
                PlanReport report => report.LastDrop,
                _ => lastDrop,
            };
            if (drop <= lastDrop || plan.Steps.ElementAtOrDefault(drop) is not { IsDrop: true } step)
                continue;
            lastDrop = drop;
            stage = step.Action == StepAction.DropStage
                ? (step.NextVehicle, 0)
                : stage with { DroppedKg = stage.DroppedKg + step.DroppedMass.Si };
        }

        return stage;
    }
}
