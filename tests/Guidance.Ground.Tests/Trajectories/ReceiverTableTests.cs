using CsCheck;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.ReceiverLogs;

namespace Guidance.Ground.Tests.Trajectories;

public class ReceiverTableTests
{
    private const string Ecef = "ecef_x_m,ecef_y_m,ecef_z_m", Geodetic = "lat,lon,height_hae_m";

    private static readonly Dictionary<string, (string Log, bool HasVelocity)> Likenesses = new()
    {
        ["CubeSat"] = (Table(
            "gps_week,gps_tow_ms,gps_pos_ecef_x_cm,gps_pos_ecef_y_cm,gps_pos_ecef_z_cm,"
            + "gps_vel_ecef_x_mm_s,gps_vel_ecef_y_mm_s,gps_vel_ecef_z_mm_s,gps_fix",
            f => $"{f.Week},{f.Tow * 1000},{Cells(f.M * 100)},{Cells(f.MS * 1000)},3"), true),
        ["RTKLIB xyz"] = (Table(
            "% program   : RTKPOST\n% obs start : 2027/03/13 23:59:38.0 GPST (week2461 604778.0s)\n%\n"
            + "% (x/y/z-ecef=WGS84,Q=1:fix,2:float,5:single,ns=# of satellites)\n"
            + "%  GPST       x-ecef(m)   y-ecef(m)   z-ecef(m)   Q  ns   sdx(m)  vx(m/s)  vy(m/s)  vz(m/s)",
            f => $"{f.Week} {f.Tow,10:F3}  {Cells(f.M, "  ")}   5   8   1.2  {Cells(f.MS, "  ")}"), true),
        ["RTKLIB llh"] = (Table(
            "% (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float,5:single,ns=# of satellites)\n"
            + "%  GPST          latitude(deg) longitude(deg)  height(m)   Q  ns  vn(m/s)  ve(m/s)  vu(m/s)",
            f => $"{f.Utc.AddSeconds(18):yyyy/MM/dd HH:mm:ss.fff}  {f.LatDeg:F9}  {f.LonDeg:F9}  {f.HeightM:F4}   5   8  "
                + $"{f.LocalMS.Y:F4} {f.LocalMS.X:F4} {f.LocalMS.Z:F4}"), true),
        ["u-center"] = (Table(
            "Index;UTC;Lat;Lon;Alt (MSL);Alt (HAE)",
            f => $"7;{f.Utc:HH:mm:ss.fff MM/dd/yyyy};{f.LatDeg};{f.LonDeg};{f.MslM};{f.HeightM}".Replace('.', ',')), false),
        ["UBX NAV-PVT"] = (Table(
            "week,iTOW,fixType,lon [1e-7 deg],lat [degE7],height [mm],hMSL [mm],hAcc,velN [mm/s],velE [mm/s],velD [mm/s]",
            f => $"{f.Week},{f.Tow * 1000},3,{f.LonDeg * 1e7:F0},{f.LatDeg * 1e7:F0},{f.HeightM * 1000},{f.MslM * 1000},900,"
                + $"{f.LocalMS.Y * 1000:F0},{f.LocalMS.X * 1000:F0},{f.LocalMS.Z * -1000:F0}"), true),
        ["gpscsv"] = (Table(
            "time,lat,lon,altMSL,geoidSep", f => $"{f.Iso},{f.LatDeg},{f.LonDeg},{f.MslM},{TrueFix.GeoidM}"), false),
        ["gpscsv ECEF"] = (Table(
            "time,ecefx,ecefy,ecefz,ecefvx,ecefvy,ecefvz", f => $"{f.Iso},{Cells(f.M)},{Cells(f.MS)}"), true),
        ["phone"] = (Table(
            "# Fix,Provider,LatitudeDegrees,LongitudeDegrees,AltitudeMeters,SpeedMps,UnixTimeMillis,elapsedRealtimeNanos",
            f => $"Fix,GPS,{f.LatDeg},{f.LonDeg},{f.HeightM},3.5,{(f.Utc - DateTime.UnixEpoch).TotalMilliseconds},99"), false),
        ["NMEA's fields"] = (Table(
            "date,utc_hhmmss,lat_ddmm,N/S,lon_ddmm,E/W,alt_m,undulation",
            f => $"{f.Utc:yyyy-MM-dd,Hmmss.f},{Place(f)},{f.MslM},{TrueFix.GeoidM}"), false),
        ["letters"] = (Table(
            "Date/Time (UTC),Latitude,Longitude,Height above ellipsoid (km)",
            f => $"{f.Iso},{-f.LatDeg}\u00B0 S,{-f.LonDeg}W,{f.HeightM / 1000}"), false),
        ["row of units"] = (Table(
            "Week,Seconds,Lat,Long,H-Ell\n,s,rad,rad,ft",
            f => $"\"{f.Week:N0}\",{f.Tow},{f.LatDeg * Math.PI / 180},{f.LonDeg * Math.PI / 180},{f.HeightM / 0.3048}"), false),
        ["look angles and errors too"] = (Table(
            "time,lat,lon,elevation,sep,alt_m,geoidSep", f => $"{f.Iso},{f.LatDeg},{f.LonDeg},45,9,{f.MslM},{TrueFix.GeoidM}"),
            false),
        ["a time system for the date"] = (Table(
            $"# time_system = UTC\nepoch,gps_week,gps_tow,{Ecef}", f => $"{f.Iso},{f.Week},{f.Tow},{Cells(f.M)}"), false),
        ["week and seconds since 1980"] = (Table($"week,time,{Ecef}", f => $"{f.Week},{f.GpsSeconds},{Cells(f.M)}"), false),
        ["seconds since 1980"] = (Table("gps_time,ecef.x [m],ecef.y [m],ecef.z [m]", f => $"{f.GpsSeconds},{Cells(f.M)}"), false),
        ["logged late"] = (Table(
            $"timestamp,GPS Week,Time of Week (s),{Ecef}",
            f => $"{f.After(0.7).Iso},{f.Week % 1024},{f.Tow},{Cells(f.M)}"), false),
    };

