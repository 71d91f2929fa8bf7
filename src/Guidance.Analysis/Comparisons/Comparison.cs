using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>Holds an output against a golden, cycle by cycle and field by field.</summary>
/// <param name="recorded">Supplies the values of the cycles that the golden only marks.</param>
/// <param name="vehicles">Those of the load, if it is known.</param>
internal sealed class Comparison(Golden golden, Transcript actual, Transcript? recorded, IReadOnlyList<Vehicle>? vehicles)
{
    private (Commanded Was, Commanded Now, int? FirstUnknown)? commands;

    /// <summary>None when the output is the golden's to the bit, or within its tolerances if it has any.</summary>
    public Mismatch? FirstMismatch()
    {
        Mismatch? mismatch = Enumerable.Range(0, Math.Max(golden.Cycles.Count, actual.Cycles.Count))
            .Select(MismatchIn).FirstOrDefault(found => found is not null);
        var digests = new Difference("digest", Invariant($"{golden.Digest:x16}"), Invariant($"{actual.Digest:x16}"));
        if (golden.Tolerances.Count == 0 && golden.Digest != actual.Digest)
            mismatch ??= new(null, null, null, [digests]);
        if (mismatch is null)
            return null;

        // Rounding moves every burn a little, which is not worth four lines each.
        var (was, now, firstUnknown) = Commands();
        string? behaviour = FirstChangeOfBehaviour();
        return mismatch with
        {
            OutcomeMoves =
            [
                .. Outcome.Moves(Outcome.Of(golden.KeptRows), Outcome.Of(OutcomeRows().Select(entry => entry.Row))),
                .. behaviour is null ? [] : Outcome.Moves(Outcome.Of(was), Outcome.Of(now)),
            ],
            Behaviour = behaviour,
            FirstUnknownCycle = firstUnknown + 1,
        };
    }

    /// <summary>Whether it is known to be the golden's, within the <see cref="Allowance"/>.</summary>
    public bool HasSameOutcome() => FirstChangeOfBehaviour() is null && Commands().FirstUnknown is null;

    private string? FirstChangeOfBehaviour()
    {
        var allowance = new Allowance(golden.Tolerances);
        Change? told = new MilestoneCheck(allowance).FirstChange(
            golden.Cycles.Index().SelectMany(cycle => cycle.Item.Rows ?? [], (cycle, row) => (cycle.Index, row)), OutcomeRows());
        return new CommandCheck(allowance, vehicles ?? []).Changes(Commands().Was, Commands().Now)
            .Append(told).OfType<Change>().MinBy(change => change.Cycle)?.Text;
    }

    /// <summary>
    /// Any cycle may command something, so the golden's marked ones count too. Where its values are nowhere to be had, today's
    /// stand in, so that what is known can still be compared.
    /// </summary>
    private (Commanded Was, Commanded Now, int? FirstUnknown) Commands() => commands ??= ReadCommands();

    private (Commanded, Commanded, int?) ReadCommands()
    {
        int? firstUnknown = null;
        Row[] ExpectedOrActual(int index)
        {
            if (Expected(index) is { } rows)
                return rows;
            Row[] now = actual.RowsOf(index) ?? [];
            if (GoldenCycle.MarkOf(now) != golden.Cycles[index].Mark)
                firstUnknown ??= index;
            return now;
        }

        var was = Commanded.In(Enumerable.Range(0, golden.Cycles.Count).Select(ExpectedOrActual));
        return (was, Commanded.In(Enumerable.Range(0, actual.Cycles.Count).Select(index => actual.RowsOf(index)!)), firstUnknown);
    }

    /// <summary>The cycles that any golden keeps in full.</summary>
    private IEnumerable<(int Cycle, Row Row)> OutcomeRows() => actual.Cycles.Index()
        .Where(cycle => cycle.Index == actual.Statuses.Count - 1 || !cycle.Item.All(Golden.IsRoutine))
        .SelectMany(cycle => cycle.Item, (cycle, message) => (cycle.Index, Row.Of(message)!));

    private Mismatch? MismatchIn(int index)
    {
        Row[]? now = actual.RowsOf(index);
        if (now is null || index >= golden.Cycles.Count)
        {
            var count = new Difference("cycles", Invariant($"{golden.CycleCount}"), Invariant($"{actual.Statuses.Count}"));
            return golden.CycleCount != actual.Statuses.Count ? At(index, now, [count]) : Compare(index, now ?? []);
        }

        return golden.Cycles[index].Mark == GoldenCycle.MarkOf(now) && golden.Digest == actual.Digest
            ? null
            : Compare(index, now);
    }

