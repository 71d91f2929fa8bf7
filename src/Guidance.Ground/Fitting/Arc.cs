using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Ground.Fitting;

/// <summary>
/// The path that some values of the unknowns give, flown both ways from their epoch. No surface stops it, since a poor guess may
/// well pass underground on its way to the answer.
/// </summary>
internal sealed class Arc
{
    public const double LongestStepS = 600;

    private const double RadiansPerStep = 0.07;

    private readonly Epoch[] grid;

    private Arc(ArcStep[] earlier, ArcStep[] later)
    {
        Steps = [.. Enumerable.Reverse(earlier), .. later];
        grid = [.. Steps.Select(step => Epoch.Min(step.Start.Epoch, step.End.Epoch)), later[^1].End.Epoch];
        Legs = [[.. Enumerable.Range(0, earlier.Length).Reverse()], [.. Enumerable.Range(earlier.Length, later.Length)]];
        Path = new(epoch => Steps[StepAt(epoch)].At(epoch), grid[^1]);
    }

    /// <summary>In order of time.</summary>
    public ArcStep[] Steps { get; }

    /// <summary>The indexes of the steps before the epoch and of those after it, each in the order of flight.</summary>
    public int[][] Legs { get; }

    public CraftPath Path { get; }

    /// <summary>Covers the span with whole steps, and has at least one after the epoch.</summary>
    /// <returns>Null if the path leaves the force model's reach.</returns>
    public static Arc? Fly(Dynamics dynamics, Unknowns unknowns, Epoch first, Epoch last)
    {
        int origin = unknowns.Grid is null ? 0 : Array.IndexOf(unknowns.Grid, unknowns.Epoch);
        return Leg(-1, first) is { } earlier && Leg(1, Epoch.Max(last, unknowns.Epoch.AddSeconds(1))) is { } later
            ? new(earlier, later)
            : null;

        ArcStep[]? Leg(int direction, Epoch until)
        {
            (List<ArcStep> steps, StateVector state) = ([], unknowns.State);
            for (int node = origin; IsInReach(state) && until.SecondsSince(state.Epoch) * direction > 0; node += direction)
            {
                Epoch end = unknowns.Grid?[node + direction] ?? state.Epoch.AddSeconds(direction * StepSeconds(dynamics, state));
                Vector3d pushKmS2 = unknowns.Grid is null ? default : unknowns.PushesKmS2[Math.Min(node, node + direction)];
                steps.Add(new(dynamics, unknowns, state, end, pushKmS2));
                state = steps[^1].End;
            }
            return IsInReach(state) ? [.. steps] : null;
        }
    }

    public int StepAt(Epoch epoch) => Math.Clamp(Search.LastAtOrBefore(grid, node => node, epoch), 0, Steps.Length - 1);

    public StateVector At(Epoch epoch) => Steps[StepAt(epoch)].At(epoch);

    /// <summary>The unknowns with this arc's steps fixed, so that each can have a push of its own.</summary>
    public Unknowns FixSteps(Unknowns unknowns) => unknowns with { Grid = grid, PushesKmS2 = new Vector3d[Steps.Length] };

    private static bool IsInReach(StateVector state) =>
        state.PositionKm.Length < OrbitPropagation.FarthestKm && state.VelocityKmS.Length < OrbitPropagation.FastestKmS;

    private static double StepSeconds(Dynamics dynamics, StateVector state) =>
        Math.Min(LongestStepS, RadiansPerStep * dynamics.RulerOf(state).SecondsPerRadian);
}
