using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights.Judging;
using TelemetrySim.Truth;

namespace TelemetrySim.Flights;

public enum FlightOutcome
{
    /// <summary>The computer ended the mission, and the truth agrees that it got there.</summary>
    Complete,

    /// <summary>The mission was given up, and the craft came home inside the entry corridor.</summary>
    Aborted,

    /// <summary>The flight ended, but not where it was meant to.</summary>
    Missed,

    /// <summary>The computer could not go on, and shut the engine down.</summary>
    Safe,

    /// <summary>The craft hit the Moon or the Earth.</summary>
    Impact,

    /// <summary>The computer had not finished when the time or the frames allowed ran out.</summary>
    TimedOut,

    /// <summary>The computer would not take the hello, the load or a frame.</summary>
    Refused,

    /// <summary>The host gave up: the line was lost, or the user stopped it.</summary>
    Abandoned,
}

/// <summary>How a flight went. Where it went is read from the truth; only the reports are the computer's word.</summary>
/// <param name="Reason">The outcome in a sentence.</param>
public sealed record FlightResult(FlightSetup Setup, FlightOutcome Outcome, string Reason)
{
    /// <summary>The plan as it ended, with the changes that the ground commanded.</summary>
    public FlightPlan Plan { get => field ?? Setup.Upload.Plan; init; }

    public IReadOnlyList<CommandResult> Commands { get; init; } = [];

    /// <summary>All that the mission states or implies, in the order of its steps. A complete flight has met every one.</summary>
    public IReadOnlyList<Requirement> Requirements { get; init; } = [];

    /// <summary>The requirement that <see cref="Reason"/> names, if the flight came to its end with one not met.</summary>
    internal Requirement? FailedBy { get; init; }

    /// <summary>None once the craft has come down, or entered the air.</summary>
    public FinalOrbit? FinalOrbit { get; init; }

    /// <summary>Those that the ground called off.</summary>
    internal IReadOnlyList<int> StepsSkipped { get; init; } = [];

    internal IReadOnlyList<int> StepsDropped { get; init; } = [];

    /// <summary>Each kind of packet that crossed the line after the load, with its first and last frame.</summary>
    internal IReadOnlyDictionary<MessageKind, (Duration First, Duration Last)> Traffic { get; init; } =
        new Dictionary<MessageKind, (Duration, Duration)>();

    internal Lowest Lowest { get; init; }

    internal bool WasAborted => Events.Any(report => report.Code == EventCode.MissionAborted);

    /// <summary>Of an ascent, in order. The last ends it.</summary>
    public IReadOnlyList<StageCutoff> StageCutoffs { get; init; } = [];

    public OrbitInsertion? OrbitInsertion { get; init; }

    internal AscentLoss? AscentLoss { get; init; }

    public Perilune? Perilune { get; init; }

    public Entry? Entry { get; init; }

    public Impact? Impact { get; init; }

    public Splashdown? Splashdown { get; init; }

    public IReadOnlyList<Burn> Burns { get; init; } = [];

    public IReadOnlyList<LunarOrbit> LunarOrbits => [.. Burns.Select(burn => burn.OrbitReached).OfType<LunarOrbit>()];

    /// <summary>In the vehicle that the flight ended in.</summary>
    public double PropellantLeftKg { get; init; }

    /// <summary>The same, unless it rests on a dry mass that was only assumed.</summary>
    internal double? KnownPropellantLeftKg =>
        Setup.Mission.GivesDryMass(Plan.Vehicles[StepsDropped.Count(step => Plan.Steps[step].Action == StepAction.DropStage)])
            ? PropellantLeftKg
            : null;

    public EngineLoss? MainEngineLoss { get; init; }

    /// <summary>An engine was still lit when the flight ended.</summary>
    public bool EngineLeftOn { get; init; }

    /// <summary>Segments that each interpolate smoothly. One begins on the state that the last ended on.</summary>
    public IReadOnlyList<IReadOnlyList<StateVector>> Trajectory { get; init; } = [];

    /// <summary>The ascent from the pad and the descent to the sea, as far as the flight has either.</summary>
    public IReadOnlyList<IReadOnlyList<AirSample>> InAir { get; init; } = [];

