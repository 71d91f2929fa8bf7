using System.Globalization;
using System.IO.Hashing;
using System.Text;
using System.Text.RegularExpressions;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The ASCII logs of a NovAtel receiver that hold a fix: BESTXYZA if there are any, and otherwise BESTPOSA.</summary>
internal sealed partial class NovAtelReader(TextFile file, TrajectoryBuilder builder) : MessageLogReader(file, builder, '#')
{
    private const string Cartesian = "BESTXYZA", Geodetic = "BESTPOSA", Solved = "SOL_COMPUTED";
    private const double LowestOrbitKm = 100;

    private readonly string wanted = file.Head.Contains($"#{Cartesian},", StringComparison.Ordinal) ? Cartesian : Geodetic;

    public static bool Recognises(ReadOnlySpan<char> head) => Start().IsMatch(head);

    protected override bool Take(ReadOnlySpan<char> text)
    {
        int star = text.IndexOf('*');
        if (star < 0 || !HasItsCrc(text[..star], text[(star + 1)..]))
            return !text.StartsWith(wanted);
        string[] parts = text[..star].ToString().Split(';'), header = parts[0].Split(',');
        if (header[0] != wanted)
        {
            PassOver(header[0]);
            return true;
        }
        if (header is not [_, _, _, _, var timeStatus, var week, var seconds, ..]
            || parts[^1].Split(',') is not { Length: > 18 } body)
            return false;

        if (timeStatus == "UNKNOWN" || body[0] != Solved)
            Builder.SkipRowWithoutFix();
        else if (wanted == Geodetic)
            Builder.Add(Time(week, seconds), Place(body).EarthFixedKm, null);
        else
            Builder.Add(Time(week, seconds), Km(body, 2), body[8] == Solved ? VelocityKmS(body) : null);
        return true;
    }

    protected override string Finish() => $"NovAtel {wanted}";

    private static Epoch Time(string week, string seconds) =>
        GpsTime.At(0, Numbers.ParseExactly(week) * GpsTime.SecondsPerWeek + Numbers.ParseExactly(seconds));

    private static Vector3d Km(string[] body, int first) => Numbers.Vector(body.AsSpan(first)) / 1000;

    /// <summary>It is older than the fix by a stated latency. In low orbit, a quarter of a second is 2 m/s.</summary>
    private static Vector3d VelocityKmS(string[] body)
    {
        (Vector3d positionKm, Vector3d velocityKmS) = (Km(body, 2), Km(body, 10));
        return Earth.Geodetic(positionKm).HeightKm > LowestOrbitKm
            ? velocityKmS + Earth.FreeFallKmS2(positionKm, velocityKmS) * Numbers.Parse(body[17])
            : velocityKmS;
    }

    /// <summary>The height is above sea level, and the geoid's undulation follows it.</summary>
    private static GeodeticPlace Place(string[] body) => body[6] == "WGS84"
        ? new(Numbers.Parse(body[2]), Numbers.Parse(body[3]), (Numbers.Parse(body[4]) + Numbers.Parse(body[5])) / 1000)
        : throw Coordinates.Unsupported("datum", body[6], "WGS84");

    /// <summary>It is the usual CRC-32 without the inversions, which the CRC of as many zeros takes out again.</summary>
    private static bool HasItsCrc(ReadOnlySpan<char> message, ReadOnlySpan<char> after)
    {
        byte[] bytes = Encoding.ASCII.GetBytes(message.ToArray());
        return after.Length >= 8
            && uint.TryParse(after[..8], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out uint given)
            && given == (Crc32.HashToUInt32(bytes) ^ Crc32.HashToUInt32(new byte[bytes.Length]));
    }

    [GeneratedRegex($"#({Cartesian}|{Geodetic})," + NotInAComment, RegexOptions.ExplicitCapture)]
    private static partial Regex Start();
}
