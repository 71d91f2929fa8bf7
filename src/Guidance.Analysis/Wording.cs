using System.Globalization;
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
    public static string Describe(EventReport report)
    {
        if (Events.Of(report.Code) is not { } declared)
            return Words(report.Code) + (report.Detail == 0 ? "" : Invariant($" ({report.Detail})"));

        object argument = declared.Argument switch
        {
            var type when type == typeof(SensorId) => Sensor((SensorId)report.Detail),
            { IsEnum: true } type => Words((Enum)Enum.ToObject(type, report.Detail)),
            _ => report.Detail / (double)declared.DetailsPerUnit,
        };
        return string.Format(CultureInfo.InvariantCulture, declared.Text, argument);
    }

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
