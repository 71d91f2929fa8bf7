using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using CsCheck;
using Guidance.Ground.Tests.Trajectories;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Tracking;

/// <summary>make-pass.py works out pass.tdm with ERFA.</summary>
public class TdmTests
{
    private static readonly string Pass =
        File.ReadAllText(TestPaths.InRepository("tests/Guidance.Ground.Tests/Tracking/pass.tdm"));
    private static readonly string PassXml = AsXml(Pass);
    private static readonly GroundStation Madrid = new("Madrid", 40.4, -4.2, 800), Weilheim = new("Weilheim", 47.9, 11.1, 660);
    private static readonly Trajectory Line = new("Probe", [new Segment([At(0), At(1000), At(2000)])]);

    private const string Beacon = """
        CCSDS_TDM_VERS = 1.0
        CREATION_DATE = 2026-04-03T00:00:00
        META_START
        TIME_SYSTEM = UTC
        PARTICIPANT_1 = PROBE
        PARTICIPANT_2 = DISH
        PATH = 1,2
        META_STOP
        DATA_START
        RECEIVE_FREQ_2 = 2026-04-02T00:10:00.5 2199987000.25
        DATA_STOP

        """;

    [Test]
    public void Every_observable_is_as_an_independent_model_has_it([Values] bool xml)
    {
        TrackingResiduals residuals = Compare(xml ? PassXml : Pass);

        Assert.That(residuals.Unused, Is.Empty);
        Assert.That(residuals.Series.Sum(series => series.Residuals.Count), Is.EqualTo(48));
        foreach (ResidualSeries series in residuals.Series)
            Assert.That(series.Largest, Is.LessThan(series.Unit switch { "m" => 0.5, "m/s" => 2e-4, _ => 1e-5 }), series.Name);
        Assert.That(residuals.Series.Select(series => series.BiasHz).OfType<double>(), Is.EqualTo([125, 0]).Within(0.01));
        Assert.That(residuals.Warnings, Has.Count.EqualTo(1).And.One.Contains("whole round trip"));
    }

    [Test]
    public void A_transmit_delay_moves_the_tags_of_what_is_sent()
    {
        string late = Pass.With("TIMETAG_REF = TRANSMIT", "TIMETAG_REF = TRANSMIT\nTRANSMIT_DELAY_1 = 60")
            .With("PATH = 3,2\n", "PATH = 3,2\nTRANSMIT_DELAY_3 = 60\n").With("_3 = 2026-04-02T00:00", "_3 = 2026-04-01T23:59");
        // A range includes the delay, here as half a minute of light.
        late = Regex.Replace(late, "(?s)TRANSMIT_DELAY_1.*?DATA_STOP", segment => Regex.Replace(
            segment.Value, @"T00:(\d\d)(\S+) (\S+)", record => FormattableString.Invariant(
                $"T00:{Parsed(record, 1) - 1:00}{record.Groups[2]} {Parsed(record, 3) + 30 * 299_792.458}")));

        TrackingResiduals residuals = Compare(late);

        Assert.That(residuals.Series.Where(series => series.Unit == "m").Max(series => series.Largest), Is.LessThan(0.5));
        Assert.That(residuals.Series.Select(series => series.BiasHz).OfType<double>(), Is.EqualTo([125, 0]).Within(0.01));
    }

    // The shifts in right ascension and declination are the almanac's, for a Sun at longitude 11.8 degrees of J2000.
    [TestCase("NO", 1), TestCase("YES", 0)]
    public void Yearly_aberration_is_corrected_unless_it_has_been(string applied, int share)
    {
        const double Constant = 0.0056932, Sun = 11.8 * Math.PI / 180, Tilt = 23.439 * Math.PI / 180;
        var (ra, dec) = (Math.Atan2(-38_200, -302_400), Math.Asin(120_300 / 327_700.0));
        double acrossDeg = -Constant * (Math.Cos(ra) * Math.Cos(Sun) * Math.Cos(Tilt) + Math.Sin(ra) * Math.Sin(Sun));
        double upDeg = -Constant * (
            Math.Cos(Sun) * (Math.Sin(Tilt) * Math.Cos(dec) - Math.Cos(Tilt) * Math.Sin(ra) * Math.Sin(dec))
            + Math.Cos(ra) * Math.Sin(dec) * Math.Sin(Sun));

        TrackingResiduals residuals =
            Compare(Pass.With("RADEC", $"RADEC\nCORRECTION_ABERRATION_YEARLY = 0.0056932\nCORRECTIONS_APPLIED = {applied}"));

        Assert.That(
            new[] { MeanOf(residuals, "right ascension"), MeanOf(residuals, "declination") },
            Is.EqualTo([share * acrossDeg, share * upDeg]).Within(2e-4));
    }