    /// <summary>One for each frame that was answered.</summary>
    public IReadOnlyList<NavigationSample> Navigation { get; init; } = [];

    public IReadOnlyList<EventReport> Events { get; init; } = [];

    public IReadOnlyList<TrialReport> Trials { get; init; } = [];

    public IReadOnlyList<SolutionReport> Solutions { get; init; } = [];

    public int Cycles => Navigation.Count;

    /// <summary>Of the bytes received. It is the computer's own digest when none was lost, damaged or repeated.</summary>
    public ulong Digest { get; init; }

    /// <summary>What the computer allocated, when that was measured.</summary>
    public long? AllocatedBytes { get; init; }

    /// <summary>Flown less planned.</summary>
    public double? PeriluneErrorKm => LowPoint?.AltitudeKm - Plan.Pass?.Altitude.Si / 1000;

    public ArrivalMiss? ArrivalMiss => LowPoint is { } perilune && Plan.Pass is { } target
        ? ArrivalMiss.Of(perilune, target, Setup.Upload.Epoch, Setup.Ephemeris)
        : null;

    /// <summary>Along the surface, from the place asked for. None unless the craft was to hit the Moon, and did.</summary>
    public double? ImpactMissKm => Places.ImpactMissKm(this);

    /// <summary>All but those that were only aimed at, since a burn for a later goal came first.</summary>
    public IReadOnlyList<WaypointPass> Waypoints => [.. Places.Waypoints(this)];

    /// <summary>Flown less planned: negative is too steep.</summary>
    public double? EntryAngleErrorDeg => Plan.Steps is [{ Action: StepAction.Enter }, ..]
        ? null
        : Entry?.FlightPathAngleDeg - Plan.Corridor.FlightPathAngle.Si / PortableMath.RadiansPerDegree;

    /// <summary>The truth at any time of the flight.</summary>
    internal StateVector? At(Epoch epoch) =>
        Trajectory.FirstOrDefault(states => states[0].Epoch <= epoch && epoch <= states[^1].Epoch) is { } segment
            ? new Trajectory("truth", [new(segment)]).At(epoch)
            : null;

    /// <summary>
    /// A small engine brakes long past perilune, which lowers the orbit. The computer aims such a pass high, and it is the
    /// orbit that is to have the height asked for. So it is if a later step has changed that orbit before its first low point.
    /// </summary>
    private Perilune? LowPoint => Perilune is { } pass
        && Burns.FirstOrDefault(burn => burn.Manoeuvre == Manoeuvre.LunarOrbitInsertion) is { OrbitReached: { } orbit } capture
        && (pass.AltitudeKm - orbit.PeriluneKm > 5 || Burns.Any(burn =>
            burn.Manoeuvre == Manoeuvre.OrbitChange && capture.Cutoff < burn.Ignition && burn.Ignition < pass.Epoch))
            ? pass with { AltitudeKm = orbit.PeriluneKm }
            : Perilune;
}

/// <summary>The computer's estimate less the truth, beside the one-sigma error that it claimed, along the ICRF axes.</summary>
public readonly record struct NavigationSample(
    Duration Time, Vector3d PositionErrorM, Vector3d PositionSigmaM, Vector3d VelocityErrorMS, Vector3d VelocitySigmaMS)
{
    public const int Components = 6;

    /// <summary>How many of the six components are within three sigma.</summary>
    public int InsideThreeSigma => Inside(PositionErrorM, PositionSigmaM) + Inside(VelocityErrorMS, VelocitySigmaMS);

    internal static NavigationSample Of(in StatusReport status, in StateVector truth) => new(
        status.Time,
        Vector3d.SiOf(status.Position) - truth.PositionKm * 1000, Vector3d.SiOf(status.PositionError),
        Vector3d.SiOf(status.Velocity) - truth.VelocityKmS * 1000, Vector3d.SiOf(status.VelocityError));

    private static int Inside(Vector3d error, Vector3d sigma) =>
        Inside(error.X, sigma.X) + Inside(error.Y, sigma.Y) + Inside(error.Z, sigma.Z);

    private static int Inside(double error, double sigma) => Math.Abs(error) <= 3 * sigma ? 1 : 0;
}
