using System.Text.RegularExpressions;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using static System.FormattableString;

namespace Guidance.Analysis;

/// <summary>The computer's codes and times as people say them.</summary>
public static partial class Wording
{
    /// <summary>Hours, minutes and seconds since mission time zero: <c>69:08:20.4</c>.</summary>
    public static string Clock(Duration time)
    {
        long tenths = (long)Math.Round(Math.Abs(time.Seconds) * 10);
        return Invariant(
            $"{(time.Microseconds < 0 ? "-" : "")}{tenths / 36_000}:{tenths / 600 % 60:00}:{tenths % 600 / 10.0:00.0}");
    }

    /// <summary><c>TransEarthInjection</c> is "trans-Earth injection".</summary>
    public static string Words(Enum code) => InnerCapital().Replace(code.ToString(), " $0").ToLowerInvariant()
        .Replace("trans earth", "trans-Earth", StringComparison.Ordinal).Replace("moon", "Moon", StringComparison.Ordinal);

    public static string Name(ScalarKind scalar) => scalar == ScalarKind.Fixed64 ? "fixed" : "double";

    /// <summary>An event with its detail in words, and in its unit.</summary>
    public static string Describe(EventReport report) => report.Code switch
    {
        EventCode.StageDropped => Invariant($"stage {report.Detail} dropped"),
        EventCode.Jettison => Invariant($"part {report.Detail} jettisoned"),
        _ => Words(report.Code) + Detail(report),
    };

    private static string Detail(EventReport report) => report.Code switch
    {
        EventCode.PhaseChanged => $": {Words((Phase)report.Detail)}",
        EventCode.BurnArmed or EventCode.Ignition => $": {Words((Manoeuvre)report.Detail)}",
        EventCode.NoSolution => $": {Words((SolveStatus)report.Detail)}",
        EventCode.Cutoff or EventCode.CorrectionSkipped or EventCode.PlaneChangeDeferred =>
            Invariant($": {report.Detail / 1000.0:#,0.000} m/s"),
        EventCode.LinkGap => Invariant($": {report.Detail / 1000.0:#,0.0} s"),
        EventCode.ThrustOffNominal => Invariant($": {report.Detail / 10.0:0.0}% of nominal"),
        EventCode.ClosedLoop => Invariant($": {report.Detail} s to cutoff"),
        EventCode.EngineOut => Invariant($": {report.Detail} still burning"),
        EventCode.OrbitOutOfReach => Invariant($": {report.Detail:#,0} m/s short"),
        EventCode.BankReversed => report.Detail > 0 ? " to the right" : " to the left",
        EventCode.Restored => Invariant($" from a checkpoint {report.Detail:#,0} s old"),
        EventCode.FrameDamaged => Invariant($": {report.Detail:#,0} so far"),
        EventCode.AssertionFailed => Invariant($" at line {report.Detail}"),
        EventCode.MeasurementRejected or EventCode.SensorStuck or EventCode.StationVotedOut =>
            $": {Sensor((SensorId)report.Detail)}",
        EventCode.MassDropped => "",
        _ => report.Detail == 0 ? "" : Invariant($" ({report.Detail})"),
    };

    /// <summary>Stations count from 0, as in commands and scenarios.</summary>
    private static string Sensor(SensorId sensor) => sensor switch
    {
        SensorId.Fix => "state fixes",
        SensorId.EarthSighting => "Earth sighting",
        >= SensorId.Station0 and <= SensorId.Station2 => Invariant($"station {sensor - SensorId.Station0}"),
        _ when sensor >= SensorIds.Station(3) => Invariant($"station {3 + (sensor - SensorIds.Station(3))}"),
        _ => Words(sensor),
    };

    [GeneratedRegex("(?<=.)[A-Z]")]
    private static partial Regex InnerCapital();
}
