using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Loads;

/// <summary>On a circular orbit by the book, from a start that is 3 km out.</summary>
public class NavigationFilterTests
{
    private const double RadiusM = 30_000e3;
    private static readonly double SpeedMS = Math.Sqrt(3.986004418e14 / RadiusM);

    private static readonly Epoch Zero = Epoch.Parse("2028-01-05T00:00:00Z");

    private static IEnumerable<TestCaseData> Refused() => new (object[] Given, string Cause)[]
    {
        ([Fix(5)], "comes too late"),
        ([Fix(10)], "comes too late"),
        ([Fix(-1)], "before the start"),
        ([Fix(15), Fix(20.001)], "later than the update"),
        ([Fix(20), Fix(20)], "second from its sensor"),
        ([Fix(20) with { Position = null }], "measures nothing"),
        ([new AccelerometerCounts(0, 0, 100)], "no accelerometer counts"),
        ([new CycleFrame(At(20), new(0, 0, 100))], "no accelerometer counts"),
        ([Sensed(10, 20, default)], "made with an Accelerometer"),
        ([Fix(15), new Hello()], "Hello is not a measurement"),
        (["fix"], "String is not a measurement"),
        ([.. Enumerable.Range(1, 86).Select(tenth => (object)Fix(10 + tenth / 10.0))], "several updates"),
    }.Select((each, index) => new TestCaseData(each.Given, each.Cause).SetArgDisplayNames($"{index}", each.Cause));

    [Test]
    public void A_fix_is_used_at_its_own_time([Values(0, 0.001, 0.2, 9.999)] double ageS)
    {
        NavigationFilter filter = Filter();
        NavigationEstimate[] estimates = [.. Enumerable.Range(1, 20).Select(n => filter.Update(At(10 * n), Fix(10 * n - ageS)))];

        Assert.That(estimates.Select(each => (each.Report.Accepted, each.Report.Rejected)), Is.All.EqualTo((3, 0)));
        Assert.That((estimates[^1].State.PositionKm * 1000 - TruthM(200)).Length, Is.LessThan(30));
    }

    [Test]
    public void Fixes_of_several_times_are_taken_in_order_and_counted_once()
    {
        NavigationFilter filter = Filter();

        Assert.That(filter.Update(At(30), Fix(30), Fix(0), Fix(12)).Report.Accepted, Is.EqualTo(9));
        Assert.That(filter.Update(At(30)).Report.Accepted, Is.Zero);
    }

    [Test]
    public void What_the_computer_leaves_out_is_counted_as_rejected()
    {
        var metre = Quantity<Length>.FromSi(1);
        FilterReport report = Filter().Update(
            At(30), Fix(10), Fix(10) with { Time = At(20) }, Fix(30) with { PositionError = default },
            new StationTracking(At(30), Station: 3, metre, null, metre, default)).Report;

        Assert.That((report.Accepted, report.Rejected), Is.EqualTo((3, 7)));
    }

    [TestCaseSource(nameof(Refused))]
    public void What_cannot_be_taken_is_refused_and_changes_nothing(object[] given, string cause)
    {
        NavigationFilter filter = Filter(), untroubled = Filter();
        filter.Update(At(10));
        untroubled.Update(At(10));

        Assert.That(() => filter.Update(At(20), given), Throws.TypeOf<InputException>().With.Message.Contain(cause));
        Assert.That(filter.Update(At(12), Fix(12)), Is.EqualTo(untroubled.Update(At(12), Fix(12))));
    }

    /// <summary>
    /// From 100 s to 160 s it thrusts at 0.5 m/s2 across its plane, where Hill's equations give the path. No fix comes from 120 s
    /// to 200 s, and no reading from 40 s to 60 s.
    /// </summary>
    [Test]
    public void An_accelerometer_carries_the_estimate_through_a_burn([Values] ScalarKind scalar)
    {
        double rate = SpeedMS / RadiusM;
        double Lift(double seconds) => seconds > 0 ? 0.5 * (1 - Math.Cos(rate * seconds)) / (rate * rate) : 0;
        Vector3d PathM(int second) => TruthM(second) + new Vector3d(0, 0, Lift(second - 100) - Lift(second - 160));
        double ErrorM(Accelerometer accelerometer, out double sigmaM)
        {
            NavigationFilter filter = Filter(accelerometer, scalar);
            NavigationEstimate estimate = null;
            for (int second = 5; second <= 200; second += 5)
            {
                List<object> given = second <= 120 ? [Fix(second) with { Position = PathM(second).SiAs<Length>() }] : [];
                if (accelerometer is not null && second is <= 40 or > 60)
                    given.Add(Sensed(second - 5, second, new(5e-4 * 5, 0, second is > 100 and <= 160 ? 2.5 : 0)));
                estimate = filter.Update(At(second), given);
            }
            sigmaM = estimate.PositionSigmaM.Length;
            return (estimate.State.PositionKm * 1000 - PathM(200)).Length;
        }

        Assert.That(ErrorM(null, out _), Is.GreaterThan(1500));
        Assert.That(ErrorM(new(), out double claimedM), Is.LessThan(10).And.LessThan(claimedM));
    }

    [TestCase(5, 15, 1, "comes too late")]
    [TestCase(14, 20, 1, "overlaps")]
    [TestCase(20, 20, 1, "does not end after")]
    [TestCase(15, 20, 51, "RangeMS2")]
    [TestCase(15, 20, double.NaN, "RangeMS2")]
    public void A_reading_that_cannot_be_taken_is_refused_and_changes_nothing(int from, int until, double deltaVMS, string cause)
    {
        NavigationFilter filter = Filter(new()), untroubled = Filter(new());
        filter.Update(At(10));
        untroubled.Update(At(10));

        Assert.That(
            () => filter.Update(At(20), Sensed(10, 15, new(1, 0, 0)), Sensed(from, until, new(deltaVMS, 0, 0))),
            Throws.TypeOf<InputException>().With.Message.Contain(cause));
        Assert.That(filter.Update(At(20)), Is.EqualTo(untroubled.Update(At(20))));
    }

    private static SensedDeltaV Sensed(int from, int until, Vector3d deltaVMS) =>
        new(Zero + At(from), Zero + At(until), deltaVMS);

    private static Duration At(double seconds) => Duration.FromSeconds(seconds);

    private static Vector3d TruthM(double seconds) =>
        new Vector3d(Math.Cos(seconds * SpeedMS / RadiusM), Math.Sin(seconds * SpeedMS / RadiusM), 0) * RadiusM;

    private static StateFix Fix(double seconds) =>
        new(At(seconds), TruthM(seconds).SiAs<Length>(), null, Quantity<Length>.FromSi(50), default);

    private static NavigationFilter Filter(Accelerometer accelerometer = null, ScalarKind scalar = ScalarKind.Float64) => new(
        new(Zero, new(RadiusM / 1000 + 3, 0, 0), new(0, SpeedMS / 1000, 0)), 3_000, 1, At(300), scalar: scalar,
        accelerometer: accelerometer);
}
