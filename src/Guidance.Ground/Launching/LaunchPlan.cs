using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Launching;

/// <summary>A launcher and its ascent: what the computer is told, and the drag, which it is not.</summary>
/// <param name="Pad">Earth-centred, at mission time zero.</param>
/// <param name="Stages">From the bottom up. The last is the flight's first vehicle.</param>
/// <param name="Tilts">At least one.</param>
public sealed record LaunchPlan(
    StateVector Pad,
    AscentTarget Target,
    IReadOnlyList<LauncherStage> Stages,
    IReadOnlyList<TiltPoint> Tilts,
    IReadOnlyList<Jettison> Jettisons,
    double AreaM2,
    MachTable DragCoefficient)
{
    /// <summary>The launch table, as it goes up the line.</summary>
    public IReadOnlyList<LaunchLoad> Rows
    {
        get
        {
            static TItem? At<TItem>(IReadOnlyList<TItem> column, int row) where TItem : struct =>
                row < column.Count ? column[row] : null;

            int count = Math.Max(Stages.Count, Math.Max(Tilts.Count, Jettisons.Count));
            return
            [
                .. Enumerable.Range(0, count).Select(row => new LaunchLoad(
                    (byte)row, row == 0 ? Target with { Rows = (byte)count } : null, At(Stages, row), At(Tilts, row),
                    At(Jettisons, row))),
            ];
        }
    }

    public double LiftoffMassKg => Stages.Sum(stage => stage.Mass.Si) + Jettisons.Sum(part => part.Mass.Si);

    /// <summary>No ascent outlasts the propellant of all its stages.</summary>
    public Duration LongestAscent => Duration.FromSeconds(Stages.Sum(stage => (stage.IgnitionDelay + stage.DropDelay).Seconds
        + Math.Max(BurnS(stage, stage.Engines), BurnS(stage, stage.Change?.Engines ?? stage.Engines))));

    /// <summary>The launcher of a launch table, which does not give the drag. None for an empty table.</summary>
    internal static LaunchPlan? Airless(StateVector pad, IReadOnlyList<LaunchLoad> rows) =>
        rows is not [{ Target: { } target }, ..] ? null : new(
            pad, target, [.. rows.Select(row => row.Stage).OfType<LauncherStage>()],
            [.. rows.Select(row => row.Tilt).OfType<TiltPoint>()], [.. rows.Select(row => row.Jettison).OfType<Jettison>()],
            AreaM2: 0, MachTable.Constant(0));

    /// <summary>The same launcher under another vehicle.</summary>
    public LaunchPlan Carrying(Vehicle vehicle) =>
        this with { Stages = [.. Stages.SkipLast(1), LauncherStage.Of(vehicle, Stages[^1].IgnitionDelay)] };

    /// <summary>Drag acts against the path through the air, whichever way the nose points.</summary>
    public Vector3d DragN(Vector3d throughAirMS, double densityKgM3, double soundSpeedMS) => throughAirMS
        * (-0.5 * densityKgM3 * throughAirMS.Length * AreaM2 * DragCoefficient.At(throughAirMS.Length / soundSpeedMS));

    public bool Equals(LaunchPlan? other) => other is not null && Rows.SequenceEqual(other.Rows)
        && (Pad, AreaM2, DragCoefficient) == (other.Pad, other.AreaM2, other.DragCoefficient);

    public override int GetHashCode() => Target.GetHashCode();

    private static double BurnS(LauncherStage stage, Cluster engines) =>
        stage.Propellant.Si * engines.ExhaustSpeed.Si / engines.Thrust.Si;
}