    [TestCaseSource(nameof(Names))]
    public void A_log_as_its_program_writes_it_is_the_pass(string name) =>
        AssertIs(Read(Likenesses[name].Log), Pass, Likenesses[name].HasVelocity);

    [Test]
    [Explicit("Slow; CI runs it.")]
    [Category("Slow")]
    public void Damage_gives_a_path_or_an_input_error_and_nothing_else()
    {
        string[] logs = [.. Likenesses.Values.Select(each => each.Log)];
        var scraps = Gen.OneOf<string>("", "\n", " ", ",", "-", "NaN", "9999999999999999999", "e308", "0", "S", ":", ".");
        Gen.Select(Gen.Int[0, logs.Length - 1].Select(index => logs[index]), Gen.Double[0, 1], scraps).Holds(
            (log, share, scrap) =>
            {
                int at = (int)(share * (log.Length - 4));
                try
                {
                    return Read(log[..at] + scrap + log[(at + at % 4)..]).States.All(state => state.PositionKm.IsFinite);
                }
                catch (InputException e)
                {
                    return e.File == "f";
                }
            },
            cases: 200);
    }

    [Test]
    public void Any_pass_is_read_from_a_whole_week_a_ten_bit_week_no_week_or_the_time_of_day() =>
        Gen.Select(Gen.Int[1931, 3100], Gen.Int[-90, 10], Gen.Select(Gen.Double[-85, 80], Gen.Double[-180, 180])).Holds(
            (week, seconds, place) =>
            {
                week = week % 5 == 0 ? 2048 : week;
                TrueFix[] pass = new TrueFix(
                    new DateTime(1980, 1, 6).AddDays(7 * week).AddSeconds(seconds), place.Item1, place.Item2, 4e5).Pass(9);
                (string Header, Func<TrueFix, string> Time, string Epoch)[] clocks =
                [
                    ("gps_week,gps_seconds", f => $"{f.Week},{f.Tow}", null),
                    ("wn,tow", f => $"{f.Week % 1024},{f.Tow}", $"{pass[0].Utc.AddYears(9):yyyy-MM-dd}"),
                    ("iTOW", f => $"{f.Tow:F3}", $"{pass[0].Utc.AddDays(-2):yyyy-MM-dd}"),
                    ("utc", f => $"{f.Utc:HH:mm:ss}", $"{pass[0].Utc:yyyy-MM-dd}"),
                ];
                return Array.TrueForAll(clocks, clock =>
                {
                    IEnumerable<string> rows = pass.Select(f => $"{clock.Time(f)},{f.LatDeg},{f.LonDeg},{f.HeightM}");
                    Trajectory read = Read(Lines([$"{clock.Header},{Geodetic}", .. rows]), clock.Epoch);
                    return read.States.Zip(pass).Count(pair => Agrees(pair.First, pair.Second)) == pass.Length;
                });
            },
            cases: 15);

