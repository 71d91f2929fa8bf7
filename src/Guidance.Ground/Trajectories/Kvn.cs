using System.Globalization;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>What the OEM and OPM writers share. Version 2.0 is written, because more programs read it than 3.0.</summary>
internal static class Kvn
{
    private const int LongestText = 200;

    public static string Time(Epoch epoch) => epoch.Format(TimeScale.Utc, 6);

    public static void Header(this TextWriter output, string kind, IEnumerable<string> comments, Epoch? created = null)
    {
        output.Keyword($"CCSDS_{kind}_VERS", "2.0");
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
        output.Keyword("REF_FRAME", "ICRF");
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
