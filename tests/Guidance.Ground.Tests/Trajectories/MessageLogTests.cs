using CsCheck;
using Guidance.Ground.Trajectories;
using static Guidance.Ground.Tests.Trajectories.ReceiverLogs;

namespace Guidance.Ground.Tests.Trajectories;

/// <summary>NMEA 0183 and NovAtel's logs, as they come off a serial line.</summary>
public class MessageLogTests
{
    private static readonly string Satellites = Sentence("GPGSV,1,1,01,07,79,048,42");

    private static readonly Dictionary<string, Func<TrueFix, string>> Epochs = new()
    {
        ["date first"] = f => $"{Rmc(f)}\r\n{Gga(f)}\r\n{Satellites}",
        ["date last"] = f => $"{Gga(f, "GN")}\r{Rmc(f)}",
        ["one date, after midnight"] = f => Gga(f, "GA") + (f == Pass[6] ? "\n" + Zda(f) : ""),
        ["one date, before any fix"] = f => (f == Pass[0] ? Zda(f.After(-1)) + "\n" : "") + Gga(f),
        ["two talkers"] = f => $"{Gga(f)}\n{Gga(f, "GN")}\n{Zda(f)}",
        ["GNS"] = f => Sentence($"GNGNS,{f.Utc:HHmmss},{Place(f)},NAN,09,0.9,{f.MslM},{TrueFix.GeoidM},,,V") + "\n" + Rmc(f),
        ["a logger's stamps"] = f => $"[12:00:01.2] {Rmc(f)}\nNMEA,{Gga(f)},1804982360000",
        ["no line breaks"] = f => Rmc(f) + Gga(f),
        ["no checksums"] = f => $"{Rmc(f)[..^3]}\n{Gga(f)[..^3]}",
        ["binary between"] = f => $"\0\u00B5b\u0001\0$\u00FF\0{Rmc(f)}\n<\0\0{Gga(f)}",
        ["gpspipe"] = f => $"{{\"class\":\"WATCH\"}}\n{Rmc(f)}\n{Gga(f)}",
    };

    [TestCaseSource(nameof(Names))]
    public void NMEA_is_dated_across_midnight(string name) => AssertIs(Read(Lines(Pass.Select(Epochs[name]))), Pass);

    [Test]
    public void A_day_s_silence_is_dated_by_the_sentence_after_the_fix()
    {
        TrueFix[] fixes = [Pass[0], Pass[1] with { Utc = Pass[1].Utc.AddDays(3) }, Pass[2] with { Utc = Pass[2].Utc.AddDays(3) }];

        AssertIs(Read(Lines(fixes.Select(Epochs["date last"]))), fixes);
    }

    [Test]
    public void The_user_s_epoch_gives_a_missing_date_and_mends_a_missed_rollover()
    {
        string undated = Lines(Pass.Select(f => Gga(f)));
        string behind = Lines(Pass.Select(f => $"{Gga(f)}\n{Rmc(f with { Utc = f.Utc.AddDays(-7 * 1024) })}"));

        Examples.AssertRefused(undated, 1, "--epoch");
        AssertIs(Read(undated, "2027-03-13"), Pass);
        Assert.That(AssertIs(Read(behind, "2025-01-01"), Pass).Warnings, Has.One.Contains("1024 weeks"));
    }

    [Test]
    public void A_leap_second_is_a_second()
    {
        string[] times = ["235959", "235960", "000000"];
        Trajectory log = Read(
            Lines(times.Select((time, i) => Sentence($"GPGGA,{time},100{i}.0,N,02000.0,E,1,09,0.9,4e5,M,1,M,,"))), "2016-12-31");

        Assert.That(log.States.Select(state => state.Epoch.SecondsSince(log.Start)), Is.EqualTo([0, 1, 2]).Within(1e-6));
    }

    [Test]
    public void A_cold_start_and_dead_reckoning_give_neither_fix_nor_date()
    {
        string[] cold =
        [
            Sentence("GPGGA,,,,,,0,00,99.99,,,,,,"), Sentence("GPRMC,000001.00,V,,,,,,,060180,,,N"),
            Sentence("GPZDA,000001.00,06,01,1980,00,00"), Gga(Pass[0], quality: 0), Gga(Pass[1], quality: 6), Satellites,
        ];
        Trajectory log = AssertIs(Read(Lines([.. cold, .. Pass[2..].Select(Epochs["date last"])])), Pass[2..]);

        Assert.That(log.RowsWithoutFix, Is.EqualTo(3));
        Assert.That(log.Warnings, Has.One.Contains("not used: GSV"));
    }

