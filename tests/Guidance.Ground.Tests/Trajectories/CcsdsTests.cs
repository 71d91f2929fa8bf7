using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

public class CcsdsTests
{
    [Test]
    public void Both_notations_are_read()
    {
        AssertIsThePath(Oem);
        AssertIsThePath(OemXml);
        string padding = string.Concat(Enumerable.Repeat("<!-- long -->", 100_000));
        AssertIsThePath("\n\n" + OemXml.With("\n", "").With("<header>", padding + "<header>"));
        Assert.That(Read(Opm).States, Is.EqualTo(new[] { First }));
    }

    [TestCase("2026-04-02T", "2026-092T")]
    [TestCase(" 0.25\n", " 0.25 1e-3 0 0\n")]
    [TestCase("\n", "\n\nCOMMENT X = 1\n")]
    [TestCase("-170.0 1.00 7.50 0.25\n",
        "-170.0 1.00 7.50 0.25\nCOVARIANCE_START\nEPOCH = 2026-04-02T00:00:00\n1\n2 3\nCOVARIANCE_STOP")]
    [TestCase("CCSDS_OEM_VERS = 2.0", "Orion, as flown\nccsds_oem_vers=1.0")]
    [TestCase("CENTER_NAME = EARTH", "center_name\t=\tEarth")]
    public void What_the_standard_allows_or_people_do_changes_nothing(string old, string replacement) =>
        AssertIsThePath(Oem.With(old, replacement));

    [TestCase("= EARTH", "= MARS BARYCENTER", 7, "centre 'MARS BARYCENTER'")]
    [TestCase("EME2000", "MCI", 8, "frame 'MCI'")]
    [TestCase("UTC", "UT1", 9, "time system 'UT1'")]
    [TestCase("2.0", "4.0", 1, "version '4.0'")]
    [TestCase("OEM_VERS", "OMM_VERS", 1, "message 'OMM'")]
    [TestCase("CCSDS_OEM_VERS = 2.0", "", 4, "CCSDS_OEM_VERS")]
    [TestCase("REF_FRAME = EME2000", "", 12, "REF_FRAME is missing")]
    [TestCase("OBJECT_ID = 1", "USABLE_STOP_TIME = 2026-04-02T00:01:00", 6, "not a keyword")]
    [TestCase("550.0", "NaN", 14, "'NaN' is not a number")]
    [TestCase("550.0", "550,0", 14, "decimal point")]
    [TestCase("T00:01:00", "T00:03:00", 15, "out of order")]
    public void What_cannot_be_read_is_named_with_its_line(string old, string replacement, int line, string cause) =>
        AssertRefused(Oem.With(old, replacement), line, cause);

    [Test]
    public void Errors_in_an_OPM_or_in_XML_name_their_line()
    {
        AssertRefused(Opm.With("[km]", "[m]"), 7, "only km");
        AssertRefused(Opm + "MAN_EPOCH_IGNITION = 2026-04-02T01:00:00\n", 13, "no MAN_DURATION");
        AssertRefused("\n" + OemXml.With("GCRF", "MCI"), 4, "frame 'MCI'");
        AssertRefused(OemXml.With("<Y>1000</Y>", "<Y>?</Y>"), 7, "not a number");
    }

    [Test]
    public void XML_entities_are_never_expanded() => AssertRefused(
        OemXml.With("<oem ", "<!DOCTYPE oem [<!ENTITY name 'PROBE'>]><oem ").With(">PROBE<", ">&name;<"), 3, "undeclared entity");

    [TestCase("TAI", 37)]
    [TestCase("GPS", 18)]
    [TestCase("TT", 69.184)]
    [TestCase("TDB", 69.185635)] // Horizons prints this difference for the day.
    public void The_time_system_is_honoured(string scale, double aheadSeconds) =>
        Assert.That(First.Epoch.SecondsSince(Read(Opm.With("UTC", scale)).Start), Is.EqualTo(aheadSeconds).Within(3e-5));