    [Test]
    public void Diurnal_aberration_moves_a_sight_eastwards()
    {
        // The X angle of an XEYN mount grows to the east.
        double x = Parsed(Regex.Match(Pass, @"(?s)XEYN.*?ANGLE_1 = \S+T00:20\S+ (\S+)"), 1) * Math.PI / 180;

        TrackingResiduals residuals = Compare(
            Pass.With("XEYN", "XEYN\nCORRECTION_ABERRATION_DIURNAL = 0.01\nCORRECTIONS_APPLIED = NO").With("XSYE", "HADEC"));

        Assert.That(MeanOf(residuals, "X angle"), Is.EqualTo(0.01 * Math.Cos(x)).Within(1e-4));
    }

    [TestCase(":00.5", ":00:500000")]
    [TestCase("2026-04-02T00:10", "2026-092T00:10")]
    [TestCase("2026-04-02T00:10:00.5", "2 Apr 2026 00:10:00.500")]
    [TestCase("TIME_SYSTEM", "SYSTEM TIME")]
    [TestCase("2026-04-03T00:00:00", "3/4/2026")]
    [TestCase("1 = PROBE\nPARTICIPANT_2 = DISH\nPATH = 1,2\nMETA_STOP\nDATA_START\nRECEIVE_FREQ_2",
        "1 = DISH\nPARTICIPANT_2 = PROBE\nPATH = 2, 1\nMETA_STOP\nDATA_START\nRECEIVE_FREQ_1")]
    [TestCase("1 = PROBE\nPARTICIPANT_2 = DISH\nPATH = 1,2", "1 = PROBE\nPARTICIPANT_2 = DISH\nPATH = 2,1")]
    [TestCase("PATH = 1,2\n", "RECEIVER = SDR\n")]
    [TestCase("RECEIVE_FREQ_2 = ", "COMMENT locked\n\treceive_freq\t=\t")]
    [TestCase("CCSDS", "Last night's pass\nCCSDS")]
    public void What_stations_really_write_changes_nothing(string old, string replacement)
    {
        TrackingSegment read = Read(Beacon.With(old, replacement)).Segments.Single();

        Assert.That(read.Path, Is.EqualTo(new SignalPath(null, "PROBE", "DISH")));
        Assert.That(read.Records, Is.EqualTo(
            [new TrackingRecord(Epoch.Parse("2026-04-02T00:10:00.5"), Observable.Frequency, 2_199_987_000.25)]));
    }

    [TestCase("= UTC", "= SCLK", 4, "time system 'SCLK'")]
    [TestCase("TIME_SYSTEM = UTC", "", 10, "TIME_SYSTEM is missing")]
    [TestCase("PARTICIPANT_1 = PROBE", "", 11, "PARTICIPANT_1 is missing")]
    [TestCase("1,2", "down", 7, "not a list of participants")]
    [TestCase("1,2", "1,2\nCORRECTION_RECEIVE = 5", 8, "CORRECTIONS_APPLIED")]
    [TestCase("1,2", "1,2\nTIMETAG_REF = BOUNCE", 8, "none of RECEIVE, TRANSMIT")]
    [TestCase("000.25", "000,25", 10, "decimal point")]
    [TestCase(" 2199987000.25", "", 10, "a time and a number")]
    [TestCase("2026-04-02T00:10:00.5", "04/02/2026 00:10:00", 10, "day or the month")]
    [TestCase("1.0", "3.0", 1, "version '3.0'")]
    public void What_cannot_be_read_is_named_with_its_line(string old, string replacement, int line, string cause) => Assert.That(
        () => Read(Beacon.With(old, replacement)),
        Throws.TypeOf<InputException>().With.Message.StartWith($"f:{line}: ").And.Message.Contain(cause));

