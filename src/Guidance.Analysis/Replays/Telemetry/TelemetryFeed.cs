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

    /// <summary>The zero of a table whose times are elapsed.</summary>
    public Epoch? ElapsedFrom { get; init; }

    internal FixNoise Noise => new(PositionErrorM / 1000, VelocityErrorMS / 1000, DisturbanceMS2 / 1000);

    /// <exception cref="InputException">The file is at fault, or out of the computer's range or the ephemeris's.</exception>
    public Recording Read(string path, Ephemeris ephemeris)
    {
        Trajectory trajectory = TrajectoryFile.Read(path, ephemeris, ElapsedFrom);
        Spool input = Encode(path, trajectory.States, trajectory.HasVelocity, ephemeris);
        return new(path, input, recorded: null) { Warnings = trajectory.Warnings };
    }

    /// <summary>
    /// Takes the states back out of what the computer received, so that a recording of a replay gives the same burns.
    /// </summary>
    internal static BurnDetector? BurnsIn(Recording recording, Upload upload)
    {
        BlockList<StateVector> states = [];
        bool hasVelocity = true;
        StateFix last = default;
        foreach (StateFix fix in Frames.In(recording.Input).Select(frame => frame.Message).OfType<StateFix>())
        {
            if (fix.Position is not { } position || (states.Count > 0 && fix.Time <= last.Time))
                continue;
            last = fix;
            hasVelocity &= fix.Velocity is not null;
            states.Add(StateVector.Of(upload.Epoch + fix.Time, position, fix.Velocity ?? default));
        }

        var noise = new FixNoise(
            last.PositionError.Si / 1000, last.VelocityError.Si / 1000, upload.Plan.Load.Noise.CruiseDisturbance.Si / 1000);
        return states.Count < 2 ? null : new(states, hasVelocity, new(upload.Sky, upload.Epoch), noise);
    }

    internal Spool Encode(string name, IReadOnlyList<StateVector> states, bool hasVelocity, Ephemeris ephemeris)
    {
        IReadOnlyList<object> load = Prepare(name, states, hasVelocity, ephemeris).Messages(ScalarKind.Float64);
        var encoder = new FrameEncoder();
        var line = new Spool();
        foreach (object message in load.Concat(Cycles(states, hasVelocity)))
            line.Add(encoder.EncodeAll(message));
        return line;
    }

    private IEnumerable<object> Cycles(IReadOnlyList<StateVector> states, bool hasVelocity)
    {
        var sent = new Duration(-1);
        foreach (StateVector state in states)
        {
            // Where two segments meet there are two states of one time; a jump between them shows in the next fix.
            Duration time = state.Epoch - states[0].Epoch;
            if (time <= sent)
                continue;
            for (sent += LongestGap; sent < time; sent += LongestGap)
                yield return new CycleFrame(sent, default);

            sent = time;
            yield return new StateFix(
                time, state.WirePosition, hasVelocity ? state.WireVelocity : null,
                Quantity<Length>.FromSi(PositionErrorM), Quantity<Speed>.FromSi(VelocityErrorMS));
            yield return new CycleFrame(time, default);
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

        try
        {
            Epoch last = states.Max(state => state.Epoch);
            return Upload.Covering(Plan(states[0], hasVelocity, stationsEarthFixedKm), last - states[0].Epoch, ephemeris);
        }
        catch (InputException fault) when (fault.File is null)
        {
            throw new InputException(fault.Cause, name);
        }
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
