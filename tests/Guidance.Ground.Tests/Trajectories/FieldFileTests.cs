using System.Text.RegularExpressions;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

/// <summary>One orbit, worked out elsewhere, as GMAT, STK, SPICE, Horizons and spreadsheets write it.</summary>
public class FieldFileTests
{
    private const string Title = "Satellite-Demo:  Fixed Position & Velocity";

    private static readonly Epoch Zero = Epoch.Parse("2027-03-14T06:00:00Z"), Then = Epoch.Parse("2027-03-14T06:02:30Z");
    private static readonly Vector3d TruthKm = new(6892.931976, 3563.405462, 1946.697276);

    internal static string PathOf(string name) =>
        TestPaths.InRepository($"tests/Guidance.Ground.Tests/Trajectories/Cases/{name}");

    internal static string Text(string name) => File.ReadAllText(PathOf(name));

    [TestCase("gmat-report.txt")]
    [TestCase("gmat-report-mjd.txt")]
    [TestCase("slash-date-day-over-12.csv")]
    [TestCase("spacecraft-type9.bsp")]
    [TestCase("stk-blank-padded-epoch.e")]
    [TestCase("stk-end-marker.e")]
    [TestCase("stk-text-report.txt")]
    [TestCase("stop-after-useable.oem")]
    [TestCase("submicrosecond.oem")]
    [TestCase("units-line.csv")]
    public void It_is_the_orbit(string name) => AssertIsTheOrbit(TrajectoryFile.Read(PathOf(name)));

    // The file's TDB is 33 microseconds from ours.
    [Test]
    public void Horizons_may_leave_out_the_comma_after_its_first_name() =>
        AssertIsTheOrbit(Read(Text("horizons-uncertainty-header.txt")), km: 3e-4);

    [TestCase("teme.oem", 6919.639, 3521.471, 1928.170)]
    [TestCase("title-says-fixed.csv", 2563.524, -7325.602, 1940.077)]
    public void Its_frame_is_honoured(string name, double x, double y, double z) =>
        Assert.That((Read(Text(name)).At(Then).PositionKm - new Vector3d(x, y, z)).Length, Is.LessThan(0.002));

    [TestCase("gmat-report.txt", "EarthMJ2000Eq.", "EarthICRF.")]
    [TestCase("gmat-report.txt", "    ", ",")]
    [TestCase("gmat-report.txt", "Sat.", "MY_SAT_2.")]
    [TestCase("stk-text-report.txt", "J2000 Position & Velocity", "ICRF Position Velocity")]
    [TestCase("stk-text-report.txt", " 06:0", "  6: ")]
    [TestCase("stk-end-marker.e", "END Ephemeris\n", "")]
    [TestCase("units-line.csv", "# units = mi", "# units = mi\n# time zone: UTC")]
    [TestCase("units-line.csv", "# units = mi", "Units: miles and miles per second,,,")]
    [TestCase("units-line.csv", "# units = mi", "# Position units: mi\n# Velocity units: mi/s")]
    [TestCase("units-line.csv", "# units = mi\nepoch,x,y,z,vx,vy,vz", "epoch,x,y,z,vx,vy,vz\n# units = [mi, mi/s]")]
    [TestCase("slash-date-day-over-12.csv", "3/14/2027", "14-03-2027")]
    [TestCase("slash-date-day-over-12.csv", ",", " ")]
    [TestCase("title-says-fixed.csv", Title, "To the Moon at a fixed step, by the GPS team")]
    [TestCase("title-says-fixed.csv", Title, "Converted from ECEF\nframe = ICRF")]
    public void Others_of_its_kind_are_the_orbit(string name, string old, string replacement) =>
        AssertIsTheOrbit(Read(Text(name).With(old, replacement)));

    [TestCase("Positions in ECEF", "'ECEF'")]
    [TestCase("# Moon-centred states", "'Moon-centred'")]
    [TestCase("Ecliptic J2000,,,", "'Ecliptic'")]
    [TestCase("Satellite-Demo:  B1950 Position & Velocity", "'B1950'")]
    [TestCase("Satellite-Demo:  Moon Fixed Position & Velocity", "'Moon Fixed'")]
    [TestCase("Moon J2000 position and velocity", "'Moon J2000'")]
    [TestCase("Body: Moon", "'Body: Moon'")]
    [TestCase("# units = km, km/h", "not understood")]
    [TestCase("# units = furlongs", "not understood")]
    public void No_default_is_taken_against_a_title(string title, string cause) =>
        AssertRefused(Text("title-says-fixed.csv").With(Title, title), 1, cause);

