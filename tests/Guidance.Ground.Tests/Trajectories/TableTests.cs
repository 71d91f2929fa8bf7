using System.Text.Json;
using System.Text.RegularExpressions;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using static Guidance.Ground.Tests.Trajectories.Examples;

namespace Guidance.Ground.Tests.Trajectories;

public class TableTests
{
    private const string Header = "epoch,x_km,y_km,z_km,vx_km_s,vy_km_s,vz_km_s";

    [Test]
    public void Horizons_is_read_with_or_without_labels_and_from_its_API()
    {
        AssertIsThePath(Horizons);
        AssertIsThePath(Regex.Replace(Horizons, @" (X |Y |Z |V[XYZ]|LT|R[GR])=", " "));
        AssertIsThePath(JsonSerializer.Serialize(new { result = Horizons }));
    }

    [Test]
    public void Horizons_CSV_in_au_and_days_with_extra_columns_is_read()
    {
        const double au = 149_597_870.7, auPerDay = au / 86_400;
        string header = Horizons[..Horizons.IndexOf("JDUT", StringComparison.Ordinal)].With("KM-S", "AU-D");
        string state = string.Join(", ", 7000 / au, 100 / au, -200 / au, 1 / auPerDay, 7.5 / auPerDay, 0.25 / auPerDay);
        string table = header + $"""
            JDTDB, Calendar Date (TDB), delta-T, X, Y, Z, VX, VY, VZ, LT,
            *****
            $$SOE
            2461132.5, A.D. 2026-Apr-02 00:00:00.0000, 69.2, {state}, 1,
            $$EOE
            """;

        AssertNear(Read(table).States[0], First with { Epoch = Epoch.Parse("2026-04-02T00:00:00", TimeScale.Tdb) }, 1e-9);
    }

    [TestCase("Ecliptic of J2000.0")]
    [TestCase("ICRF/J2000.0\nCoordinate systm: Ecliptic and Mean Equinox of Reference Epoch")]
    public void The_ecliptic_is_turned_to_the_equator(string frame)
    {
        var (sin, cos) = Math.SinCos(23.4392911 * Math.PI / 180);
        Vector3d position = Read(Horizons.With("ICRF", frame)).States[0].PositionKm;

        Assert.That((position - new Vector3d(7000, 100 * cos + 200 * sin, 100 * sin - 200 * cos)).Length, Is.LessThan(1e-6));
    }

    [TestCase("Earth (399)", "Sun (10)", 2, "centre 'Sun'")]
    [TestCase("BODY CENTER", "Goldstone", 3, "site 'Goldstone'")]
    [TestCase("GEOMETRIC", "LT CORRECTED", 5, "output type")]
    [TestCase("ICRF", "FK4/B1950.0", 6, "frame")]
    [TestCase("ICRF", "ICRF/J2000.0", 13, "ecliptic or the equator")]
    [TestCase(" VX= 1.000E+00 VY= 7.500E+00 VZ= 2.500E-01\n", "", 16, "expected VX")]
    public void Horizons_tables_that_mean_something_else_are_refused(string old, string replacement, int line, string cause) =>
        AssertRefused(Horizons.With(old, replacement), line, cause);

    [Test]
    public void STK_is_in_metres_unless_it_says_otherwise()
    {
        AssertIsThePath(Stk);
        AssertIsThePath(Stk.With("PosVel", "Pos").With(" 1000 7500 250", ""));
        AssertIsThePath(Stk.With("CentralBody Earth", "TimeFormat UTCG").With("3600", "2 Apr 2026 00:00:00")
            .With("3660", "2 Apr 2026 00:01:00").With("3720", "2 Apr 2026 00:02:00"));
        Assert.That(Read(Stk.With("CentralBody Earth", "DistanceUnit Kilometers")).States[0].PositionKm.X, Is.EqualTo(7e6));
    }

    [Test]
    public void STK_boundaries_divide_segments()
    {
        string text = Stk.With("Points 3", "Points 4\nBEGIN SegmentBoundaryTimes\n3600\n3720\n3800\nEND SegmentBoundaryTimes")
            .With("END Ephemeris", "3800 8e6 0 0 0 0 0\nEND Ephemeris");

        AssertIsThePath(text);
        Assert.That(Read(text).Segments, Has.Count.EqualTo(2));
    }

    [TestCase("Earth\nCoordinateSystem J2000", "Moon\nCoordinateSystem Fixed", 8, "'Fixed'")]
    [TestCase("CoordinateSystem J2000", "", 8, "CoordinateSystem is missing")]
    [TestCase("EphemerisTimePosVel", "EphemerisLLATimePos", 8, "layout")]
    [TestCase("CentralBody Earth", "DistanceUnits Kilometers", 6, "DISTANCEUNITS")]
    public void STK_files_that_mean_something_else_are_refused(string old, string replacement, int line, string cause) =>
        AssertRefused(Stk.With(old, replacement), line, cause);