    [Test]
    public void What_cannot_be_a_path_is_refused_and_a_quoted_sentence_makes_no_log()
    {
        Examples.AssertRefused(Lines(Pass.Select(Rmc)), null, "RMC gives no height");
        Examples.AssertRefused(Lines(Pass.Select(f => Gga(f)[..^2] + "ZZ").Prepend(Satellites)), null, "8 message(s) are cut");
        Examples.AssertRefused(Lines([Rmc(Pass[0]), Gga(Pass[0]), Gga(Pass[2]), Gga(Pass[1])]), 4, "out of order");
        Examples.AssertIsThePath(Examples.Oem.With("META_START", $"COMMENT from {Gga(Pass[0])}\nMETA_START"));
        Examples.AssertIsThePath($"# from {Gga(Pass[0])}\n{Examples.Csv}");
    }

    [Test]
    public void NovAtel_s_fixes_are_read_where_they_are_solved()
    {
        string cartesian =
            Lines(Pass.Select(f => $"<OK\n[COM1]{BestXyz(f, f == Pass[0] ? "COLD_START" : "SOL_COMPUTED")}\n{Gga(f)}"));
        string geodetic = Lines(Pass.Select(f => NovAtel(
            "BESTPOSA", f,
            $"SOL_COMPUTED,SINGLE,{f.LatDeg},{f.LonDeg},{f.MslM},{TrueFix.GeoidM},WGS84,1,1,1,\"\",0,0,9,9,9,0,0,06,0,03")));

        Assert.That(AssertIs(Read(cartesian), Pass[1..], hasVelocity: true).RowsWithoutFix, Is.EqualTo(1));
        AssertIs(Read(geodetic), Pass);
    }

    [Test]
    public void NovAtel_s_velocity_is_brought_up_to_its_fix()
    {
        // A circular orbit over the equator, as the turning Earth sees it.
        const double RadiusM = 7e6, LatencyS = 0.25;
        double turn = Math.Sqrt(3.986004418e14 / Math.Pow(RadiusM, 3)) - 7.292115e-5;
        Vector3d Velocity(double seconds) =>
            new Vector3d(-Math.Sin(turn * seconds), Math.Cos(turn * seconds), 0) * (RadiusM * turn);
        Vector3d ReadKmS(double latencyS) =>
            Read(BestXyz(Pass[0], "SOL_COMPUTED", new(RadiusM, 0, 0), Velocity(-latencyS), latencyS)).States[0].VelocityKmS;

        Assert.That((ReadKmS(LatencyS) - ReadKmS(0)).Length * 1000, Is.LessThan(0.001));
    }

    [Test]
    public void Damage_loses_the_fixes_that_it_touches_and_changes_no_other([Values] bool isNmea)
    {
        string log = Lines(Pass.Select(isNmea ? Epochs["date last"] : f => BestXyz(f, "SOL_COMPUTED")));
        var scraps = Gen.OneOf<string>("", "\n", "\0", ",", "$", "#", "*", "7", "-", "\u00FF", "$GPGGA,");
        Gen.Select(Gen.Int[0, log.Length - 1], Gen.Int[0, 60], scraps).Holds(
            (at, lost, scrap) =>
            {
                Trajectory read = Read(log[..at] + scrap + log[Math.Min(log.Length, at + lost * (lost % 2))..]);
                return read.States.Count >= Pass.Length - 2 && read.States.All(state => Pass.Any(fix => Agrees(state, fix)));
            },
            cases: 120);
    }

    private static string[] Names() => [.. Epochs.Keys];

    private static string BestXyz(TrueFix f, string status) => BestXyz(f, status, f.M, f.MS, latencyS: 0);

    private static string BestXyz(TrueFix f, string status, Vector3d m, Vector3d ms, double latencyS) => NovAtel(
        "BESTXYZA", f,
        $"{status},SINGLE,{Cells(m)},1,1,1,{status},SINGLE,{Cells(ms)},1,1,1,\"\",{latencyS},0,0,9,9,9,0,0,06,0,03");

    /// <summary>With its CRC worked out a bit at a time.</summary>
    private static string NovAtel(string name, TrueFix f, string body)
    {
        string message = $"{name},COM1,0,60.5,FINESTEERING,{f.Week},{f.Tow:F3},02000000,0000,16248;{body}";
        uint crc = message.Aggregate(0u, (sum, c) =>
            Enumerable.Range(0, 8).Aggregate(sum ^ c, (bits, _) => (bits >> 1) ^ (bits % 2 * 0xEDB88320)));
        return $"#{message}*{crc:x8}";
    }
}
