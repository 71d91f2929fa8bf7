using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Design;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Planning;

namespace TelemetrySim.Tests.Planning;

internal sealed class MissionDesignerTests
{
    private static readonly LaunchSite Pad39A = new(28.608, -80.604), Kourou = new(5.24, -52.77);

    // From the mission reports; Apollo 17's azimuth is unconfirmed. Each arrival is the middle of lunar orbit insertion.
    [TestCase("1968-12-21T12:51:00Z", 72.124, "1968-12-24T10:01:24Z", 32.509)]
    [TestCase("1969-07-16T13:32:00Z", 72.058, "1969-07-19T17:24:49Z", 32.521)]
    [TestCase("1972-12-07T05:33:00Z", 91.5, "1972-12-10T19:50:39Z", 28.526)]
    public void Apollo_lifts_off_when_it_did(string flown, double azimuthDeg, string arrival, double inclinationDeg)
    {
        Epoch liftoff = Epoch.Parse(flown);
        TriedLaunch chosen =
            Design(new(Pad39A, liftoff.AddSeconds(-6 * 3600)) { AzimuthDeg = azimuthDeg, Arrival = Epoch.Parse(arrival) }).Chosen;
        StateVector start = MissionFile.Parse(chosen.Toml, "m.toml").Start.State;
        double cosine = start.PositionKm.Cross(start.VelocityKmS).Unit.Dot(Earth.Fixed(liftoff).Z);

        Assert.That(chosen.Launch.Liftoff.SecondsSince(liftoff) / 60, Is.Zero.Within(20));
        Assert.That(double.RadiansToDegrees(Math.Acos(cosine)), Is.EqualTo(inclinationDeg).Within(0.3));
    }

    [Test]
    public void Every_kind_is_injected_with_hardly_a_plane_change([Values] MissionKind kind)
    {
        TriedLaunch chosen = Design(new(Pad39A, Epoch.Parse("2034-09-11")) { Kind = kind }).Tried.Single();

        Assert.That(chosen.Problem, Is.Null);
        Assert.That(double.RadiansToDegrees(chosen.Plan.Steps[0].Solution.Value.Yaw.Si), Is.Zero.Within(5));
        Assert.That(
            chosen.Plan.Steps.Where(step => step.Step.Manoeuvre == Manoeuvre.OutboundCorrection).Sum(step => step.DeltaVMS),
            Is.LessThan(5));
    }

    [Test]
    public void An_azimuth_at_the_edge_of_the_sector_lifts_off_at_the_edge_of_the_window([Values(72, 108)] double azimuthDeg)
    {
        MissionDesign design = Design(new(Pad39A, Epoch.Parse("1968-12-21T09:00")) { AzimuthDeg = azimuthDeg });
        Launch edge = azimuthDeg == 72 ? design.Windows[0].Open : design.Windows[0].Close;

        Assert.That(design.Chosen.Launch.Liftoff.SecondsSince(edge.Liftoff), Is.Zero.Within(0.01));
    }

    [Test]
    public void A_site_near_the_equator_waits_for_the_Moon_to_come_within_reach()
    {
        // In a major lunar standstill. From Kourou, 72 deg reaches 18 deg of latitude.
        var request = new DesignRequest(Kourou, Epoch.Parse("2025-03-04")) { Kind = MissionKind.Flyby };
        TriedLaunch chosen = Design(request).Chosen;
        double DeclinationDeg(Epoch epoch) => double.RadiansToDegrees(Math.Asin(Ephemeris.BuiltIn.MoonPositionKm(epoch).Unit.Z));

        Assert.That(DeclinationDeg(request.After + request.Transfer), Is.GreaterThan(27));
        Assert.That(DeclinationDeg(chosen.Plan.Perilune.Value), Is.EqualTo(18).Within(1));
    }

    [Test]
    public void A_launch_that_fails_its_check_gives_way_to_the_next()
    {
        int checks = 0;
        MissionDesign design = new MissionDesigner(Ephemeris.BuiltIn, _ => checks++ == 0 ? "no" : null)
            .Design(new(Pad39A, Epoch.Parse("2034-09-11")) { Kind = MissionKind.Flyby });

        Assert.That(design.Tried.Select(tried => tried.Problem), Is.EqualTo(new[] { "no", null }));
        Assert.That(design.Chosen.Launch.Liftoff, Is.InRange(design.Windows[1].Open.Liftoff, design.Windows[1].Close.Liftoff));
    }

    private static MissionDesign Design(DesignRequest request) => new MissionDesigner(Ephemeris.BuiltIn).Design(request);
}