    // GPS week 1930 began 17 s before the leap second that ended 2016.
    [TestCase(16, "2016-12-31T23:59:59.000Z")]
    [TestCase(17, "2016-12-31T23:59:60.000Z")]
    [TestCase(18, "2017-01-01T00:00:00.000Z")]
    public void GPS_time_has_no_leap_seconds(int tow, string utc) =>
        Assert.That($"{Read($"week,tow,x_km,y_km,z_km,vx,vy,vz\n1930,{tow},7000,0,0,0,7,0\n").Start}", Is.EqualTo(utc));

    [Test]
    public void A_dropout_is_skipped_counted_and_bridged()
    {
        Trajectory log = TrajectoryFile.Read(FieldFileTests.PathOf("gnss-dropout.csv"));

        Assert.That((log.States.Count, log.RowsWithoutFix), Is.EqualTo((7, 9)));
        Assert.That(log.Warnings, Has.One.Contains("9 of 16 rows have no fix"));
        Assert.That(log.At(Epoch.Parse("2027-01-01T00:34:10Z")).PositionKm.Length, Is.EqualTo(6867).Within(2));
    }

    [TestCase("fix", "{0},,,,")]
    [TestCase("fix", ",NaN,nan,-nan,1")]
    [TestCase("fix", "1980-01-06T00:00:00Z,0.0,0.0,-0.0,1")]
    [TestCase("fix", "n/a,1e6,2e6,6e6,1")]
    [TestCase("fix", "{0},#N/A,null,-,")]
    [TestCase("fix", "{0},1e6,2e6,6e6,0")]
    [TestCase("fix_valid", "{0},1e6,2e6,6e6,FALSE")]
    [TestCase("Fix Quality", "--:--,?,?,?,No Fix")]
    [TestCase("gnssFixOK", "{0},1e6,2e6,6e6,0.0")]
    [TestCase("fixType", "{0},1e6,2e6,6e6,2")]
    [TestCase("gps_status", "{0},1e6,2e6,6e6,V")]
    [TestCase("sol_status", "{0},1e6,2e6,6e6,INSUFFICIENT_OBS")]
    public void A_row_with_no_fix_is_skipped_wherever_it_stands(string flag, string row)
    {
        int[] lost = [0, 3, 4, 7];
        string log = Lines([
            $"time,{Ecef},{flag}",
            .. Pass.Select((f, i) => lost.Contains(i) ? row.Replace("{0}", f.Iso) : $"{f.Iso},{Cells(f.M)},3")]);

        Trajectory read = AssertIs(Read(log.TrimEnd()), [.. Pass.Where((_, i) => !lost.Contains(i))]);
        Assert.That((read.RowsWithoutFix, read.UnusedColumns.Count), Is.EqualTo((4, 0)));
    }

    [TestCase("status", "no burn")]
    [TestCase("status", "N")]
    [TestCase("status", "deadband")]
    [TestCase("quality", "0")]
    [TestCase("sol_status", "0")]
    public void A_column_that_may_mean_anything_skips_no_row(string name, string cell) => Assert.That(
        AssertIs(Read(Table($"time,{Ecef},{name}", f => $"{f.Iso},{Cells(f.M)},{cell}")), Pass).UnusedColumns,
        Is.EqualTo([name]));