    [TestCase("# all in miles", 1, "'miles'")]
    [TestCase("# units = mi\n# times are TDB", 2, "'TDB'")]
    [TestCase("# units mi", 1, "'units mi'")]
    [TestCase("# units = mi\n# timezone = EST", 2, "'timezone = EST'")]
    public void Nor_a_default_unit_or_time_system(string title, int line, string cause) =>
        AssertRefused(Text("units-line.csv").With("# units = mi", title), line, cause);

    [Test]
    public void A_line_of_units_must_agree_with_the_columns_and_not_change()
    {
        AssertRefused("# units = mi\n" + Csv, 2, "not the one that the line of units gives");
        AssertRefused(Text("units-line.csv").With("2027-03-14T06:01", "# units = m\n2027-03-14T06:01"), 5, "units change");
    }

    [Test]
    public void A_GMAT_report_gives_its_clock_and_its_centre()
    {
        string report = Text("gmat-report-mjd.txt");
        StateVector onTai = Read(report).States[0];

        Assert.That(onTai.Epoch.SecondsSince(Read(report.With("TAIMod", "A1Mod")).Start), Is.EqualTo(0.0343817).Within(1e-8));
        Assert.That(
            Read(report.With("EarthMJ", "LunaMJ")).States[0].PositionKm,
            Is.EqualTo(onTai.PositionKm + Ephemeris.BuiltIn.MoonPositionKm(onTai.Epoch)));
        AssertRefused(report.With("EarthMJ2000Eq", "EarthMoonRot"), 1, "report the state in EarthMJ2000Eq");
        AssertRefused(report.With("EarthMJ2000Eq", "LunaFixed"), 1, "report the state in EarthMJ2000Eq");
    }

    [Test]
    public void A_report_may_give_the_state_in_a_second_system()
    {
        string[] lines = Text("gmat-report.txt").TrimEnd().Split('\n');
        string header = lines[0] + " Sat.EarthFixed.X Sat.EarthFixed.Y Sat.EarthFixed.Z Sat.Earth.SMA";

        Trajectory read = Read(string.Join('\n', [header, .. lines[1..].Select(line => line + " 1.0 2.0 3.0 4.0"), ""]));

        Assert.That((read.At(Then).PositionKm - TruthKm).Length, Is.LessThan(1e-5));
        Assert.That(read.Warnings, Has.One.Items.And.One.Contains("not used: 'Sat.EarthFixed.X'"));
    }

    [Test]
    public void One_day_over_12_settles_the_order_for_the_whole_table()
    {
        const string Table = "time,x_km,y_km,z_km\n4/3/2027,7000,0,0\n4/4/2027,7001,0,0\n";
        Epoch april = Epoch.Parse("2027-04-03"), march = Epoch.Parse("2027-03-04");

        Assert.That(Read(Table + "4/13/2027,7002,0,0\n").Start, Is.EqualTo(april));
        Assert.That(Read(Table + "13/4/2027,7002,0,0\n").Start, Is.EqualTo(march));
        Assert.That(Read("# date_order = DMY\n" + Table).Start, Is.EqualTo(march));
        AssertRefused(Table, 2, "date_order");
        AssertRefused(Table + "4/13/2027,7002,0,0\n14/4/2027,7003,0,0\n", 5, "not a date");
        AssertRefused("time,x_km,y_km,z_km\n14/3/27,7000,0,0\n", 2, "four-digit year");
    }

    [TestCase("elapsed_s", 1)]
    [TestCase("Time (EpSec)", 1)]
    [TestCase("seconds_since_launch", 1)]
    [TestCase("Time since epoch (s)", 1)]
    [TestCase("t_min", 60)]
    [TestCase("MET [h]", 3600)]
    [TestCase("Sat.ElapsedDays", 86_400)]
    public void Elapsed_times_need_an_epoch(string column, double unitSeconds)
    {
        string table = Regex.Replace(
            Text("elapsed-time.csv").With("elapsed_s", column), @"(?m)^\d+", time =>
                $"{int.Parse(time.Value, null) / unitSeconds}");
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("t.csv"), table);

