using System.Globalization;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>What the writers of CCSDS messages share.</summary>
internal static class Kvn
{
    /// <summary>Taken as the ICRF. GMAT refuses that name, and Orekit puts it at the solar system's barycentre.</summary>
    public const string InertialFrame = "EME2000";

    private const int LongestText = 200;

    public static string Time(Epoch epoch) => epoch.Format(TimeScale.Utc, 6);

    /// <summary>The states with their times as written. Of those that round to one time, the first stands for all.</summary>
    public static IEnumerable<(string Time, StateVector State)> Rows(Segment segment)
    {
        string? previous = null;
        foreach (StateVector state in segment.States)
        {
            if (Time(state.Epoch) is var time && time != previous)
                yield return (previous = time, state);
        }
    }

    public static void Header(
        this TextWriter output, string kind, string version, IEnumerable<string> comments, Epoch? created = null)
    {
        output.Keyword($"CCSDS_{kind}_VERS", version);
        foreach (string comment in comments)
            output.Comment(comment);
        output.Keyword(
            "CREATION_DATE", created?.Format(TimeScale.Utc) ?? DateTime.UtcNow.ToString("s", CultureInfo.InvariantCulture));
        output.Keyword("ORIGINATOR", "GUIDANCE");
    }

    public static void Metadata(this TextWriter output, string objectName)
    {
        output.Keyword("OBJECT_NAME", string.IsNullOrWhiteSpace(objectName) ? "UNKNOWN" : objectName);
        output.Keyword("OBJECT_ID", "UNKNOWN");
        output.Keyword("CENTER_NAME", "EARTH");
        output.Keyword("REF_FRAME", InertialFrame);
        output.Keyword("TIME_SYSTEM", "UTC");
    }

    public static void Keyword(this TextWriter output, string key, string value) => output.Write($"{key} = {Plain(value)}\n");

    public static void Keyword(this TextWriter output, string key, double value, string format, string unit) =>
        output.Keyword(key, $"{value.ToString(format, CultureInfo.InvariantCulture)} [{unit}]");

    public static void Comment(this TextWriter output, string text) => output.Write($"COMMENT {Plain(text)}\n");

    /// <summary>The standard allows only printable ASCII, in lines of limited length.</summary>
    private static string Plain(string text) =>
        string.Concat(text.Take(LongestText).Select(c => c is >= ' ' and <= '~' ? c : '?'));
}
