using System.Globalization;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The fields of one NMEA 0183 sentence. A value that is blank or malformed is null.</summary>
internal sealed class NmeaSentence
{
    private const long Second = 1_000_000_000;

    private readonly string[] fields;

    /// <param name="text">What follows the dollar sign.</param>
    public NmeaSentence(ReadOnlySpan<char> text)
    {
        int star = text.IndexOf('*');
        ReadOnlySpan<char> body = star < 0 ? text.TrimEnd() : text[..star];
        fields = body.ToString().Split(',');
        IsSound = star < 0 ? null : text.Length >= star + 3 && Matches(body, text.Slice(star + 1, 2));
    }

    /// <summary>Whether its checksum is right. Null if it has none.</summary>
    public bool? IsSound { get; }

    /// <summary>Such as GGA, whoever the talker. A maker's own sentence, which begins with P, keeps its whole name.</summary>
    public string Kind => fields[0] is [not 'P', _, _, _, _] address ? address[2..] : fields[0][..Math.Min(fields[0].Length, 8)];

    /// <summary>The address included.</summary>
    public int Count => fields.Length;

    /// <summary>Of the first field, hhmmss.ss, since midnight. A leap second is allowed for.</summary>
    public long? NanosecondOfDay =>
        this[1] is { Length: >= 6 } time && Whole(time.AsSpan(0, 2)) is < 24 and var hours
        && Whole(time.AsSpan(2, 2)) is < 60 and var minutes
        && decimal.TryParse(time.AsSpan(4), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal seconds)
        && seconds < (time.StartsWith("2359", StringComparison.Ordinal) ? 61 : 60)
            ? (hours * 3600L + minutes * 60) * Second + (long)(seconds * Second)
            : null;

    public string this[int index] => index < fields.Length ? fields[index] : "";

    public static DateOnly? Date(int? year, int? month, int? day) =>
        year is >= 1980 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year.Value, month.Value)
            ? new(year.Value, month.Value, day.Value)
            : null;

    public static int? Whole(ReadOnlySpan<char> digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    public double? Number(int index) => Numbers.TryParse(this[index], out double value) ? value : null;

    /// <summary>Degrees and minutes, signed by the letter in the next field.</summary>
    public double? Degrees(int index, string positive, string negative) =>
        Number(index) is >= 0 and var ddmm && ddmm % 100 < 60 && (this[index + 1] == positive || this[index + 1] == negative)
            ? Numbers.DegreesOfDdmm(ddmm) * (this[index + 1] == positive ? 1 : -1)
            : null;

    private static bool Matches(ReadOnlySpan<char> body, ReadOnlySpan<char> hex)
    {
        // A zero byte leaves the sum as it was.
        if (body.ContainsAnyExceptInRange(' ', '~'))
            return false;
        int sum = 0;
        foreach (char c in body)
            sum ^= c;
        return int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out int given) && given == sum;
    }
}