    [Test]
    public void What_cannot_be_used_is_counted_and_named()
    {
        string text =
            Pass.With("RANGE_UNITS = s", "RANGE_UNITS = RU").With("XSYE", "HADEC").With("DOPPLER_INSTANTANEOUS", "PC_N0")
            .With("RANGE = 2026-04-02T00:30", "RANGE = 2026-04-02T05:30");

        Assert.That(Compare(text).Unused.Select(kind => $"{kind.Count} {kind.Type}: {kind.Reason}"), Is.EqualTo(
        [
            "3 PC_N0: this type is not modelled", "3 RANGE: its unit is 'RU'",
            "3 ANGLE_1: the ANGLE_TYPE is none of AZEL, RADEC, XEYN and XSYE",
            "3 ANGLE_2: the ANGLE_TYPE is none of AZEL, RADEC, XEYN and XSYE", "3 range: the reference does not cover its time",
        ]));
    }

    [Test]
    public void What_is_missing_is_asked_for_by_its_option()
    {
        GroundStation anywhere = Madrid with { Name = null };

        Assert.That(new TrackingSetup([]).Missing(Read(Beacon)), Is.EqualTo(
            ["--station LAT,LON,HEIGHT for 'DISH'", "--frequency for the craft's carrier, such as 2216.5MHz"]));
        Assert.That(new TrackingSetup([anywhere], 2.2e9).Missing(Read(Beacon)), Is.Empty);
        Assert.That(
            new TrackingSetup([anywhere]).Missing(Read(Pass)), Has.One.Contains("NAME=LAT,LON,HEIGHT for 'MADRID', 'WEILHEIM'"));
        Assert.That(() => new TrackingResiduals(Read(Beacon), Line, new([anywhere], 8.4e9)),
            Throws.Exception.Message.Contains("--frequency"));
    }

    [Test]
    public void A_station_on_the_wrong_side_of_the_Earth_is_noticed() => Assert.That(
        new TrackingResiduals(Read(Pass), Line, new([Madrid with { LatitudeDeg = -40, LongitudeDeg = 176 }, Weilheim])).Warnings,
        Has.One.Contains("below the horizon of 'MADRID'"));

    [TestCase("35.4,-116.9,1002")]
    [TestCase(" 35.4° N, 116.9 deg w, 1.002km")]
    public void A_station_is_read_and_survives_the_Earth_fixed_frame(string text)
    {
        GroundStation station = GroundStation.Parse($"DSS-14 ={text}");

        Assert.That($"{GroundStation.At(station.Name, station.EarthFixedKm)}", Is.EqualTo("DSS-14=35.4,-116.9,1002"));
    }

    [TestCase("52.8,6.4"), TestCase("116.9,35.4,0"), TestCase("52,8,6,4,60"), TestCase("52.8,6.4,60km"), TestCase("1.2.3,0,0")]
    public void A_place_that_is_none_is_refused(string text) => Assert.Throws<InputException>(() => GroundStation.Parse(text));

    [Test]
    public void A_wild_record_is_counted_and_does_not_move_the_bias()
    {
        string Record(int i) => $"RECEIVE_FREQ_2 = 2026-04-02T00:10:00.{i:00} {2_199_987_000 + i % 3 + (i == 7 ? 50_000 : 0)}\n";
        string text = Regex.Replace(Beacon, "RECEIVE_FREQ.*\n", string.Concat(Enumerable.Range(0, 60).Select(Record)));
        var setup = new TrackingSetup([Madrid with { Name = null }], 2.2e9);

        var residuals = new TrackingResiduals(Read(text), Line, setup);

        Assert.That(residuals.BiasHz, Is.EqualTo(new TrackingResiduals(Read(Beacon), Line, setup).BiasHz + 0.75).Within(0.1));
        Assert.That(residuals.Unused.Single().Count, Is.EqualTo(1));
    }

