using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Propagation;

internal enum PropagationEnd
{
    Reached,
    EarthImpact,
    MoonImpact,

    /// <summary>It went too far from the Earth for the force model.</summary>
    Escaped,

    /// <summary>A number overflowed, or no step met the tolerance. The state is the last good one.</summary>
    ArithmeticFault,
}

/// <summary>Where a propagation stopped, and why.</summary>
/// <param name="Path">The states on the way, if they were asked for.</param>
/// <param name="Flown">The manoeuvres that were flown, wholly or in part.</param>
/// <param name="Unfinished">Those still to come at the last state.</param>
internal sealed record Propagated(
    PropagationOptions Options, PropagationEnd End, StateVector State, double? MassKg,
    IReadOnlyList<Segment> Path, IReadOnlyList<PlannedBurn> Flown, IReadOnlyList<PlannedBurn> Unfinished)
{
    /// <summary>When the path first came so low that a real craft would be entering.</summary>
    public Epoch? InTheAirAt { get; init; }

    public string Explanation => End switch
    {
        PropagationEnd.Reached => "it reached the time asked for",
        PropagationEnd.EarthImpact => $"it meets the Earth's surface at {State.Epoch}",
        PropagationEnd.MoonImpact => $"it meets the Moon's surface at {State.Epoch}",
        PropagationEnd.Escaped =>
            $"by {State.Epoch} it is over {OrbitPropagation.FarthestKm:N0} km from the Earth, where the force model ends",
        _ => $"the arithmetic failed after {State.Epoch}: the step is too long, or fixed point ran out of range at 1,800,000 km",
    };

    /// <summary>The path if it was kept, or else the last state with what is still planned.</summary>
    public Trajectory AsTrajectory(string name) => Path.Count > 0
        ? new(name, Path) { HasChosenSpacing = Options.Spacing is not null }
        : new(name, [new Segment([State])])
        {
            MassKg = MassKg,
            SunlightAreaM2PerKg = Options.SunlightAreaM2PerKg,
            Manoeuvres = Unfinished,
        };
}