        AssertRefused(table, 2, "--epoch");
        AssertIsTheOrbit(Read($"# epoch = {Zero}\n{table}"));
        AssertIsTheOrbit(TrajectoryFile.Read(folder.PathOf("t.csv"), null, Zero));
    }

    [Test]
    public void Elapsed_time_may_be_a_clock() => AssertIsTheOrbit(Read(
        "# epoch = 2027-03-13T00:00:00Z\n" + Regex.Replace(
            Text("elapsed-time.csv").With("elapsed_s", "GET"), @"(?m)^\d+", time =>
                $"30:0{int.Parse(time.Value, null) / 60}:00")));

    [Test]
    public void A_stop_time_less_than_a_step_late_is_no_cut()
    {
        Trajectory nominal = Read(Text("stop-time-nominal.oem"));
        string padded = Text("stop-after-useable.oem");

        Assert.That(nominal.Warnings, Has.One.Contains("before the STOP_TIME"));
        Assert.That((nominal.At(Then).PositionKm - TruthKm).Length, Is.LessThan(1e-5));
        AssertRefused(padded[..padded.IndexOf("2027-03-14T06:08:00.000000 5", StringComparison.Ordinal)], 22, "cut off");
    }

    [Test]
    public void States_that_stop_early_are_not_cut_off_if_a_whole_covariance_follows()
    {
        const string Covariance = "COVARIANCE_START\nEPOCH = 2026-04-02T00:00:00\n1\nCOVARIANCE_STOP\n";
        string early = Oem.With("STOP_TIME = 2026-04-02T00:02", "STOP_TIME = 2026-04-02T09:00");
        string xml = OemXml.With("</metadata>", "<STOP_TIME>2026-04-02T09:00:00</STOP_TIME></metadata>");

        Assert.That(Read(early + Covariance).Warnings, Has.One.Contains("before the STOP_TIME"));
        Assert.That(Read(xml).Warnings, Has.One.Contains("before the STOP_TIME"));
        Assert.That(() => Read(early + Covariance[..^16]), Throws.Exception.Message.Contains("cut off"));
        Assert.That(
            () => Read(Oem + Covariance + early[early.IndexOf("META_START", StringComparison.Ordinal)..]),
            Throws.Exception.Message.Contains("cut off"));
    }

    [Test]
    public void Numbers_in_other_units_than_the_format_s_are_noticed()
    {
        string[] files =
        [
            Text("oem-in-metres.oem"),
            Oem.With("1.00 7.50 0.25", "1000 7500 250"),
            Oem.With(".0 ", "000.0 "),
            Opm.With("7.50", "7500.00"),
            Regex.Replace(Stk.With("1000 7500 250", "1 7.5 0.25"), @"e(\d)", power => $"e{power.Value[1] - '3'}"),
        ];

        Assert.That(files.Select(text => Read(text).Warnings), Has.All.One.Contains("check the units"));
    }

    // Vallado, Fundamentals of Astrodynamics and Applications, example 2-6.
    [TestCase("TRUE_ANOMALY = 92.335")]
    [TestCase("MEAN_ANOMALY = 367.6047")]
    public void An_OPM_of_elements_alone_is_read(string anomaly)
    {
        Trajectory read = Read(Opm[..Opm.IndexOf("X = ", StringComparison.Ordinal)] + $"""
            SEMI_MAJOR_AXIS = 36127.343 [km]
            ECCENTRICITY = 0.832853
            INCLINATION = 87.869126
            RA_OF_ASC_NODE = 227.898260
            ARG_OF_PERICENTER = 53.384931
            {anomaly}
            """);

        AssertNear(
            read.States[0], new(First.Epoch, new(6524.834, 6862.875, 6448.296), new(4.901327, 5.533756, -1.976341)), 0.1, 1e-4);
        Assert.That(read.Warnings, Has.One.Contains("Keplerian"));
    }

    [Test]
    public void Elements_may_be_of_a_hyperbola_but_not_of_nothing()
    {
        string opm = Text("elements-only.opm");
        StateVector state =
            Read(opm.With("6563", "-7000").With("0.0001", "2").With("TRUE_ANOMALY = 90", "MEAN_ANOMALY = 77.3724")).States[0];

        // At a hyperbolic anomaly of 1 the mean anomaly is 2 sinh 1 - 1.
        Assert.That(state.PositionKm.Length, Is.EqualTo(7000 * (2 * Math.Cosh(1) - 1)).Within(0.05));
        Assert.That(Read(opm).States[0].PositionKm.Length, Is.EqualTo(6563).Within(1e-3));
        AssertRefused(opm.With("0.0001", "1"), 16, "no orbit");
        AssertRefused(opm.With("398600.4415", "3986"), 16, "GM");
    }

    private static void AssertIsTheOrbit(Trajectory trajectory, double km = 1e-5)
    {
        Assert.That((trajectory.At(Then).PositionKm - TruthKm).Length, Is.LessThan(km));
        Assert.That(trajectory.Warnings, Is.Empty);
    }
}
