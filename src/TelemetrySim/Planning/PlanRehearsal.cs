using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Flights;
using TelemetrySim.Flights.Judging;
using static System.FormattableString;

namespace TelemetrySim.Planning;

/// <summary>
/// A whole mission flown on the ground: the flight computer in the simulator, with every error at zero. It is judged as any
/// flight is, and stops at the first step that fails.
/// </summary>
public sealed class PlanRehearsal
{
    private readonly RehearsalLog log;
    private PlanRehearsal? withoutSite;

    private PlanRehearsal(FlightResult flight, RehearsalLog log, RehearsedStep[] steps) =>
        (Flight, this.log, Steps) = (flight, log, steps);

    /// <summary>What the truth did, with each requirement.</summary>
    public FlightResult Flight { get; }

    /// <summary>The mission's own steps, its end included, with the burns that the computer adds.</summary>
    public IReadOnlyList<RehearsedStep> Steps { get; }

    /// <summary>The planned path: one for each cycle.</summary>
    public IReadOnlyList<StatusReport> Statuses => log.Statuses;

    /// <summary>The step at which the plan cannot go on, or whose requirement is not met, if there is one.</summary>
    public RehearsedStep? Failure => Steps.FirstOrDefault(step => step.Fate == StepFate.Failed);

    public double DeltaVMS => Steps.Sum(step => step.DeltaVMS);

    /// <summary>In the last vehicle.</summary>
    public double PropellantLeftKg => log.Tanks.PropellantKg;

    /// <summary>What the main engine could make of that.</summary>
    public double DeltaVLeftMS => log.Tanks.DeltaVMS;

    public Epoch? Perilune => Flight.Perilune?.Epoch;

    /// <summary>Where the capsule can come down, if the plan has one and gets as far as the air.</summary>
    public FootprintReport? Footprint => log.Footprint;

    /// <exception cref="InputException">The ephemeris does not cover the mission, or the computer refuses the load.</exception>
    public static PlanRehearsal Run(Mission mission, Ephemeris ephemeris, ScalarKind scalar = ScalarKind.Float64) =>
        Run(new FlightSetup(mission, ephemeris) { Scalar = scalar });

    /// <summary>The same plan, coming down wherever it may. None if [entry] names no place.</summary>
    internal PlanRehearsal? WithoutSite() => Flight.Setup.Mission is { Entry: { Site: not null } entry } mission
        ? withoutSite ??= Run(mission with { Entry = entry with { Site = null } }, Flight.Setup.Ephemeris, Flight.Setup.Scalar)
        : null;

    /// <summary>Its errors, faults and ground commands are left out.</summary>
    /// <exception cref="InputException">The computer refuses the load.</exception>
    public static PlanRehearsal Run(FlightSetup setup)
    {
        var session = new FlightSession(setup with { Mission = setup.Mission.WithErrorScale(0), Faults = [], Commands = [] });
        var log = new RehearsalLog(session);
        FlightResult flight = InProcessFlight.Fly(session);
        return flight.Outcome == FlightOutcome.Refused
            ? throw new InputException(flight.Reason)
            : new(flight, log, log.Steps(flight));
    }

    /// <summary>A step also fails if it has no <see cref="Margins">margin</see> for the errors that the mission states.</summary>
    /// <exception cref="InputException">The ephemeris does not cover the mission, or the computer refuses the load.</exception>
    internal static PlanRehearsal WithMargins(Mission mission, Ephemeris ephemeris, ScalarKind scalar = ScalarKind.Float64)
    {
        // Errors that are scaled up are a test of the computer, and no fault of the plan.
        Mission stated = mission.WithErrorScale(Math.Min(mission.Dispersions.Scale, 1));
        var setup = new FlightSetup(stated, ephemeris) { Scalar = scalar };
        PlanRehearsal nominal = Run(setup);
        return nominal is { Failure: null, Steps.Count: > 0 } && Margins.Mishap(setup, nominal.Flight) is { } mishap
            ? nominal.FailedBy(mishap)
            : nominal;
    }

    private PlanRehearsal FailedBy(FlightResult mishap)
    {
        Requirement? unmet = mishap.FailedBy;
        bool failedToClimb = mishap.Plan.Launch is not null && (mishap.OrbitInsertion is null
            || (mishap.WasAborted && mishap.Plan.MainSteps.All(step => step.Action != StepAction.Burn)));
        int? index = failedToClimb ? 0 : unmet?.StepIndex;
        RehearsedStep failed = Steps.FirstOrDefault(
            step => !step.IsExtra && (index is null ? step.Epoch > mishap.Trajectory[^1][^1].Epoch : step.Step.Index == index),
            Steps[^1]);
        string problem = Invariant($"it has no room for the mission's errors: with those of seed {mishap.Setup.Seed}, ")
            + $"{unmet?.Shortfall ?? mishap.Reason}.";
        RehearsedStep marked = failed with { Fate = StepFate.Failed, Problem = problem };
        return new(Flight, log, [.. Steps.Select(step => step == failed ? marked : step)]);
    }
}
