using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>Residuals are given in sigmas, and frames are a minute apart.</summary>
public class ResidualMonitorTests
{
    private Rig<Float64> rig;
    private ResidualMonitor<Float64> monitor;
    private Estimate<Float64> estimate;

    private static Float64 Sigma => Km(0.1);

    [SetUp]
    public void Begin()
    {
        rig = new(Steps.ToTheMoon);
        monitor = new(rig.Tables, rig.Downlink);
        estimate = new();
        estimate.Restart(rig.Craft);
        estimate.Covariance.AddError(position: Sigma);
        monitor.Reset(0);
    }

    [TestCase(4.9, false)]
    [TestCase(-5.1, true)]
    public void The_gate_is_at_five_sigma(double sigmas, bool isRejected) =>
        Assert.That(Frame(Fix(sigmas), Sighting(0)).Rejected, Is.EqualTo([isRejected, false]));

    [Test]
    public void One_sensor_that_keeps_disagreeing_does_not_move_the_filter()
    {
        Assert.That(Enumerable.Range(0, 100).Select(_ => Frame(Fix(50)).Widened), Is.All.False);
        Assert.That(Enumerable.Range(0, 30).Select(_ => Frame(Fix(50)).Widened), Has.Some.True, "until two hours have passed");
    }

    [Test]
    public void Two_that_do_widen_it_at_the_sixth_frame_and_five_good_frames_recover_it()
    {
        Assert.That(
            Enumerable.Range(1, 6).Select(_ => Frame(Fix(50), Sighting(50)).Widened).ToList().IndexOf(true), Is.EqualTo(5));
        Assert.That(estimate.Covariance.Sigma(Block.Position).X.Value, Is.GreaterThan(50 * Sigma.Value));
        for (int frame = 0; frame < 6; frame++)
        {
            Assert.That(rig.Raised, Does.Not.Contain(EventCode.FilterRecovered));
            Frame(Fix(0), Sighting(0));
        }

        Assert.That(rig.Raised, Does.Contain(EventCode.FilterRecovered));
    }

    [Test]
    public void A_quarantined_sensor_is_not_let_back_by_a_gate_that_has_grown()
    {
        for (int frame = 0; frame < 6; frame++)
            Frame(Fix(50), Sighting(0));
        Assert.That(monitor.Standings.Item1, Is.EqualTo(SensorStanding.Quarantined));
        Assert.That(Frame(Fix(50) with { Expected = 100 * Sigma }, Sighting(0)).Rejected, Is.EqualTo([true, false]));
        Assert.That(
            Enumerable.Range(0, 5).Select(_ => Frame(Fix(1), Sighting(0)).Rejected[0]).ToList(),
            Is.EqualTo([true, true, true, true, false]));
    }

    [Test]
    public void A_position_fix_that_draws_away_convicts_the_velocity_fix([Values] bool drawsAway)
    {
        bool wasWidened = Enumerable.Range(0, 20).Any(frame =>
            Frame(Fix(drawsAway ? 50 + 10 * frame : 50), Fix(0) with { Block = Block.Velocity }, Sighting(0)).Widened);

        Assert.That(wasWidened, Is.EqualTo(drawsAway));
        Assert.That(monitor.Standings.Item2.HasFlag(SensorStanding.Quarantined), Is.EqualTo(drawsAway));
    }

    [Test]
    public void A_station_whose_residuals_stay_to_one_side_has_its_bias_opened()
    {
        Assert.That(Enumerable.Range(0, 12).Select(_ => Frame(Range(0, 3), Range(1, 0)).Widened).ToList(), Is.All.False);
        Assert.That(
            rig.Sent<EventReport>().Where(report => report.Code == EventCode.StationVotedOut).Select(report => report.Detail),
            Is.EqualTo([(int)SensorId.Station0]));
        Assert.That(BiasSigma(0), Is.GreaterThan(6 * Sigma.Value).And.GreaterThan(10 * BiasSigma(1)));
    }

    [TestCase(8, 8, Description = "One such could pass the gate")]
    [TestCase(100, 1, Description = "The gate is sure to catch those")]
    public void A_station_that_has_twice_been_wild_is_trusted_less(double wildSigmas, double noiseSigmas)
    {
        foreach (double sigmas in (double[])[wildSigmas, 0, -wildSigmas, 0])
            Frame(Range(0, sigmas), Range(1, 0));
        Observation<Float64>[] next = [Range(0, 0), Range(1, 0)];
        Frame(next);

        Assert.That(next.Select(each => (each.Noise / Sigma).Value), Is.EqualTo([noiseSigmas, 1]).Within(1e-9));
    }

    [Test]
    public void It_takes_an_independent_sensor_to_do_that()
    {
        for (int frame = 0; frame < 30; frame++)
            Frame(Range(0, 3));
        Assert.That(rig.Raised, Is.Empty);
    }

    [Test]
    public void A_craft_that_is_only_tracked_is_followed_at_its_second_surprise()
    {
        rig.Tables.Load = rig.Tables.Load with { Steps = 0 };
        monitor.Reset(0);
        Assert.That(new[] { Frame(Range(0, 4)).Widened, Frame(Range(0, 4)).Widened }, Is.EqualTo([false, true]));
    }

    private static Observation<Float64> Fix(double sigmas) =>
        new(SensorId.Fix, Block.Position, new(1, 0, 0), Float64.FromDouble(sigmas) * Sigma, Sigma) { Expected = Sigma };

    private static Observation<Float64> Sighting(double sigmas) => Fix(sigmas) with { Sensor = SensorId.MoonSighting };

    private double BiasSigma(int station) => estimate.Covariance.Sigma(Rows.RangeBias(estimate.Stations.RowOf(station))).Value;

    private Observation<Float64> Range(byte station, double sigmas) => Fix(sigmas) with
    {
        Sensor = SensorIds.Station(station),
        Station = station,
        BiasRow = Rows.RangeBias(estimate.Stations.Seat(station, estimate, NavigationLoad.Usual)),
    };

    private (bool Widened, bool[] Rejected) Frame(params Observation<Float64>[] observations)
    {
        estimate.State = estimate.State with { Time = estimate.State.Time + Seconds(60) };
        bool widened = monitor.WidenIfDiverged(estimate, observations);
        monitor.Screen(estimate.State.Time, observations);
        return (widened, [.. observations.Select(observation => observation.IsRejected)]);
    }
}
