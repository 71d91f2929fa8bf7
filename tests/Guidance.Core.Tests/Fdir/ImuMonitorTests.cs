using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>A count is 1 cm/s, and frames are a second apart.</summary>
public class ImuMonitorTests
{
    private Rig<Float64> rig;
    private ImuMonitor<Float64> monitor;
    private Estimate<Float64> estimate;
    private int second;

    [SetUp]
    public void Begin()
    {
        rig = new(Steps.ToTheMoon);
        monitor = new(rig.Tables, rig.Downlink);
        estimate = new();
        estimate.Restart(rig.Craft);
        second = 0;
    }

    [Test]
    public void Counts_that_the_engine_explains_are_the_thrust()
    {
        InertialReading<Float64> reading = Read(new(480, 0, 0), expectedMS: 5);
        Assert.That((SensedMS(reading), reading.Health), Is.EqualTo((4.8, default(ImuHealth))).Within(1e-6));
    }

    [Test]
    public void Counts_that_stand_still_in_a_burn_are_stuck_and_the_burn_is_timed()
    {
        InertialReading<Float64> reading = Read(default, expectedMS: 5);
        Assert.That((SensedMS(reading), reading.Health), Is.EqualTo((5.0, new ImuHealth(true, true))).Within(1e-6));
        Assert.That(rig.Raised, Is.EqualTo([EventCode.SensorStuck]));
    }

    [TestCase(5_000, 0)]
    [TestCase(500, 200)]
    public void A_wild_reading_in_a_burn_is_bridged_and_the_next_makes_up_the_difference(long x, long y)
    {
        InertialReading<Float64> wild = Read(new(x, y, 0), expectedMS: 5), next = Read(new(980, 0, 0), expectedMS: 5);
        Assert.That((SensedMS(wild), wild.Health.IsTimed), Is.EqualTo((5.0, true)).Within(1e-6));
        Assert.That((SensedMS(next), next.Health.IsTimed), Is.EqualTo((4.8, false)).Within(1e-6));
    }

    [Test]
    public void A_wild_reading_in_a_coast_never_reaches_the_filter()
    {
        Assert.That(Read(new(3_000, 0, 0)).Thrust, Is.Null);
        Assert.That(monitor.IsUndecided);
        Assert.That(Read(default).Thrust, Is.Null);
        Assert.That(monitor.IsUndecided, Is.False);
        Assert.That(rig.Raised, Is.EqualTo([EventCode.MeasurementRejected]));
    }

    [TestCase(0.2, true)]
    [TestCase(0.05, false)]
    public void Counts_that_stand_still_in_a_coast_are_stuck_if_the_bias_should_have_moved_them(double biasMS2, bool isStuck)
    {
        estimate.AccelerometerBias = new(Si<Acceleration>(biasMS2).As<Float64>(), 0, 0);
        Assert.That(Read(default).Health.IsStuck, Is.EqualTo(isStuck));
    }

    [Test]
    public void A_small_push_in_a_coast_is_a_puff() => Assert.That(SensedMS(Read(new(10, 0, 0))), Is.EqualTo(0.1).Within(1e-6));

    [Test]
    public void Wild_counts_of_about_that_size_leave_nothing_behind()
    {
        InertialReading<Float64>[] readings = [Read(new(20, 0, 0)), Read(new(-20, 0, 0)), Read(default), Read(default)];
        Assert.That(readings.Where(reading => reading.Thrust is not null).Select(SensedMS), Is.EqualTo([0.2, -0.2]).Within(1e-6));
    }

    [TestCase(-80)]
    [TestCase(-100)]
    [TestCase(0)]
    public void The_drag_that_was_expected_is_no_thrust_whether_it_is_counted_or_not(long counts)
    {
        Assert.That(Read(new(counts, 0, 0), dragMS: 0.8).Thrust, Is.Null);
        Assert.That(rig.Raised, Is.Empty);
    }

    [Test]
    public void A_burn_in_the_air_is_the_counts_less_the_drag() =>
        Assert.That(SensedMS(Read(new(470, 0, 0), expectedMS: 5, dragMS: 0.1)), Is.EqualTo(4.8).Within(1e-6));

    [Test]
    public void A_rate_that_goes_on_is_a_new_bias()
    {
        for (int frame = 1; frame <= 3; frame++)
            Assert.That(Read(new(50 * frame, 0, 0)).Thrust, Is.Null);
        Assert.That(Quantity<Acceleration>.Of(estimate.AccelerometerBias.X).Si, Is.EqualTo(0.5).Within(1e-6));
        Assert.That(rig.Raised, Does.Contain(EventCode.UncommandedThrust));
    }

    private static double SensedMS(InertialReading<Float64> reading) => reading.Thrust.Value.DeltaV.X.Value * 1e4;

    private InertialReading<Float64> Read(AccelerometerCounts counts, double? expectedMS = null, double dragMS = 0)
    {
        Vec3<Float64> drag = new(-MetresPerSecond(dragMS), 0, 0);
        Float64 from = Seconds(second), until = Seconds(++second);
        ExpectedThrust<Float64>? expected = expectedMS is { } size
            ? new(from, until, new(1, 0, 0), MetresPerSecond(size), MetresPerSecond(2 * size), MetresPerSecond(100), true)
            : null;
        return monitor.Read(counts, from, until, expected, estimate, Scaled<Float64>.MicrometresPerSecondSquared(1), drag);
    }
}