    [Test]
    public void What_is_written_reads_back_with_its_stations()
    {
        TrackingRecord[] records = [new(At(5).Epoch, Observable.Range, 320_000.5), new(At(5).Epoch, Observable.RangeRate, -1.25)];
        SignalPath[] paths = [new("Madrid", "Probe", "Madrid"), new("Weilheim", "Probe", "Madrid"), new(null, "Probe", "Madrid")];
        using var text = new StringWriter();
        TdmWriter.Write(
            text, new([.. paths.Select(path => new TrackingSegment(path, records))]) { Stations = [Madrid, Weilheim] });

        TrackingData back = Read(text.ToString());

        Assert.That(back.Stations, Is.EqualTo([Madrid, Weilheim]));
        Assert.That(back.Segments.Select(segment => segment.Path), Is.EqualTo(paths));
        Assert.That(back.Segments[0].Records.Select(record => record.Value), Is.EqualTo([320_000.5, -1.25]));
    }

    [Test]
    public void A_file_cut_anywhere_is_an_error([Values] bool xml)
    {
        string whole = (xml ? AsXml(Beacon) : Beacon).TrimEnd();
        for (int length = 0; length < whole.Length; length++)
            Assert.Throws<InputException>(() => Read(whole[..length]), whole[..length]);
    }

    [Test]
    public void Damage_gives_residuals_or_an_input_error_and_nothing_else([Values] bool xml)
    {
        string text = xml ? PassXml : Pass;
        var scraps = Gen.OneOf<string>(
            "", "\n", " ", ",", "-", "=", "<", "</data>", "<data/>", "9999999999999", "e308", "e14", "0", "3", "X", ":", "٣");
        Gen.Select(Gen.Int[0, text.Length - 1], Gen.Int[0, 60], scraps).Holds(
            (at, lost, scrap) =>
            {
                try
                {
                    string damaged = text[..at] + scrap + text[Math.Min(text.Length, at + lost * (lost % 2))..];
                    return Compare(damaged).Series.All(series => double.IsFinite(series.Rms));
                }
                catch (InputException e)
                {
                    return e.File == "f";
                }
            },
            cases: 1000);
    }

    // An independent model gives -826.8 Hz and 0.097 m/s.
    [Test]
    public void Dwingeloo_s_Doppler_fits_Artemis_I()
    {
        var residuals = new TrackingResiduals(
            TdmFile.Read(TestPaths.ReferenceData("tracking/CAMRAS_Orion_20221130_quad_v2.tdm")),
            TrajectoryFile.Read(TestPaths.ReferenceData("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc")),
            new([GroundStation.Parse("52.8120194,6.3961694,60")], 2216.5e6));

        Assert.That(residuals.Series.Single().Residuals, Has.Count.EqualTo(20_832));
        Assert.That(residuals.BiasHz, Is.EqualTo(-826.8).Within(0.5));
        Assert.That(residuals.Rms("m/s"), Is.EqualTo(0.097).Within(0.003));
    }

    private static double Parsed(Match match, int group) => double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);

    private static double MeanOf(TrackingResiduals residuals, string name) =>
        residuals.Series.Single(series => series.Name.EndsWith(name, StringComparison.Ordinal)).Mean;

    private static StateVector At(double seconds)
    {
        Vector3d velocityKmS = new(-2, 1.5, 0.25);
        Epoch epoch = AtomicTime.After(Epoch.Parse("2026-04-02T00:00:00Z"), seconds);
        return new(epoch, new Vector3d(-300_000, -40_000, 120_000) + velocityKmS * seconds, velocityKmS);
    }

    private static TrackingData Read(string text)
    {
        using var file = new TextFile(new MemoryStream(Encoding.UTF8.GetBytes(text)), "f");
        return TdmFile.Read(file);
    }

    private static TrackingResiduals Compare(string text) => new(Read(text), Line, new([Madrid, Weilheim]));

    private static string AsXml(string kvn)
    {
        string body = kvn[kvn.IndexOf("META_START", StringComparison.Ordinal)..];
        body = Regex.Replace(body, @"(\w+) = (20\S+T\S+) (\S+)", "<observation><EPOCH>$2</EPOCH><$1>$3</$1></observation>");
        body = Regex.Replace(body, @"(\w+) = (.+)", "<$1>$2</$1>").With("META_START", "<segment><metadata>")
            .With("META_STOP", "</metadata>").With("DATA_START", "<data>").With("DATA_STOP", "</data></segment>");
        return $"<?xml version=\"1.0\"?>\n<tdm id=\"CCSDS_TDM_VERS\" version=\"2.0\"><header/><body>\n{body}</body></tdm>\n";
    }
}
