using Guidance.Analysis.Outputs;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>One figure of a flight's outcome: a word, a number or a vector.</summary>
internal sealed record OutcomeFigure(string Name, string? Unit, string[] Cells)
{
    public string Shown => $"{string.Join(' ', Cells.Select(Rounded))} {Unit}".TrimEnd();

    /// <summary>None when it did not move.</summary>
    public string? MoveTo(OutcomeFigure? now)
    {
        decimal?[] changes = [.. Cells.Zip(now?.Cells ?? [], (before, after) => Field.Number(after) - Field.Number(before))];
        if (now is not null && (Cells.SequenceEqual(now.Cells) || changes.All(change => change == 0)))
            return null;
        if (now is null || changes.Contains(null))
            return $"was {Shown}, now {now?.Shown ?? "none"}";
        return changes is [{ } only]
            ? Invariant($"{(only > 0 ? "+" : "")}{(double)only:g4} {Unit}").TrimEnd() + $" from {Shown}"
            : Invariant($"{Math.Sqrt(changes.Sum(change => (double)change! * (double)change)):g4} {Unit}").TrimEnd() + " away";
    }

    private static string Rounded(string cell) => Field.Number(cell) is { } number ? Field.Text(Math.Round(number, 6)) : cell;
}

/// <summary>What a flight came to, in figures.</summary>
internal static class Outcome
{
    public static IEnumerable<OutcomeFigure> Of(Commanded commanded)
    {
        static string[] Cells(params double[] numbers) => [.. numbers.Select(number => Field.Text((decimal)number))];
        foreach ((int index, CommandedBurn burn) in commanded.Burns.Index())
        {
            (string name, Vector3d mean) = (Invariant($"commanded burn {index + 1}"), burn.MeanDirection);
            yield return new($"{name} engine", null, [burn.Engine]);
            yield return new($"{name} ignition", "s", Cells(burn.IgnitionS));
            yield return new($"{name} length", "s", Cells(burn.LengthS));
            yield return new($"{name} direction", "", Cells(mean.X, mean.Y, mean.Z));
        }
    }

    /// <summary>In the computer's own words: its last plan for each kind of burn, and where it ended.</summary>
    public static IEnumerable<OutcomeFigure> Of(IEnumerable<Row> rows)
    {
        OrderedDictionary<string, Row> solutions = [], arrivals = [];
        Row? last = null;
        foreach (Row row in rows)
        {
            if (row.Layout.Name == "solution")
                solutions[row["manoeuvre"]] = row;
            else if (row.Layout.Name == "event" && row["code"] is "perilune" or "entry_interface")
                arrivals.TryAdd(row["code"], row);
            else if (row.Layout.Name == "status")
                last = row;
        }

        foreach ((string manoeuvre, Row solution) in solutions)
        {
            string[] groups = solution["result"] == "converged" ? ["ignition", "delta_v", "arrival_altitude"] : ["result"];
            foreach (string group in groups)
                yield return Figure(manoeuvre, solution, group);
        }

        foreach ((string code, Row row) in arrivals)
            yield return Figure(code, row, "time");
        foreach (string group in last is null ? [] : (string[])["time", "phase", "position", "velocity", "mass"])
            yield return Figure("final", last!, group);
    }

    public static IEnumerable<string> Moves(IEnumerable<OutcomeFigure> before, IEnumerable<OutcomeFigure> now)
    {
        Dictionary<string, OutcomeFigure> left = now.DistinctBy(figure => figure.Name).ToDictionary(figure => figure.Name);
        foreach (OutcomeFigure figure in before)
        {
            left.Remove(figure.Name, out OutcomeFigure? after);
            if (figure.MoveTo(after) is { } move)
                yield return $"{figure.Name}: {move}";
        }

        foreach (OutcomeFigure figure in left.Values)
            yield return $"{figure.Name}: was none, now {figure.Shown}";
    }

    private static OutcomeFigure Figure(string subject, Row row, string group)
    {
        Field[] fields = Array.FindAll(row.Layout.Fields, field => field.Group == group);
        return new($"{subject} {group}", fields[0].Unit, [.. fields.Select(field => row[field.Name])]);
    }
}