    [Test]
    public void Beside_a_latitude_a_quality_is_the_receiver_s() => AssertIs(
        Read(Table($"time,{Geodetic},quality", f => $"{f.Iso},{f.LatDeg},{f.LonDeg},{f.HeightM},{(f == Pass[0] ? 0 : 1)}")),
        Pass[1..]);

    [TestCase("# Station at lat 35.4 lon -116.9, time in UTC\n", "a,b,c")]
    [TestCase("Site, lat=35.4, lon=-116.9, alt=900, epoch 1\n", "a,b,c")]
    [TestCase("Time history of latitude and longitude\n", "lat,lon,alt")]
    [TestCase("", "gps_x_km,gps_y_km,gps_z_km")]
    [TestCase("", "body_vx,body_vy,body_vz")]
    [TestCase("", "ax,ay,az")]
    public void An_ephemeris_is_not_changed_by_a_receiver_s_words(string title, string names)
    {
        Trajectory read = Read($"{title}epoch,{names},x_km,y_km,z_km\n2027-03-14,1,2,3,7000,0,0\n2027-03-15,1,2,3,7001,0,0\n");

        Assert.That((read.States[0].PositionKm, read.Sensed.Count), Is.EqualTo((new Vector3d(7000, 0, 0), 0)));
        Assert.That(read.UnusedColumns, Is.EqualTo(names.Split(',')));
    }

    [Test]
    public void A_whole_week_that_the_epoch_moves_says_so() => Assert.That(
        AssertIs(Read(Table($"week,tow,{Ecef}", f => $"{f.Week - 1024},{f.Tow},{Cells(f.M)}"), "2027-01-01"), Pass).Warnings,
        Has.One.Contains("moved by 1024 weeks"));

    [Test]
    public void A_position_alone_is_frozen_only_if_it_stops_aloft()
    {
        const string Landing = "2027-03-14T00:00,1,0,9e4\n2027-03-14T00:10,1,4,0\n2027-03-14T00:20,1,4,0\n";

        AssertIs(Read(Table($"time,{Ecef}", f => $"{f.Iso},{Cells((f.Utc > Pass[5].Utc ? Pass[5] : f).M)}")), Pass[..6]);
        Assert.That(Read($"time,{Geodetic}\n{Landing}").States, Has.Count.EqualTo(3));
        Assert.That(Read(Table($"time,{Ecef}", f => $"{f.Iso},42164000,0,0")).States, Has.Count.EqualTo(Pass.Length));
    }

    [Test]
    public void A_frozen_fix_is_no_fix_and_a_missing_velocity_is_not_made_up()
    {
        const string Header = $"time,{Ecef},vx_m_s,vy_m_s,vz_m_s";
        string Log(Func<TrueFix, string> state) => Table(Header, f => $"{f.Iso},{state(f)}");
        static string Whole(TrueFix f) => $"{Cells(f.M)},{Cells(f.MS)}";

        AssertIs(Read(Log(f => Whole(f == Pass[7] ? Pass[6] : f))), Pass[..7], hasVelocity: true);
        AssertIs(Read(Log(f => f == Pass[0] ? $"{Cells(f.M)},,," : Whole(f))), Pass[1..], hasVelocity: true);
        AssertIs(Read(Log(f => f != Pass[0] ? $"{Cells(f.M)},,," : Whole(f))), Pass);
    }

    [Test]
    public void Zero_latitude_and_longitude_are_a_fix_only_aloft() => Assert.That(
        Read($"time,{Geodetic}\n2027-03-14T00:00,0,0,-17\n2027-03-14T00:01,0,0,4e5\n2027-03-14T00:02,0,4,4e5\n").States,
        Has.Count.EqualTo(2));

    [Test]
    public void A_name_that_leaves_a_doubt_says_so()
    {
        IReadOnlyList<string> Warnings(string height) =>
            Read(Table($"time,lat,lon,{height}", f => $"{f.Iso},{f.LatDeg},{f.LonDeg},{f.HeightM}")).Warnings;

        Assert.That(Warnings("height_hae_m"), Has.One.Items);
        Assert.That(Warnings("alt_msl_m"), Has.One.Contains("no geoid separation"));
        Assert.That(Warnings("alt"), Has.One.Contains("as metres").And.One.Contains("above the ellipsoid"));
        Assert.That(Read(Table($"gps_time,{Ecef}", f => $"{f.Iso},{Cells(f.M)}")).Warnings, Has.One.Contains("if it is UTC"));
    }

