using System.Text.RegularExpressions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>JPL Horizons vector tables, plain or CSV. Each table in the file is a segment.</summary>
internal sealed partial class HorizonsReader(TextFile file, TrajectoryBuilder builder)
{
    private static readonly string[] Position = ["X", "Y", "Z"];
    private static readonly string[] Velocity = ["VX", "VY", "VZ"];

    private HorizonsHeader header = new(builder);

    public string Read(string firstLine)
    {
        bool awaitingTable = true;
        for (string? line = firstLine; line is not null; line = file.ReadLine()?.Trim())
        {
            awaitingTable |= HorizonsHeader.Starts(line);
            if (IsMarker(line, "$$SOE"))
            {
                ReadTable();
                (header, awaitingTable) = (new(builder), false);
            }
            else if (awaitingTable)
            {
                header.Take(line);
            }
        }
        return awaitingTable
            ? throw new InputException("the file is cut off, or Horizons gave no table: there is no $$SOE")
            : "JPL Horizons";
    }

    private static bool IsMarker(string line, string marker) => line.StartsWith(marker, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"^(?<jd>[0-9]{7}\.[0-9]*)?\s*(=\s*|$|(?=[AB]\.))(?<date>[AB]\.[DC]\.[^\[]*)?(\[.*)?$", RegexOptions.IgnoreCase)]
    private static partial Regex TimeLine();

    [GeneratedRegex(@"([A-Za-z_]+)\s*=")]
    private static partial Regex Label();

    private void ReadTable()
    {
        builder.BeginSegment(header.Coordinates);
        _ = (header.Scale, header.Units);
        if (!Position.All(header.Columns.Contains))
            throw new InputException("this Horizons table has no X, Y and Z; ask for a table of positions or state vectors");
        if (header.Separator is null)
            ReadPlain(Velocity.All(header.Columns.Contains));
        else
            ReadCsv([.. header.Columns]);
    }

    private void ReadCsv(List<string> columns)
    {
        int day = columns.FindIndex(name => name.StartsWith("JD", StringComparison.Ordinal));
        int date = columns.FindIndex(name => name.StartsWith("CALENDAR", StringComparison.Ordinal));
        (int x, int vx) = (columns.IndexOf("X"), columns.IndexOf("VX"));
        int needed = Math.Max(columns.FindLastIndex(name => name.Length > 0) + 1, Math.Max(x, vx) + 3);
        while (NextLine() is { } line)
        {
            string[] cells = header.Cells(line);
            if (cells.Length < needed || cells.Skip(needed).Any(cell => cell.Length > 0))
                throw file.Malformed($"the row does not have the {needed} cells that the header names");
            Add(Time(day < 0 ? "" : cells[day], date < 0 ? "" : cells[date]),
                Numbers.Vector(cells.AsSpan(x)), vx < 0 ? null : Numbers.Vector(cells.AsSpan(vx)));
        }
    }

    private void ReadPlain(bool hasVelocity)
    {
        for (string? line = NextLine(); line is not null;)
        {
            if (TimeLine().Match(line) is not { Success: true } time)
                throw file.Malformed($"{UserText.Quoted(line)} is not the time that starts a record");
            Add(Time(time.Groups["jd"].Value, time.Groups["date"].Value), ReadVector(Position),
                hasVelocity ? ReadVector(Velocity) : null);
            // Light time, range and uncertainties follow on lines of their own.
            while ((line = NextLine()) is not null && !TimeLine().IsMatch(line))
            {
                if (Label().Match(line).Groups[1].Value is "X" or "x")
                    throw new InputException("this position has no time above it");
            }
        }
    }

    private Vector3d ReadVector(string[] labels)
    {
        string line = NextLine() ?? "$$EOE";
        string[] words = Numbers.Words(Label().Replace(line, " "));
        string[] found = [.. Label().Matches(line).Select(label => label.Groups[1].Value.ToUpperInvariant())];
        return words.Length == 3 && (found.Length == 0 || found.SequenceEqual(labels))
            ? Numbers.Vector(words)
            : throw file.Malformed($"expected {string.Join(", ", labels)} but found {UserText.Quoted(line)}");
    }

    private void Add(Epoch epoch, Vector3d position, Vector3d? velocity) =>
        builder.Add(epoch, position * header.Units.Km, velocity * (header.Units.Km / header.Units.Seconds));

    /// <summary>The Julian date is rounded to 86 microseconds, so the calendar date is better, where it shows seconds.</summary>
    private Epoch Time(string julianDate, string date)
    {
        if (julianDate.Length == 0)
            return Dates.Parse(date, header.Scale);
        decimal days = Numbers.ParseExactly(julianDate);
        Epoch counted = Epoch.FromJulianDate(days, header.Scale);
        if (date.Length == 0)
            return counted;
        Epoch written = Dates.Parse(date.Replace(" CT", "", StringComparison.Ordinal), header.Scale);
        double rounding = (double)new decimal(1, 0, 0, false, days.Scale) * Epoch.SecondsPerDay + 1e-4;
        double apart = Math.Abs(written.SecondsSince(counted));
        return apart <= rounding ? written
            : apart <= 60 ? counted
            : throw new InputException($"the Julian date {julianDate} and the calendar date {UserText.Quoted(date)} disagree");
    }

    /// <summary>Null at the end of the table.</summary>
    private string? NextLine()
    {
        while (file.ReadLine()?.Trim() is { } line)
        {
            if (line.AsSpan().ContainsAnyExcept(',', ';'))
                return IsMarker(line, "$$EOE") ? null : line;
        }
        throw new InputException("the file is cut off before $$EOE");
    }
}
