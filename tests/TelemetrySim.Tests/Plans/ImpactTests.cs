using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Plans;

public class ImpactTests
{
    private static readonly string Ranger = BuiltInMissions.Text("ranger7");

    [TestCase(0, -42, ScalarKind.Fixed64, TestName = "It_falls_almost_vertically")]
    [TestCase(-84.7, 311, ScalarKind.Float64, TestName = "It_hits_near_the_pole")]
    [TestCase(10, -125, ScalarKind.Float64, TestName = "It_hits_the_far_side")]
    public void It_hits_where_it_is_aimed(double latitudeDeg, double longitudeDeg, ScalarKind scalar)
    {
        FlightSetup setup = Written.Setup(AimedAt(latitudeDeg, longitudeDeg)) with { Scalar = scalar };
        StateVector last = InProcessFlight.Fly(setup).Ends(FlightOutcome.Complete).Trajectory[^1][^1];

        Vector3d hitKm = Moon.Fixed(last.Epoch).FromIcrf(last.PositionKm - Ephemeris.BuiltIn.MoonPositionKm(last.Epoch));
        var (north, east) = (double.SinCosPi(latitudeDeg / 180), double.SinCosPi(longitudeDeg / 180));
        Vector3d siteKm = new Vector3d(north.CosPi * east.CosPi, north.CosPi * east.SinPi, north.SinPi) * Moon.RadiusKm;
        Assert.That((hitKm - siteKm).Length, Is.LessThan(10));
    }

    [Test]
    public void A_site_beyond_the_limb_is_refused_with_one_that_is_not() => Assert.That(
        PlanReview.Of(Written.Mission(AimedAt(0, 140)), Ephemeris.BuiltIn).Refusal,
        Does.Contain("impact site").And.Match("it works: hit at [-0-9]+ deg of longitude"));

    [Test]
    public void An_impact_somewhere_else_is_not_complete() => Assert.That(
        Written.Fly(Ranger[..Ranger.IndexOf("[[step]]\nname = \"correction 1\"", StringComparison.Ordinal)])
            .Ends(FlightOutcome.Missed).Reason,
        Does.Contain("the distance from the impact site"));

    [Test]
    public void The_ground_can_move_the_site_and_the_time()
    {
        Impact impact = Written.Fly("ranger7", "at = '10 h'; do = 'retarget'; impact_latitude = '5 deg'; arrival = '68 h'")
            .Ends(FlightOutcome.Complete).Impact;

        Assert.That(new[] { impact.Point.LatitudeDeg, impact.Point.LongitudeDeg }, Is.EqualTo(new[] { 5, -20.677 }).Within(0.1));
        Assert.That(impact.Epoch.SecondsSince(Written.Mission("ranger7").Epoch), Is.EqualTo(68 * 3600).Within(5));
    }

    [Test]
    public void An_abort_comes_home_instead()
    {
        FlightResult flight =
            Written.Fly(Ranger.Replace("356 kg", "200 kg", StringComparison.Ordinal), "at = '5 h'; do = 'abort'");

        Assert.That(flight.Ends(FlightOutcome.Aborted).ImpactMissKm, Is.Null);
    }

    [Test]
    public void No_step_can_wait_for_a_perilune_that_is_underground() => Assert.That(
        () => Written.Mission(Ranger + Written.Tables("step", "at = 'perilune'; goal = { apolune_altitude = '500 km' }")),
        Throws.InstanceOf<InputException>().With.Message.Contain("the craft is to hit the Moon"));

    private static string AimedAt(double latitudeDeg, double longitudeDeg) => Ranger
        .Replace("-10.634", FormattableString.Invariant($"{latitudeDeg}"), StringComparison.Ordinal)
        .Replace("-20.677", FormattableString.Invariant($"{longitudeDeg}"), StringComparison.Ordinal)
        .Replace("4200 kg", "5500 kg", StringComparison.Ordinal).Replace("356 kg", "330 kg", StringComparison.Ordinal);
}
