using Guidance.Ground;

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

        Assert.That(gaps, Has.Count.InRange(50, 300));
    }

    [Test]
    public void A_flight_that_has_not_moved_is_one_state() =>
        Assert.That(Bench.Apollo8.Simulate().World.Trajectory.Segments.Single(), Has.Exactly(1).Items);

    private static Simulator Fly(double[] frameTimesS)
    {
        Simulator simulator = Bench.Exact(Bench.Apollo8).Simulate();
        simulator.Fire(1000, 1300, new Vector3d(0.5, 0.7, -0.5).Unit);
        foreach (double time in frameTimesS)
            simulator.RunTo(time);
        return simulator;
    }
}
