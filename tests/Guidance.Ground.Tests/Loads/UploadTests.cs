using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Tests.Missions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Tests.Loads;

public class UploadTests
{
    private const double Day = Epoch.SecondsPerDay;

    [Test]
    public void The_sky_fits_the_ephemeris_in_every_decade([Range(1960, 2059, 11)] int year)
    {
        Epoch start = Epoch.Parse($"{year}-06-01");
        EphemerisFit sky = EphemerisFit.Over(Ephemeris.BuiltIn, start, EphemerisFit.LongestSpan);
        TestContext.Out.WriteLine($"Moon {sky.MoonErrorKm * 1e6:0.0} mm, Sun {sky.SunErrorKm:0.0} km");
        Assert.That(sky.Segments, Has.Length.EqualTo(SkySegment.MaxCount));
        Assert.That(sky.MoonErrorKm, Is.LessThan(1e-5));
        Assert.That(sky.SunErrorKm, Is.LessThan(3));
        Assert.That(MoonMissKm(sky.Segments, start, 1_234_567), Is.LessThan(1e-5));
    }

    [TestCase("", 9, Description = "An abort brings any mission home.")]
    [TestCase("[return]", 9)]
    [TestCase("[lunar_orbit]", 27.5, Description = "Its thrusters may need weeks.")]
    [TestCase("[lunar_orbit]\nstay = '10 d'\n[return]", 36.5)]
    public void The_sky_reaches_past_perilune(string tables, double days)
    {
        Upload upload = Upload.For(MinimalMission.Plus(tables), Ephemeris.BuiltIn);
        double pastPerilune = upload.Plan.Load.SkyEnd.Seconds - upload.Plan.Pass.Value.Arrival.Value.Seconds;
        Assert.That(pastPerilune / Day, Is.InRange(days, days + 0.75));
        Assert.That(
            upload.Sky.Select(segment => (int)segment.Index), Is.EqualTo(Enumerable.Range(0, upload.Plan.Load.SkySegments)));
    }

    [Test]
    public void The_margin_gives_way_at_the_end_of_the_ephemeris()
    {
        Mission mission = MinimalMission.With("1968-12-21", "2060-01-26", "1968-12-24T10:01:39Z", "2060-01-29T23:50:00Z");
        Upload upload = Upload.For(mission, Ephemeris.BuiltIn);
        Assert.That(MoonMissKm(upload.Sky, upload.Epoch, upload.Plan.Pass.Value.Arrival.Value.Seconds), Is.LessThan(1e-4));
        Assert.That(upload.MoonFitErrorKm, Is.LessThan(1e-4));
    }

    [TestCase("1955-01-01", "1955-01-04")]
    [TestCase("2060-01-28", "2060-01-31")]
    public void A_mission_outside_the_ephemeris_is_refused_at_its_start(string start, string arrival) => Assert.That(
        () => Upload.For(MinimalMission.With("1968-12-21", start, "1968-12-24", arrival), Ephemeris.BuiltIn),
        Throws.TypeOf<InputException>().With.Message.StartsWith("m.toml:4: ").And.Message.Contains("outside the ephemeris"));

    [Test]
    public void A_span_past_the_limit_is_refused() => Assert.That(
        () => EphemerisFit.Over(Ephemeris.BuiltIn, default, Duration.FromSeconds(95 * Day)),
        Throws.TypeOf<InputException>().With.Message.Contains("limit of 94"));

    /// <summary>Sums the series by its definition, cos(k acos x), to share nothing with the fit.</summary>
    private static double MoonMissKm(SkySegment[] sky, Epoch start, double seconds)
    {
        SkySegment s = sky[(int)(seconds / SkySegment.Span.Seconds)];
        double angle = Math.Acos(2 * (seconds / SkySegment.Span.Seconds - s.Index) - 1);
        Vector3d sumM = new[] { s.Moon0, s.Moon1, s.Moon2, s.Moon3, s.Moon4, s.Moon5, s.Moon6, s.Moon7 }
            .Select((coefficient, k) => Vector3d.SiOf(coefficient) * Math.Cos(k * angle))
            .Aggregate((a, b) => a + b);
        return (sumM / 1000 - Ephemeris.BuiltIn.MoonPositionKm(start.AddSeconds(seconds))).Length;
    }
}
