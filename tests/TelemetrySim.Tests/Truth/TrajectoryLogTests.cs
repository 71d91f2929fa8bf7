using Guidance.Ground;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories;

namespace TelemetrySim.Tests.Truth;

public class TrajectoryLogTests
{
    private static readonly double[] FrameTimesS =
        [0, 0.1, 0.2, 600, 600.001, .. Enumerable.Range(9_900, 3_500).Select(tenths => tenths / 10.0), 1_940, 1_940.1, 2_500];

    [Test]
    public void Segments_break_at_ignition_cutoff_and_the_end_of_the_tail_off()
    {
        var segments = Fly(FrameTimesS).World.Trajectory.Segments;

        Assert.That(
            segments.Select(segment => segment[^1].Epoch.SecondsSince(Bench.Apollo8.Epoch)),
            Is.EqualTo(new[] { 1000, 1300, 1301.2, 2500 }));
        Assert.That(
            segments.Skip(1).Select(segment => segment[0]),
            Is.EqualTo(segments.SkipLast(1).Select(segment => segment[^1])));
    }

    [Test]
    public void Even_a_cubic_through_neighbouring_states_is_within_a_metre_of_the_truth()
    {
        var gaps = Fly(FrameTimesS).World.Trajectory.Segments.SelectMany(segment => segment.Zip(segment.Skip(1))).ToList();
        Simulator truth = Fly([]);
        foreach ((StateVector a, StateVector b) in gaps)
        {
            double gapS = b.Epoch.SecondsSince(a.Epoch);
            truth.ReadAt(a.Epoch.AddSeconds(gapS / 2) - Bench.Apollo8.Epoch);
            Vector3d middleKm = (a.PositionKm + b.PositionKm) / 2 + (a.VelocityKmS - b.VelocityKmS) * (gapS / 8);

            Assert.That(gapS, Is.GreaterThan(0.1));
            Assert.That((middleKm - truth.State.PositionKm).Length, Is.LessThan(1e-3));
        }

        // One for each second of the burn, and few for the coasts.
        Assert.That(gaps, Has.Count.InRange(300, 400));
    }

    [Test]
    public void One_polynomial_through_the_nearest_written_states_is_the_truth_despite_puffs_and_a_swerve([Values] bool hermite)
    {
        Mission mission = Bench.DeepSpace with { Dispersions = Bench.DeepSpace.Dispersions with { PuffMS = 0.025 } };
        Simulator Flown(IEnumerable<double> timesS, Action<Simulator> look)
        {
            Simulator simulator = mission.Simulate();
            foreach (double time in timesS.Append(0).Append(9_050.4).Order())
            {
                simulator.RunTo(time);
                look(simulator);
                if (time is 0 or 9_050.4)
                    simulator.Fire(9_000, 9_100, time == 0 ? new Vector3d(1, 0, 0) : new(0, 1, 0));
            }
            return simulator;
        }
        using var folder = new ScratchFolder();
        using var text = new StringWriter();
        double[] frames = [.. Enumerable.Range(0, 500).Select(i => 9_000 + i / 4.0), 12_345, 21_000, 21_001, 40_000];
        OemWriter.Write(text, "Probe", Flown(frames, _ => { }).World.Trajectory.Segments);
        Trajectory written = TrajectoryFile.Read(folder.Write("truth.oem", text.ToString()));

        IEnumerable<double> inBurn = Enumerable.Range(0, 150).Select(i => 9_000.1 + i * 0.7);
        Flown(Enumerable.Range(1, 1000).Select(i => i * 39.7).Concat(inBurn), truth =>
        {
            StateVector state = truth.State;
            var states = written.Segments.LastOrDefault(each => each.Start <= state.Epoch, written.Segments[0]).States;
            int after = states.Count(each => each.Epoch <= state.Epoch);
            StateVector[] nearest = [.. states.Skip(Math.Min(after - 4, states.Count - 8)).Take(8)];
            Assert.That((Interpolated(nearest, state, hermite) - state.PositionKm).Length, Is.LessThan(1e-4), $"{state.Epoch}");
        });
    }

    [Test]
    public void A_flight_that_has_not_moved_is_one_state() =>
        Assert.That(Bench.Apollo8.Simulate().World.Trajectory.Segments.Single(), Has.Exactly(1).Items);

    /// <summary>By the textbook's basis polynomials.</summary>
    private static Vector3d Interpolated(StateVector[] states, StateVector at, bool hermite)
    {
        Vector3d sum = default;
        foreach (StateVector state in states)
        {
            StateVector[] others = [.. states.Where(other => other != state)];
            double basis = others.Aggregate(
                1.0, (product, other) => product * at.Epoch.SecondsSince(other.Epoch) / state.Epoch.SecondsSince(other.Epoch));
            double slope = others.Sum(other => 1 / state.Epoch.SecondsSince(other.Epoch)), t = at.Epoch.SecondsSince(state.Epoch);
            Vector3d offsetKm = state.PositionKm - states[0].PositionKm;
            sum += hermite ? (offsetKm * (1 - 2 * slope * t) + state.VelocityKmS * t) * (basis * basis) : offsetKm * basis;
        }
        return sum + states[0].PositionKm;
    }

    private static Simulator Fly(double[] frameTimesS)
    {
        Simulator simulator = Bench.Exact(Bench.Apollo8).Simulate();
        simulator.Fire(1000, 1300, new Vector3d(0.5, 0.7, -0.5).Unit);
        foreach (double time in frameTimesS)
            simulator.RunTo(time);
        return simulator;
    }
}
