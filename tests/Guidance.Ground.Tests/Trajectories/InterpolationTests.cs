using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Interpolation;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

public class InterpolationTests
{
    private static readonly double[] UnevenSteps = [240, 240, 64.156, 272.936, 240, 0.5, 240, 291.794];

    [TestCase(0.0, 6800)]
    [TestCase(0.97, 220_000)]
    public void An_unevenly_tabulated_orbit_is_followed_to_a_metre(double eccentricity, double axisKm)
    {
        StateVector Truth(double t) => Kepler(t - 3000, eccentricity, axisKm);

        (double km, double kmS) = WorstError(Truth, UnevenTimes(), hasVelocity: true);

        Assert.That(km, Is.LessThan(1e-3));
        Assert.That(kmS, Is.LessThan(1e-5));
    }

    [Test]
    public void Positions_alone_give_the_path_and_its_velocity()
    {
        (double km, double kmS) = WorstError(t => Kepler(t, 0.1, 9000), UnevenTimes(), hasVelocity: false);

        Assert.That(km, Is.LessThan(5e-3));
        Assert.That(kmS, Is.LessThan(1e-4));
    }

    [Test]
    public void A_burn_inside_a_segment_does_not_ring_into_the_coast_beside_it()
    {
        double[] times = [.. UnevenTimes()];
        StateVector Truth(double t)
        {
            double burnt = Math.Clamp(t, times[10], times[13]) - times[10], since = Math.Max(0, t - times[13]);
            var (epoch, r, v) = Kepler(t, 0.3, 40_000);
            var thrust = new Vector3d(0, 1.1e-3, 0);
            return new(epoch, r + thrust * (burnt * (burnt / 2 + since)), v + thrust * burnt);
        }

        (double km, double kmS) = WorstError(Truth, times, hasVelocity: true);

        Assert.That(km, Is.LessThan(1e-4));
        Assert.That(kmS, Is.LessThan(1e-6));
    }

    [Test]
    public void Rounded_positions_do_not_spoil_the_velocity()
    {
        static StateVector Truth(double t) => Kepler(t, 0.3, 40_000);
        static StateVector Rounded(StateVector state) =>
            state with { PositionKm = new(Math.Round(state.PositionKm.X, 3), Math.Round(state.PositionKm.Y, 3), 0) };
        var table = new Trajectory("", [new Segment([.. Enumerable.Range(0, 50).Select(t => Rounded(Truth(t)))])]);

        for (double t = 0.3; t < 49; t++)
            AssertNear(table.At(Truth(t).Epoch), Truth(t), 2e-3, 1e-8);
    }

    internal static StateVector Kepler(double seconds, double eccentricity, double axisKm)
    {
        double rate = Math.Sqrt(398_600.4415 / Math.Pow(axisKm, 3)), anomaly = rate * seconds;
        for (int i = 0; i < 2000; i++)
            anomaly = rate * seconds + eccentricity * Math.Sin(anomaly);
        var (sin, cos) = Math.SinCos(anomaly);
        double minorKm = axisKm * Math.Sqrt(1 - eccentricity * eccentricity), turn = rate / (1 - eccentricity * cos);
        return new(First.Epoch.AddSeconds(seconds), new(axisKm * (cos - eccentricity), minorKm * sin, 0),
            new Vector3d(-axisKm * sin, minorKm * cos, 0) * turn);
    }

    private static double[] UnevenTimes() =>
        [.. Enumerable.Range(0, 32).Select(count => Enumerable.Range(0, count).Sum(i => UnevenSteps[i % UnevenSteps.Length]))];

    private static (double Km, double KmS) WorstError(Func<double, StateVector> truth, double[] times, bool hasVelocity)
    {
        BlockList<StateVector> nodes =
            [.. times.Select(truth).Select(state => hasVelocity ? state : state with { VelocityKmS = default })];
        if (!hasVelocity)
            Interpolator.DeriveVelocities(nodes);
        var table = new Trajectory("", [new Segment(nodes) { HasVelocity = hasVelocity }]);
        var pairs = Enumerable.Range(0, 200).Select(i => truth(times[^1] * i / 200))
            .Select(state => (True: state, Read: table.At(state.Epoch))).ToList();
        return (pairs.Max(p => (p.True.PositionKm - p.Read.PositionKm).Length),
            pairs.Max(p => (p.True.VelocityKmS - p.Read.VelocityKmS).Length));
    }
}