    [Test]
    public void A_leap_second_is_a_second()
    {
        Trajectory trajectory = Read(Oem.With("2026-04-02T00:00:00", "2016-12-31T23:59:00")
            .With("2026-04-02T00:01:00", "2016-12-31T23:59:60").With("2026-04-02T00:02:00", "2017-01-01T00:00:59"));

        Assert.That(trajectory.At(Epoch.Parse("2017-01-01T00:00:00Z")).PositionKm.X, Is.EqualTo(7061).Within(1e-6));
    }

    [TestCase("MOON", 1)]
    [TestCase("EARTH-MOON BARYCENTER", 0.0121505856)]
    public void The_centre_is_honoured(string centre, double shareOfMoon)
    {
        StateVector moon = Ephemeris.BuiltIn.MoonState(First.Epoch);
        StateVector expected = new(
            First.Epoch, First.PositionKm + moon.PositionKm * shareOfMoon, First.VelocityKmS + moon.VelocityKmS * shareOfMoon);

        AssertNear(Read(Opm.With("EARTH", centre)).States[0], expected, 1e-3, 1e-8);
    }

    // One state in five frames: Vallado, Fundamentals of Astrodynamics and Applications, example 3-15. UT1 - UTC was -0.44 s.
    [TestCase("ITRF-93", "-1033.4793830 7901.2952754 6380.3565958 -3.225636520 -2.872451450 5.531924446", 0.3)]
    [TestCase("TOD", "5094.5162030 6127.3652784 6380.3445327 -4.746088385 0.786078324 5.531931288", 0.003)]
    [TestCase("TEME", "5094.18016210 6127.64465950 6380.34453270 -4.746131487 0.785818041 5.531931288", 0.003)]
    [TestCase("MOD", "5094.0283745 6127.8708164 6380.2485164 -4.746263052 0.786014045 5.531790562", 0.003)]
    public void The_frame_is_honoured(string frame, string state, double toleranceKm)
    {
        const string time = "2004-04-06T07:51:28.386009";
        string header = Oem[..Oem.IndexOf("START_TIME", StringComparison.Ordinal)].With("EME2000", frame);
        StateVector gcrf =
            new(Epoch.Parse(time), new(5102.508958, 6123.011401, 6378.136928), new(-4.74322016, 0.79053650, 5.53375528));

        AssertNear(Read($"{header}META_STOP\n{time} {state}\n").States[0], gcrf, toleranceKm, toleranceKm / 1000);
    }

    [Test]
    public void Only_the_useable_span_is_served()
    {
        Trajectory trajectory = Read(Oem.With("META_STOP", "USEABLE_START_TIME = 2026-04-02T00:00:30\nMETA_STOP"));

        Assert.That(trajectory.States.Select(state => state.PositionKm.X), Is.EqualTo(new[] { 7030.0, 7060, 7120 }).Within(1e-6));
        Assert.That(() => trajectory.At(First.Epoch), Throws.Exception.Message.Contains("useable span"));
    }

    [Test]
    public void Segments_are_never_interpolated_together()
    {
        string second = Oem[Oem.IndexOf("META_START", StringComparison.Ordinal)..];
        string touching = second.With("T00:02", "T00:04").With("T00:01", "T00:03").With("T00:00", "T00:02");
        Trajectory trajectory = Read(Oem + touching + second.With("T00:0", "T01:0"));
        double XAt(double seconds) => trajectory.At(First.Epoch.AddSeconds(seconds)).PositionKm.X;

        Assert.That(new[] { XAt(119), XAt(120), XAt(121) }, Is.EqualTo(new[] { 7119.0, 7000, 7001 }).Within(1e-6));
        Assert.That(trajectory.States, Has.Count.EqualTo(9));
        Assert.That(() => XAt(1000), Throws.Exception.Message.Contains("gap between two segments"));
        AssertRefused(Oem + second.With("PROBE", "STAGE"), 17, "more than one object");
    }
}