    [TestCase(Header, "Orion, as flown\n\n\"Time (UTC)\",X [km],Y [km],Z [km],VX (km/s),VY (km/s),VZ (km/s)")]
    [TestCase(Header, "# t, x, y, z, x_dot, y_dot, z_dot")]
    [TestCase(Header, Header + "\nUTC,km,km,km,km/s,km/s,km/s")]
    [TestCase(Header + "\n", "")]
    [TestCase(",", "\t")]
    [TestCase(",", "  ")]
    [TestCase("2026-04-02T", "2 Apr 2026 ")]
    [TestCase("2026-04-02T", "2\u00A0Apr\u00A02026\u202F")]
    [TestCase("-170.0,1.00,7.50,0.25\n", "-170.0,1.00,7.50,0.25\n```\n")]
    [TestCase("2026-04-02T", "2026:092:")]
    [TestCase("2026-04-02T00:01:00Z", "20260402T000100Z")]
    [TestCase(Header, "Converted from TDB\n" + Header)]
    [TestCase("2026-04-02T", "02.04.2026 ")]
    [TestCase("2026-04-02T00:", "2026/4/2 0:")]
    [TestCase("7000.0", "\"7,000.0\"")]
    public void A_table_as_people_save_it_is_the_same_table(string old, string replacement) =>
        AssertIsThePath(Csv.With(old, replacement));

    [Test]
    public void Quoted_notes_and_empty_rows_are_passed_over() =>
        AssertIsThePath(Csv.With(Header, Header + ",note").With("0.25\n", "0.25,\"a, \"\"b\"\"\nc\"\n,,,\n"));

    [Test, SetCulture("de-DE")]
    public void Semicolons_and_decimal_commas_are_read_in_any_locale()
    {
        AssertIsThePath(Csv);
        AssertIsThePath(Csv.With(",", ";").With(".", ",").With("7000,0", "7.000,0"));
    }

    [Test]
    public void Columns_may_be_in_any_order_and_unit_and_rows_newest_first() => AssertIsThePath("""
        z,date,time,y,x,x_sigma
        [m],,UTC,[m],[m],[m]
        -170000,2026-04-02,00:02:00,1000000,7120000,5
        -185000,2026-04-02,00:01:00,550000,7060000,5
        -200000,2026-04-02,00:00:00,100000,7000000,5
        """);

    [Test]
    public void A_long_table_newest_first_keeps_every_state_in_order()
    {
        int[] minutes = [.. Enumerable.Range(0, 3000)];
        string rows = string.Concat(Enumerable.Reverse(minutes).Select(i => $"{1_800_000_000 + 60 * i},{7000 + i},0,0,1,0,0\n"));

        Assert.That(
            Read(Header.With("epoch", "unix") + "\n" + rows).States.Select(s => s.PositionKm.X - 7000), Is.EqualTo(minutes));
    }

    [Test]
    public void A_table_may_name_its_centre_and_time_system()
    {
        StateVector state = Read("# center = Moon\njd_tdb,x_km,y_km,z_km,vx,vy,vz\n2461132.5,2000,0,0,0,0,0\n").States[0];

        Assert.That(state.Epoch, Is.EqualTo(Epoch.Parse("2026-04-02T00:00:00", TimeScale.Tdb)));
        Assert.That(state.PositionKm, Is.EqualTo(Ephemeris.BuiltIn.MoonPositionKm(state.Epoch) + new Vector3d(2000, 0, 0)));
    }

    [TestCase("time,x,y,z\n01/02/2026 00:00,7000,0,0\n", 2, "day or the month")]
    [TestCase("time,x,y,z\n2026-04-02,7000000,0,0\n", 2, "no units")]
    [TestCase("time,x,y,z\n14-Mar-27 6:00,7000,0,0\n", 2, "four-digit year")]
    [TestCase("time,x,y,z\n60,7000,0,0\n", 2, "bare number")]
    [TestCase("jd,x,y,z\n2461132.5,7000,0,0\n", 2, "time system")]
    [TestCase("time_ut1,x,y,z\n", 1, "'time_ut1'")]
    [TestCase("time,x_moon_km,y_moon_km,z_moon_km\n", 1, "'x_moon_km'")]
    [TestCase("time,x_m,y_m,z_m,vx,vy,vz\n", 1, "no unit")]
    [TestCase("time,x_km,y_km,z_km\n,m,m,m\n", 2, "'x_km m'")]
    [TestCase("time,x,y,z,vx,vy\n", 1, "vz")]
    [TestCase("when,z,y,x\n2026-04-02,0,0,7000\n", 1, "no column named")]
    [TestCase("time,c,b,a\n2026-04-02,0,0,7000\n", 1, "header is not understood")]
    [TestCase("time,x,y,z\n2026-04-02,7000,5,0,0,0,0\n", 2, "decimal commas")]
    [TestCase("time;x_km;y_km;z_km\n2026-04-02;7,000;0;0\n2026-04-03;7,100;0;0\n", 2, "decimals or thousands")]
    [TestCase("time;x_km;y_km;z_km\n2026-04-02;7.000;0,5;0\n", 2, "decimal mark in doubt")]
    [TestCase("time,x,y,z,center\n2026-04-02,7000,0,0,Mars\n", 2, "centre 'Mars'")]
    [TestCase("JDTDB, Calendar Date (TDB), X, Y, Z,\n", 1, "ecliptic")]
    [TestCase(" \n", null, "empty")]
    [TestCase("Dear Sir,\n", null, "not a CCSDS")]
    public void An_ambiguous_table_is_refused_with_the_ambiguity(string text, int? line, string cause) =>
        AssertRefused(text, line, cause);
}
