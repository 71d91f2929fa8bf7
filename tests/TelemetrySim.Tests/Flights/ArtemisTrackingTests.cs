using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;
using TelemetrySim.Sensors;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Flights;

/// <summary>
/// The filter against a craft that is not ours: tracking and sightings are made from NASA's as-flown Artemis II trajectory.
/// The accelerometer reads only its own errors, so every small force and every burn must be found from the measurements.
/// The file joins separate orbit solutions, and its position jumps by up to 88 km at the joins, mostly across the line of sight,
/// where no station can see it. The stations have the simulator's biases, clock and light time.
/// </summary>
public class ArtemisTrackingTests
{
    private const long Minute = 60_000_000;

    [Test]
    public void The_filter_keeps_lock_and_honest_sigmas_for_the_whole_flight([Values] ScalarKind scalar) =>
        Check(scalar, seed: 1);

    [Test, Explicit("The README's other five seeds; see docs/navigation.md."), Category("AllSeeds")]
    public void It_does_so_whatever_the_stations_errors([Range(2, 6)] int seed) => Check(ScalarKind.Float64, (ulong)seed);

    private static void Check(ScalarKind scalar, ulong seed)
    {
        string path = TestPaths.ReferenceData("artemis/Artemis_II_OEM_2026_04_10_Post-ICPS-Sep-to-EI.asc");
        Trajectory flown = TrajectoryFile.Read(path, Ephemeris.BuiltIn);
        List<(StatusReport Status, NavigationSample Error)> cycles = Track(flown, scalar, seed);

        double[] positionM = [.. cycles.Select(cycle => cycle.Error.PositionErrorM.Length).Order()];
        double[] velocityMS = [.. cycles.Select(cycle => cycle.Error.VelocityErrorMS.Length).Order()];
        double inside = cycles.Average(cycle => cycle.Error.InsideThreeSigma) / NavigationSample.Components;
        double used = cycles.Sum(cycle => cycle.Status.Filter.Accepted);
        double refused = cycles.Sum(cycle => cycle.Status.Filter.Rejected);
        TestContext.Out.WriteLine($"{cycles.Count} cycles, {refused / (used + refused):P2} refused, {inside:P2} inside 3 sigma");
        TestContext.Out.WriteLine($"position (m): {Spread(positionM)}\nvelocity (m/s): {Spread(velocityMS)}");
        TestContext.Out.WriteLine($"at the end {cycles[^1].Error.PositionErrorM.Length:0} m");

        Assert.That(flown.End.SecondsSince(flown.Start + cycles[^1].Status.Time), Is.LessThan(60));
        Assert.That(cycles.Chunk(15).Select(minutes => minutes.Sum(cycle => cycle.Status.Filter.Accepted)), Is.All.Positive);
        Assert.That(refused / (used + refused), Is.LessThan(0.005));
        Assert.That(inside, Is.GreaterThan(0.9735));
        Assert.That(positionM[positionM.Length / 2], Is.LessThan(seed == 1 ? 5e3 : 5.55e3));
        Assert.That(positionM[^1], Is.LessThan(217.5e3));
        Assert.That(cycles[^1].Error.PositionErrorM.Length, Is.LessThan(5e3));
        Assert.That(cycles.Select(cycle => cycle.Status.Phase), Is.All.EqualTo(Phase.Tracking));
    }

    private static Duration NextMinute(Duration time) => new((time.Microseconds / Minute + 1) * Minute);

    private static string Spread(double[] sorted) =>
        $"median {sorted[sorted.Length / 2]:G3}, 99% {sorted[sorted.Length * 99 / 100]:G3}, worst {sorted[^1]:G3}";

    /// <summary>Frames come every minute, and sooner when the computer asks. Only the whole minutes are kept.</summary>
    private static List<(StatusReport, NavigationSample)> Track(Trajectory flown, ScalarKind scalar, ulong seed)
    {
        Mission mission = MissionFile.Coasting(flown.States[0]).WithLightTime();
        Duration end = flown.End - mission.Epoch - Bench.Seconds(0.001);
        Upload upload = Upload.Covering(mission.Compile(), end, Ephemeris.BuiltIn);
        var instruments = new Instruments(mission, new TrueEphemeris(Ephemeris.BuiltIn, mission.Epoch), seed, new([]));
        var computer = new LoadedComputer(upload, scalar);

        (Vector3d, Vector3d) Path(double seconds)
        {
            StateVector state = flown.At(flown.Start.AddSeconds(Math.Clamp(seconds, 0, end.Seconds)));
            double beyondS = seconds - state.Epoch.SecondsSince(flown.Start);
            return ((state.PositionKm + state.VelocityKmS * beyondS) * 1000, state.VelocityKmS * 1000);
        }

        List<(StatusReport, NavigationSample)> cycles = [];
        for (Duration time = default; time < end; time = Duration.Min(computer.Status.Value.NextFrameAt, NextMinute(time)))
        {
            StateVector truth = flown.At(flown.Start + time);
            var craft = new TrueState(truth.PositionKm * 1000, truth.VelocityKmS * 1000, default, 0);
            Readings readings = instruments.Read(time, craft, Path);
            computer.Require([.. readings.Measurements, readings.Frame]);
            if (time.Microseconds % Minute == 0)
                cycles.Add((computer.Status.Value, NavigationSample.Of(computer.Status.Value, truth)));
        }

        return cycles;
    }
}
