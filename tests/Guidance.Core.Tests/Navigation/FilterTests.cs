using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground;

namespace Guidance.Core.Tests.Navigation;

/// <summary>The computer waits in Apollo 8's parking orbit, with a noisy fix each minute.</summary>
[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class FilterTests(ScalarKind scalar)
{
    private readonly Propagator<Float64> world = new(GroundStation.Apollo8.Sky, default);
    private GroundStation station;
    private CraftState truth;
    private Random random;

    private double PositionErrorM => (Vector3d.SiOf(station.Status.Position) - Vector3d.SiOf(truth.Position)).Length;

    // Frames come once a minute whatever it asks for.
    private IEnumerable<EventCode> FilterAlarms => station.Alarms.Where(alarm => alarm != EventCode.LinkGap);

    [SetUp]
    public void TrackForHalfAnHour()
    {
        StartState start = GroundStation.Mission.Start.Estimate;
        station = GroundStation.Loaded(GroundStation.Mission, scalar);
        truth = new(default, start.Position, start.Velocity);
        random = new(3);
        Track(30);
    }

    [Test]
    public void It_does_better_than_one_fix_and_knows_how_well()
    {
        Assert.That(PositionErrorM, Is.LessThan(100).And.LessThan(3 * Vector3d.SiOf(station.Status.PositionError).Length));
        Assert.That(FilterAlarms, Is.Empty);
    }

    [Test]
    public void An_outlying_position_is_refused_and_its_velocity_kept()
    {
        Track(1, offsetM: 50_000);
        Assert.That((station.Status.Filter.Accepted, station.Status.Filter.Rejected), Is.EqualTo((3, 3)));
        Assert.That(PositionErrorM, Is.LessThan(150));
        Assert.That(FilterAlarms, Is.EqualTo(new[] { EventCode.MeasurementRejected }));
    }

    [Test]
    public void One_biased_measurement_does_not_capture_it()
    {
        Track(20, offsetM: 20_000);
        Assert.That(station.Alarms, Has.None.EqualTo(EventCode.FilterDiverged));
        Assert.That(PositionErrorM, Is.LessThan(1000));
    }

    [Test]
    public void After_an_unsensed_burn_it_notices_and_recovers()
    {
        truth = truth with { Velocity = (Vector3d.SiOf(truth.Velocity) * 1.01).SiAs<Speed>() };
        Track(20);
        Assert.That(station.Events.Select(report => report.Code),
            Does.Contain(EventCode.FilterDiverged).And.Contain(EventCode.FilterRecovered));
        Assert.That(PositionErrorM, Is.LessThan(150));
    }

    [Test]
    public void A_long_gap_is_crossed_over_several_bounded_cycles()
    {
        station = GroundStation.Loaded(GroundStation.Mission with { Steps = [] }, scalar);
        station.Frame(0);
        station.Frame(6 * 3600);
        int before = station.Statuses.Count;
        station.RunUntil(ground => (ground.Status.NextFrameAt - ground.Status.Time).Seconds > 1);
        world.Coast(ref truth, station.Status.Time);

        Assert.That(station.Statuses.Count - before, Is.InRange(2, 20));
        Assert.That(PositionErrorM, Is.LessThan(3 * Vector3d.SiOf(station.Status.PositionError).Length));
        Assert.That(station.Alarms, Does.Contain(EventCode.LinkGap));
    }

    private void Track(int minutes, double offsetM = 0)
    {
        for (int minute = 0; minute < minutes; minute++)
        {
            if (station.Statuses.Count > 0)
                world.Coast(ref truth, truth.Time + Duration.FromSeconds(60));
            var fix = new StateFix(
                truth.Time, (Vector3d.SiOf(truth.Position) + Noise(100) + new Vector3d(offsetM, 0, 0)).SiAs<Length>(),
                (Vector3d.SiOf(truth.Velocity) + Noise(0.1)).SiAs<Speed>(), Quantity<Length>.FromSi(100),
                Quantity<Speed>.FromSi(0.1));
            station.Send(fix, new CycleFrame(truth.Time, default));
        }
    }

    private Vector3d Noise(double sigma) => new Vector3d(Even(), Even(), Even()) * sigma;

    private double Even() => (random.NextDouble() - 0.5) * Math.Sqrt(12);
}
