using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using static System.FormattableString;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>
/// Turns a trajectory into what a computer would receive if each state came to it as a fix. Errors are one sigma, per axis.
/// </summary>
internal sealed record TelemetryFeed
{
    private const double NearestKm = 6000, FarthestKm = 1_700_000, FastestKmS = 50;

    /// <summary>A velocity that was worked out from positions is only a starting point.</summary>
    private const double DerivedVelocityErrorMS = 10;

    /// <summary>The computer's own longest cycle. It predicts only so far in one, so a longer gap gets empty frames.</summary>
    internal static readonly Duration LongestGap = Duration.FromSeconds(600);

    public double PositionErrorM { get; init; } = 10;

    public double VelocityErrorMS { get; init; } = 0.01;

    /// <summary>Venting, attitude control and sunlight: what the filter should follow without calling it a burn.</summary>
    public double DisturbanceMS2 { get; init; } = 1e-5;

    /// <summary>The zero of a table whose times are elapsed, or the date of a log that lacks it.</summary>
    public Epoch? ElapsedFrom { get; init; }

    /// <summary>What the user says that a table's columns hold.</summary>
    public IReadOnlyDictionary<string, string>? Columns { get; init; }

    internal FixNoise Noise => new(PositionErrorM / 1000, VelocityErrorMS / 1000, DisturbanceMS2 / 1000);

    /// <exception cref="InputException">The file is at fault, or out of the computer's range or the ephemeris's.</exception>
    public Recording Read(string path, Ephemeris ephemeris)
    {
        Trajectory log = TrajectoryFile.Read(path, ephemeris, ElapsedFrom, Columns);
        Upload upload = Prepare(path, log.States, log.HasVelocity, ephemeris);
        AccelerometerCheck? check = log.Sensed.Count > 0 ? new(log, new(upload.Sky, upload.Epoch), Noise) : null;
        Spool input = Blamed(path, () => Encode(upload, log.States, log.HasVelocity, check?.Accelerometer, log.Sensed));
        return new(path, input, recorded: null)
        {
            Warnings = check?.Warning is { } warning ? [.. log.Warnings, $"{path}: {warning}"] : log.Warnings,
        };
    }

    /// <summary>
    /// Takes the states back out of what the computer received, so that a recording of a replay gives the same burns.
    /// </summary>
    /// <returns>Those burns, and for how long the accelerometer's readings were given.</returns>
    internal static (BurnDetector? Burns, double SensedSeconds) Decode(Recording recording, Upload upload)
    {
        BlockList<StateVector> states = [];
        bool hasVelocity = true;
        StateFix last = default;
        Duration sensed = default;
        foreach (object? message in Frames.In(recording.Input).Select(frame => frame.Message))
        {
            sensed = message is EngineReadback readback ? readback.Fired : sensed;
            if (message is not StateFix { Position: { } position } fix || (states.Count > 0 && fix.Time <= last.Time))
                continue;
            last = fix;
            hasVelocity &= fix.Velocity is not null;
            states.Add(StateVector.Of(upload.Epoch + fix.Time, position, fix.Velocity ?? default));
        }

        var noise = new FixNoise(
            last.PositionError.Si / 1000, last.VelocityError.Si / 1000, upload.Plan.Load.Noise.CruiseDisturbance.Si / 1000);
        return (states.Count < 2 ? null : new(states, hasVelocity, new(upload.Sky, upload.Epoch), noise), sensed.Seconds);
    }

    internal Spool Encode(string name, IReadOnlyList<StateVector> states, bool hasVelocity, Ephemeris ephemeris) =>
        Encode(Prepare(name, states, hasVelocity, ephemeris), states, hasVelocity, accelerometer: null, []);

    private Spool Encode(
        Upload upload, IReadOnlyList<StateVector> states, bool hasVelocity, Accelerometer? accelerometer,
        IReadOnlyList<SensedDeltaV> sensed)
    {
        upload = upload with { Plan = accelerometer?.FitTo(upload.Plan) ?? upload.Plan };
        IEnumerable<object> cycles =
            Cycles(states, hasVelocity, new(states[0].Epoch, accelerometer), accelerometer is null ? [] : sensed);
        var encoder = new FrameEncoder();
        var line = new Spool();
        foreach (object message in upload.Messages(ScalarKind.Float64).Concat(cycles))
            line.Add(encoder.EncodeAll(message));
        return line;
    }

    private IEnumerable<object> Cycles(
        IReadOnlyList<StateVector> states, bool hasVelocity, CycleFeed feed, IReadOnlyList<SensedDeltaV> sensed)
    {
        (var sent, int fed) = (new Duration(-1), 0);
        foreach (StateVector state in states)
        {
            // Where two segments meet there are two states of one time; a jump between them shows in the next fix.
            Duration time = state.Epoch - states[0].Epoch;
            if (time <= sent)
                continue;
            for (; fed < sensed.Count && sensed[fed].Start < state.Epoch; fed++)
                feed.Add(sensed[fed]);
            while ((sent = feed.NextBy(Duration.Min(sent + LongestGap, time))) < time)
            {
                foreach (object message in feed.Close(sent))
                    yield return message;
            }

            yield return new StateFix(
                time, state.WirePosition, hasVelocity ? state.WireVelocity : null,
                Quantity<Length>.FromSi(PositionErrorM), Quantity<Speed>.FromSi(VelocityErrorMS));
            foreach (object message in feed.Close(time))
                yield return message;
        }
    }

    private static T Blamed<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException fault) when (fault.File is null)
        {
            throw new InputException(fault.Cause, name);
        }
    }

    private static void CheckRange(StateVector state, string name)
    {
        (double distanceKm, double speedKmS) = (state.PositionKm.Length, state.VelocityKmS.Length);
        if (distanceKm is >= NearestKm and <= FarthestKm && speedKmS <= FastestKmS)
            return;
        string found =
            Invariant($"the state at {state.Epoch} is {distanceKm:N0} km from the Earth's centre at {speedKmS:N1} km/s");
        string limits = Invariant($"the computer tracks from {NearestKm:N0} to {FarthestKm:N0} km, at up to {FastestKmS} km/s");
        throw new InputException($"{found}; {limits}", name);
    }

    internal Upload Prepare(
        string name, IReadOnlyList<StateVector> states, bool hasVelocity, Ephemeris ephemeris,
        IEnumerable<Vector3d>? stationsEarthFixedKm = null)
    {
        if (states.Count < 2)
            throw new InputException("one state is not a stream to track; 'guidance propagate' coasts it", name);
        foreach (StateVector state in states)
            CheckRange(state, name);

        Duration span = states.Max(state => state.Epoch) - states[0].Epoch;
        return Blamed(name, () => Upload.Covering(Plan(states[0], hasVelocity, stationsEarthFixedKm), span, ephemeris));
    }

    private FlightPlan Plan(StateVector first, bool hasVelocity, IEnumerable<Vector3d>? stationsEarthFixedKm)
    {
        double velocityErrorMS = hasVelocity ? VelocityErrorMS : DerivedVelocityErrorMS;
        FlightPlan plan = MissionFile.Coasting(first, PositionErrorM, velocityErrorMS, stationsEarthFixedKm).Compile();
        var disturbance = Quantity<Acceleration>.FromSi(DisturbanceMS2);
        ProcessNoise noise = plan.Load.Noise with { ParkingDisturbance = disturbance, CruiseDisturbance = disturbance };
        return plan with { Load = plan.Load with { Noise = noise } };
    }
}