    private Mismatch? Compare(int index, Row[] now)
    {
        if (Expected(index) is { } expected)
            return Differences(expected, now) is [_, ..] differences ? At(index, now, differences) : null;
        if (golden.Cycles[index].Mark == GoldenCycle.MarkOf(now))
            return null;

        return FromMarkAlone(index, now);
    }

    /// <summary>
    /// The golden has only a hash of this cycle, so the differences shown are those of the next that it has whole.
    /// </summary>
    private Mismatch FromMarkAlone(int index, Row[] now)
    {
        const string Why = "The golden has only a mark for this cycle, and this recording does not hold its values.";
        for (int later = index + 1; later < Math.Min(golden.Cycles.Count, actual.Cycles.Count); later++)
        {
            if (golden.Cycles[later].Rows is not { } rows || Differences(rows, actual.RowsOf(later)!) is not [_, ..] found)
                continue;
            return At(index, now, found) with { Notes = [Why, Invariant($"The values above are of cycle {later + 1}.")] };
        }

        return At(index, now, [new("mark", golden.Cycles[index].Mark!, GoldenCycle.MarkOf(now))]) with { Notes = [Why] };
    }

    /// <summary>None when neither the golden nor the recording has the cycle's values.</summary>
    private Row[]? Expected(int index) => index >= golden.Cycles.Count ? []
        : golden.Cycles[index].Rows
            ?? (recorded?.RowsOf(index) is { } rows && GoldenCycle.MarkOf(rows) == golden.Cycles[index].Mark ? rows : null);

    private Mismatch At(int index, Row[]? now, IReadOnlyList<Difference> differences)
    {
        Row? status = (Expected(index) ?? []).Concat(now ?? []).FirstOrDefault(row => row.Layout.Name == "status");
        return new(index + 1, status is null ? null : (double?)Field.Number(status["time"]), status?["phase"], differences);
    }

    /// <summary>
    /// Messages are paired by kind and place, so that one event too many does not put all the others out of step. The
    /// status comes first, so that a checkpoint, which repeats much of it, does not crowd it out of a report.
    /// </summary>
    private List<Difference> Differences(Row[] expected, Row[] now)
    {
        var differences = new List<Difference>();
        foreach (Layout layout in Layout.Outputs.Intersect(expected.Concat(now).Select(row => row.Layout)))
        {
            Row[] before = Array.FindAll(expected, row => row.Layout == layout);
            Row[] after = Array.FindAll(now, row => row.Layout == layout);
            differences.AddRange(before.Zip(after).SelectMany(pair => Differences(pair.First, pair.Second)));
            if (before.Length == after.Length
                || golden.Tolerances.Any(tolerance => tolerance.AllowsAnything && tolerance.Name == layout.Name))
                continue;
            int paired = Math.Min(before.Length, after.Length);
            differences.Add(
                new(layout.Name, Quoted(before.ElementAtOrDefault(paired)), Quoted(after.ElementAtOrDefault(paired))));
        }

        return [.. differences.DistinctBy(difference => difference.Field)];
    }

    private IEnumerable<Difference> Differences(Row expected, Row now)
    {
        foreach (var (field, before, after) in expected.Layout.Fields.Zip(expected.Cells, now.Cells))
        {
            if (before == after)
                continue;
            decimal? change = Field.Number(after) - Field.Number(before);
            Tolerance? tolerance = golden.Tolerances.LastOrDefault(tolerance => tolerance.Covers(expected.Layout, field));
            if (change == 0 || tolerance?.Allows(field, change) == true)
                continue;
            string? moved = change is { } by ? field.WithUnit(Invariant($"{(by > 0 ? "+" : "")}{(double)by:g3}")) : null;
            yield return new(
                $"{expected.Layout.Name}.{field.Name}", field.WithUnit(before), field.WithUnit(after),
                tolerance is null ? moved : $"{moved ?? "changed"}, beyond {tolerance}");
        }
    }

    private static string Quoted(Row? row) => row is null ? "no such message" : $"'{string.Join(' ', row.Cells)}'";
}