    [Test]
    public void Columns_are_mapped_by_name_or_number_and_the_rest_are_named()
    {
        static string Row(TrueFix f) => $"{f.Week},{f.Tow * 1000},{Cells(f.M)},28.1,1,0";
        string[] meanings = ["week", "tow_ms", "ecef_x_m", "ecef_y_m", "ecef_z_m"];
        string[] byName = [.. "abcde".Zip(meanings, (name, meaning) => $"{name}={meaning}"), "valid=ignore", "typo=fix"];

        Trajectory named = AssertIs(Read(Table("A,B,C,D,E,Bus V,x,valid", Row), null, byName), Pass);
        Trajectory bare =
            AssertIs(Read(Lines(Pass.Select(Row)), null, [.. meanings.Select((each, i) => $"{i + 1}={each}")]), Pass);

        Assert.That(named.UnusedColumns, Is.EqualTo(["Bus V", "x"]));
        Assert.That(named.Warnings, Has.One.Contains("not used: 'Bus V', 'x'").And.One.Contains("'typo'"));
        Assert.That(bare.UnusedColumns, Is.EqualTo(["6", "7", "8"]));
        Assert.That(() => Read("", null, "a=x_furlongs"), Throws.TypeOf<InputException>().With.Message.Contain("not a meaning"));
    }

    [Test]
    public void A_mapped_time_takes_the_place_of_the_logger_s()
    {
        string log = Table(
            $"time,clk,{Ecef}", f => $"{f.After(2).Iso},{(f.Utc - DateTime.UnixEpoch).TotalMicroseconds},{Cells(f.M)}");

        Assert.That(AssertIs(Read(log, null, "clk=unix_us"), Pass).UnusedColumns, Is.EqualTo(["time"]));
    }

    [Test]
    public void Of_two_systems_the_inertial_is_read_and_no_velocity_crosses_over()
    {
        Trajectory both = Read($"time,{Ecef},x_km,y_km,z_km,ecef_vx_m_s,ecef_vy_m_s,ecef_vz_m_s\n"
            + "2027-03-14,1,2,3,7000,0,0,4,5,6\n2027-03-15,1,2,3,7001,0,0,4,5,6\n");

        Assert.That((both.States[0].PositionKm, both.HasVelocity), Is.EqualTo((new Vector3d(7000, 0, 0), false)));
        Assert.That(Read(Table($"time,{Ecef},eci_vx,eci_vy,eci_vz", f => $"{f.Iso},{Cells(f.M)},1,2,3")).HasVelocity, Is.False);
    }

    [TestCase("ax_m_s2,ay_m_s2,az_m_s2", 15)]
    [TestCase("accel_x (g),accel_y (g),accel_z (g)", 15 * 9.80665)]
    [TestCase("imu_ecef_ax [mm/s\u00B2],imu_ecef_ay [mm/s\u00B2],imu_ecef_az [mm/s\u00B2]", 0.015)]
    [TestCase("deltaVx_m_s,deltaVy_m_s,deltaVz_m_s", 2)]
    [TestCase("cum_dv_x_km_s,cum_dv_y_km_s,cum_dv_z_km_s", 1000)]
    public void Readings_become_delta_v_in_the_ICRF_though_their_rows_have_no_fix(string names, double secondStepMS)
    {
        string[] rows = [.. Pass.Select((f, i) => $"{f.Iso},{(i is 1 or 2 ? ",," : Cells(f.M))},{i},0,0")];
        foreach (IEnumerable<string> order in new[] { rows, Enumerable.Reverse(rows) })
        {
            Trajectory log = Read(Lines([$"time,{Ecef},{names}", .. order]));
            Vector3d greenwich = Earth.Fixed(Epoch.Parse(Pass[1].After(5).Iso)).X;

            Assert.That((log.Sensed.Count, $"{log.Sensed[1].End}"), Is.EqualTo((7, "2027-03-13T23:59:40.000Z")));
            Assert.That((log.Sensed[1].IcrfMS / secondStepMS - greenwich).Length, Is.LessThan(1e-8));
        }
    }

