using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Ground.Fitting;

/// <summary>What a fit estimates besides the state.</summary>
[Flags]
public enum Estimated
{
    State = 0,

    /// <summary>Of each station's range and angles.</summary>
    Biases = 1,

    /// <summary>One that the force model lacks: linear in time, in the ICRF.</summary>
    Acceleration = 2,
}

/// <summary>Batch orbit determination: from a first guess, the coast that best explains some tracking and fixes.</summary>
public sealed record OrbitFit
{
    /// <summary>From the first to the last of the data, the guess and the answer.</summary>
    public const int LongestDays = 30;

    /// <summary>Light takes 17 s from the edge of the force model, each way.</summary>
    private const double LightTimeMarginS = 40;

    /// <summary>The paths of CCSDS Tracking Data Messages.</summary>
    public IReadOnlyList<string> TdmFiles { get; init; } = [];

    /// <summary>Each state is a measurement of position, and of velocity if the trajectory has its own.</summary>
    public IReadOnlyList<Trajectory> Fixes { get; init; } = [];

    /// <summary>For the stations whose places the TDMs do not give.</summary>
    public IReadOnlyList<GroundStation> Stations { get; init; } = [];

    /// <summary>The downlink's frequency with the craft at rest, if the TDMs need it and do not give it.</summary>
    public double? CarrierHz { get; init; }

    /// <summary>How far the Earth has turned beyond what UTC says, as the IERS publishes it.</summary>
    public double Ut1LessUtcS { get; init; }

    public Estimated Estimate { get; init; }

    /// <summary>Earlier data are left out.</summary>
    public Epoch? From { get; init; }

    /// <summary>Later data are left out.</summary>
    public Epoch? To { get; init; }

    /// <summary>
    /// The epoch of the answer. By default it is the guess's time that is nearest to the first of the data, but not outside
    /// <see cref="From"/> and <see cref="To"/>, where a burn may lie.
    /// </summary>
    public Epoch? At { get; init; }

    /// <summary>One sigma of every range and position. By default each series' own is found from its residuals.</summary>
    public double? NoiseM { get; init; }

    /// <summary>The same for range rates, frequencies and velocities.</summary>
    public double? NoiseMS { get; init; }

    /// <summary>The same for angles.</summary>
    public double? NoiseDeg { get; init; }

    /// <summary>Reflectivity times area over mass, for sunlight and drag. By default the guess's own, or none.</summary>
    public double? SunlightAreaM2PerKg { get; init; }

    public Ephemeris Ephemeris { get; init; } = Ephemeris.BuiltIn;

    internal TrackingSetup Setup =>
        new(Stations, CarrierHz) { EastwardDeg = Ut1LessUtcS * Earth.SpinRadiansPerSecond / PortableMath.RadiansPerDegree };

    /// <exception cref="InputException">A file is at fault, a station or carrier is missing, or a limit is passed.</exception>
    public FitResult Run(Trajectory guess, CancellationToken cancellation = default) =>
        Run(guess, TdmFiles.Select(TdmFile.Read), cancellation);

    internal FitResult Run(Trajectory guess, IEnumerable<TrackingData> tracking, CancellationToken cancellation = default)
    {
        var data = new FitData(this, tracking);
        (Epoch first, Epoch last) = (data.Measurements[0].Epoch, data.Measurements[^1].Epoch);
        StateVector given = guess.Covers(first)
            ? guess.At(first)
            : guess.States.MinBy(state => Math.Abs(state.Epoch.SecondsSince(first)));

        // An OPM dates its state to the microsecond.
        Epoch epoch = Epoch.Parse(Kvn.Time(At ?? (given.Epoch < From ? From : given.Epoch > To ? To : null) ?? given.Epoch));
        double marginS = LightTimeMarginS + data.IntegrationSeconds;
        Dynamics dynamics = DynamicsFor(guess, [first, last, given.Epoch, epoch], marginS);
        var batch = new Batch(dynamics, data.Measurements, marginS, cancellation);

        Unknowns unknowns = Unknowns.Guessed(given, data.Columns, first.AddSeconds(last.SecondsSince(first) / 2));
        Epoch nearest = data.Measurements.MinBy(each => Math.Abs(each.Epoch.SecondsSince(given.Epoch)))!.Epoch;
        (batch, unknowns) =
            Acquire(batch, MovedTo(nearest, unknowns, dynamics, guess), Math.Abs(nearest.SecondsSince(given.Epoch)));
        unknowns = MovedTo(epoch, unknowns, dynamics, guess);
        Arc arc = batch.Fly(unknowns) ?? throw Escapes(guess);
        return new(new Refinement(new(batch, arc.FixSteps(unknowns), arc), Estimate), data, Estimate);
    }

    internal double? NoiseIn(UnitOfMeasure unit) =>
        (unit == UnitOfMeasure.Metre ? NoiseM : unit == UnitOfMeasure.Degree ? NoiseDeg : NoiseMS) switch
        {
            null => null,
            > 0 and < double.PositiveInfinity and var sigma => sigma,
            _ => throw new InputException($"the noise in {unit.Symbol} must be above zero"),
        };

    private static InputException Escapes(Trajectory guess) => new(
        FormattableString.Invariant($"from this guess the craft passes {OrbitPropagation.FarthestKm:N0} km or ")
        + $"{OrbitPropagation.FastestKmS} km/s, where the force model ends; check its units, or give one nearer to the data",
        guess.Path);

    private static Unknowns MovedTo(Epoch epoch, Unknowns unknowns, Dynamics dynamics, Trajectory guess) =>
        unknowns.With((Arc.Fly(dynamics, unknowns, epoch, epoch) ?? throw Escapes(guess)).At(epoch));

    /// <summary>The guess says which values are of a round trip. If the orbit found disagrees, it is found again.</summary>
    private (Batch, Unknowns) Acquire(Batch batch, Unknowns guess, double coastedS)
    {
        batch = RoundTrips.Settle(batch, guess);
        Unknowns found = Acquisition.Run(batch, guess, coastedS, Estimate);
        Batch settled = RoundTrips.Settle(batch, found);
        return (settled, ReferenceEquals(settled, batch) ? found : Acquisition.Run(settled, guess, coastedS, Estimate));
    }

    private Dynamics DynamicsFor(Trajectory guess, Epoch[] times, double marginS)
    {
        (Epoch first, Epoch last) = (times.Min(), times.Max());
        if (last.SecondsSince(first) > LongestDays * Epoch.SecondsPerDay)
            throw new InputException(
                $"the data, the guess and the answer run from {first} to {last}, which is over the limit of {LongestDays} days");
        bool IsInSpan(PlannedBurn burn) => burn.Ignition < last && burn.Ignition.AddSeconds(burn.DurationS) > first;
        if (guess.Manoeuvres.FirstOrDefault(IsInSpan) is { } burn)
            throw new InputException(
                $"it plans a burn at {burn.Ignition}, and a fit follows only a coast: keep guess and data to one side of it",
                guess.Path);
        var options = new PropagationOptions { SunlightAreaM2PerKg = SunlightAreaM2PerKg ?? guess.SunlightAreaM2PerKg };
        options.Check(spanSeconds: 0);
        Duration margin = Duration.FromSeconds(marginS + Arc.LongestStepS);
        return new(Ephemeris, first - margin, last + margin, options.SunlightAreaM2PerKg);
    }
}
