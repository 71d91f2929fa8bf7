using System.Globalization;

namespace Guidance.Ground.Text;

/// <summary>Keeps text that came from a user from acting on a terminal or breaking out of its line.</summary>
internal static class UserText
{
    /// <summary>One line: control characters and changes of writing direction are spelled out, as <c>\u001b</c>.</summary>
    public static string Printable(string text) =>
        text.Any(IsActive) ? string.Concat(text.Select(c => IsActive(c) ? Spelled(c) : c.ToString())) : text;

    /// <summary>A value as an error message shows it: in quotes, and cut short if it is long.</summary>
    public static string Quoted(ReadOnlySpan<char> text) =>
        $"'{Printable(text.Length > 60 ? $"{text[..57]}..." : text.ToString())}'";

    private static bool IsActive(char c) =>
        char.IsControl(c) || c is (>= '\u2028' and <= '\u202E') or (>= '\u2066' and <= '\u2069');

    private static string Spelled(char c) => c == '\t' ? " " : "\\u" + ((int)c).ToString("x4", CultureInfo.InvariantCulture);
}