    [TestCase($"{Ecef},accel_body_x_g,accel_body_y_g,accel_body_z_g")]
    [TestCase($"{Ecef},imu_ax,imu_ay,imu_az")]
    [TestCase($"{Ecef},dvx_rtn_m_s,dvy_rtn_m_s,dvz_rtn_m_s")]
    [TestCase($"{Geodetic},ax_m_s2,ay_m_s2,az_m_s2")]
    public void Readings_along_axes_that_are_not_known_are_named_and_left(string names)
    {
        Trajectory log = Read(Table($"time,{names}", f => $"{f.Iso},{f.LatDeg},{f.LonDeg},7e6,1,2,3"));

        Assert.That((log.Sensed.Count, log.UnusedColumns.Count), Is.EqualTo((0, 3)));
        Assert.That(log.Warnings, Has.One.Contains("Body axes will not do"));
    }

    [TestCase($"week,tow,{Ecef}\n413,5,7e6,0,0\n", 2, "may have rolled over")]
    [TestCase($"# epoch = 2027-03-14\nweek,time_s,{Ecef}\n1,5,7e6,0,0\n", 3, "if it counts GPS weeks")]
    [TestCase($"gps_week,timestamp,{Ecef}\n2461,1804982360,7e6,0,0\n", 2, "or unix")]
    [TestCase($"# time_system = UTC\ngps_week,gps_tow,{Ecef}\n2461,5,7e6,0,0\n", 3, "two different time systems")]
    [TestCase($"week,met_s,{Ecef}\n2461,5,7e6,0,0\n", 2, "are elapsed")]
    [TestCase($"tow,{Ecef}\n5,7e6,0,0\n", 2, "no column gives the GPS week")]
    [TestCase($"week,tow,{Ecef}\n2461,345600000,7e6,0,0\n", 2, "gps_tow_ms")]
    [TestCase($"week,tow,{Ecef}\n2461.5,5,7e6,0,0\n", 2, "not a GPS week")]
    [TestCase($"time,{Ecef}\n06:00:00,7e6,0,0\n", 2, "has no date")]
    [TestCase($"# epoch = 2027-03-14\nutc,{Ecef}\n060000.00,7e6,0,0\n", 3, "utc_hhmmss")]
    [TestCase("time,ecefX,ecefY,ecefZ\n2027-03-14,690000000,0,0\n", 2, "no units")]
    [TestCase($"time,{Geodetic}\n2027-03-14,481173000,115166670,5\n", 2, "lat_e7")]
    [TestCase($"time,{Geodetic}\n2027-03-14,48.1,east,5\n", 2, "column 'lon'")]
    [TestCase("time,lat,lon\n", 1, "no height")]
    [TestCase("time,lat_geocentric,lon,alt_km\n", 1, "'lat_geocentric'")]
    [TestCase("time,lat,lon,alt_agl\n", 1, "'alt_agl'")]
    [TestCase("time,lat,lon,alt\n2027-03-14T00:00,1,0,420\n2027-03-14T00:01,1,4,420\n2027-03-14T00:02,1,8,420\n", 4, "so fast")]
    [TestCase($"# center = Moon\ntime,{Geodetic}\n2027-03-14,1,2,1e5\n", 3, "only with the Earth")]
    [TestCase("% (lat/lon/height=Tokyo/ellipsoidal)\n% GPST latitude(deg) longitude(deg) height(m)\n", 1, "datum 'Tokyo'")]
    [TestCase($"time,{Ecef},fix_type\n2027-03-14,7e6,0,0,1\n", null, "'fix_type'")]
    [TestCase($"time,{Ecef},sats\n2027-03-14,7e6,0,123456,9\n2027-03-15,7e6,0,12", 3, "cut off")]
    [TestCase("{\"class\":\"VERSION\"}\n", null, "gpscsv")]
    public void What_is_in_doubt_is_refused_with_the_way_out(string text, int? line, string cause) =>
        Examples.AssertRefused(text, line, cause);

    private static string[] Names() => [.. Likenesses.Keys];
}
