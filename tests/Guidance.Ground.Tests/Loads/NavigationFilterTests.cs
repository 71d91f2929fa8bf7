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

    private static Duration At(double seconds) => Duration.FromSeconds(seconds);

    private static Vector3d TruthM(double seconds) =>
        new Vector3d(Math.Cos(seconds * SpeedMS / RadiusM), Math.Sin(seconds * SpeedMS / RadiusM), 0) * RadiusM;

    private static StateFix Fix(double seconds) =>
        new(At(seconds), TruthM(seconds).SiAs<Length>(), null, Quantity<Length>.FromSi(50), default);

    private static NavigationFilter Filter() => new(
        new(Epoch.Parse("2028-01-05T00:00:00Z"), new(RadiusM / 1000 + 3, 0, 0), new(0, SpeedMS / 1000, 0)), 3_000, 1, At(300));
}
