using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Units as they stand in a column's name, in lower case and without punctuation.</summary>
internal static partial class ColumnUnits
{
    /// <summary>NMEA's degrees and minutes.</summary>
    public const string Ddmm = "ddmm";

    /// <summary>In km, km/s, km/s2 or degrees, as the role has it.</summary>
    public static double? SizeOf(Role role, string unit) => role switch
    {
        <= Role.Z or Role.Height or Role.GeoidSeparation => Numbers.KmPer(unit),
        >= Role.Ax and <= Role.Az => KmS2Per(unit),
        Role.Latitude or Role.Longitude => DegreesPer(unit),
        _ => Numbers.KmSPer(unit),
    };

    public static double? SecondsPer(string unit) => unit switch
    {
        "ns" or "nanos" or "nanoseconds" => 1e-9,
        "us" or "usec" or "micros" or "microseconds" => 1e-6,
        "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
        "s" or "sec" or "secs" or "seconds" or "epsec" => 1,
        "min" or "minutes" or "epmin" => 60,
        "h" or "hr" or "hours" or "ephr" => 3600,
        "d" or "day" or "days" or "epday" => Epoch.SecondsPerDay,
        _ => null,
    };

    private static double? KmS2Per(string unit) => unit switch
    {
        "g" => Measure.StandardGravity / 1e3,
        "mg" => Measure.StandardGravity / 1e6,
        "ug" => Measure.StandardGravity / 1e9,
        [.., '2' or 's'] => Numbers.KmSPer(unit[..^1]),
        _ => null,
    };

    private static double? DegreesPer(string unit) => unit switch
    {
        "deg" or "degs" or "degree" or "degrees" or Ddmm => 1,
        "rad" or "radians" => 1 / PortableMath.RadiansPerDegree,
        _ => ScaledDegrees().Match(unit) is { Success: true } scaled
            ? double.Parse($"1e-{scaled.Groups["digits"].Value}", CultureInfo.InvariantCulture)
            : null,
    };

    /// <summary>"degE7", "x 1e7" and "1e-7 deg" all mean whole ten-millionths of a degree.</summary>
    [GeneratedRegex("^(deg)?x?1?e(?<digits>[5-9])(deg)?$")]
    private static partial Regex ScaledDegrees();
}
