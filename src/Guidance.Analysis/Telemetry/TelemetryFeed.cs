using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Spools;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using static System.FormattableString;

namespace Guidance.Analysis.Telemetry;

/// <summary>
/// Turns a trajectory into what a computer would hear if each state came to it as a fix. Errors are one sigma, per axis.
/// </summary>
public sealed record TelemetryFeed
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
    /// Takes the states back out of what the computer heard, so that a recording of a replay gives the same burns.
    /// </summary>
    internal static BurnDetector? BurnsIn(Recording recording, Upload upload)
    {
        BlockList<StateVector> states = [];
        bool hasVelocity = true;
        foreach (Frame frame in Frames.In(recording.Input))
        {
            if (frame.Message is not SensorFrame { PositionFix: { } position } fix
                || (states.Count > 0 && upload.Epoch + fix.Time <= states[^1].Epoch))
                continue;
            hasVelocity &= fix.VelocityFix is not null;
            states.Add(
                new(upload.Epoch + fix.Time, Vector3d.SiOf(position) / 1000, Vector3d.SiOf(fix.VelocityFix ?? default) / 1000));
        }
        var sensors = upload.Load.Sensors;
        var noise = new FixNoise(
            sensors.PositionFixError.Si / 1000, sensors.VelocityFixError.Si / 1000, sensors.CruiseDisturbance.Si / 1000);
        return states.Count < 2 ? null : new(states, hasVelocity, new(upload.Sky, upload.Epoch), noise);
    }

    internal Spool Encode(string name, IReadOnlyList<StateVector> states, bool hasVelocity, Ephemeris ephemeris)
    {
        var encoder = new FrameEncoder();
        IReadOnlyList<object> load = Prepare(name, states, hasVelocity, ephemeris).Parts(Protocol.Version1);
        var line = new Spool();
        line.Add(encoder.EncodeAll([new Hello(Protocol.Version1, ScalarKind.Float64), .. load]));
        foreach (SensorFrame frame in FramesOf(states, hasVelocity))
            line.Add(encoder.Encode(frame));
        return line;
    }

    private static IEnumerable<SensorFrame> FramesOf(IReadOnlyList<StateVector> states, bool hasVelocity)
    {
        var sent = new Duration(-1);
        foreach (StateVector state in states)
        {
            // Where two segments meet there are two states of one time; a jump between them shows in the next fix.
            Duration time = state.Epoch - states[0].Epoch;
            if (time <= sent)
                continue;
            for (sent += LongestGap; sent < time; sent += LongestGap)
                yield return default(SensorFrame) with { Time = sent };

            sent = time;
            yield return default(SensorFrame) with
            {
                Time = time,
                PositionFix = (state.PositionKm * 1000).SiAs<Length>(),
                VelocityFix = hasVelocity ? (state.VelocityKmS * 1000).SiAs<Speed>() : null,
            };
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

    internal Upload Prepare(string name, IReadOnlyList<StateVector> states, bool hasVelocity, Ephemeris ephemeris)
    {
        if (states.Count < 2)
            throw new InputException("one state is not a stream to track; 'guidance propagate' coasts it", name);
        foreach (StateVector state in states)
            CheckRange(state, name);

        try
        {
            Epoch last = states.Max(state => state.Epoch);
            return Upload.Covering(Plan(states[0], hasVelocity), last - states[0].Epoch, ephemeris);
        }
        catch (InputException fault) when (fault.File is null)
        {
            throw new InputException(fault.Cause, name);
        }
    }

    private MissionLoad Plan(StateVector first, bool hasVelocity)
    {
        MissionLoad plan = MissionFile.Coasting(first).Plan;
        var (position, velocity) = (Quantity<Length>.FromSi(PositionErrorM), Quantity<Speed>.FromSi(VelocityErrorMS));
        var disturbance = Quantity<Acceleration>.FromSi(DisturbanceMS2);
        return plan with
        {
            Start = plan.Start with
            {
                PositionError = position,
                VelocityError = hasVelocity ? velocity : Quantity<Speed>.FromSi(DerivedVelocityErrorMS),
            },
            Sensors = plan.Sensors with
            {
                PositionFixError = position,
                VelocityFixError = velocity,
                ParkingDisturbance = disturbance,
                CruiseDisturbance = disturbance,
            },
        };
    }
}
