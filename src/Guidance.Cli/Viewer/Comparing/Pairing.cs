using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Comparing;

/// <summary>One field of a cycle on both sides. A side that lacks the message has none.</summary>
internal sealed record PairedField(string Name, string? Shown, string? Other, string? Unit, string? Change);

/// <summary>The flight that is shown, held against another recording or a golden.</summary>
/// <param name="Verdict">The whole story, as <c>replay</c> would print it.</param>
internal sealed record Pairing(Side Shown, Side Other, Mismatch? Mismatch, string Verdict)
{
    /// <summary>Every field of each side's cycle at a time. Messages are paired by kind and place, as in a golden.</summary>
    public object At(double timeS)
    {
        var (shown, other) = (Shown.At(timeS), Other.At(timeS));
        return new
        {
            ShownCycle = shown.Number,
            OtherCycle = other.Number,
            Fields = shown.Rows.Concat(other.Rows).Select(row => row.Layout).Distinct().OrderBy(layout => layout.Name != "status")
                .SelectMany(layout => Pair(layout, Of(shown.Rows, layout), Of(other.Rows, layout))),
        };

        static Row[] Of(Row[] rows, Layout layout) => Array.FindAll(rows, row => row.Layout == layout);
    }

    private static IEnumerable<PairedField> Pair(Layout layout, Row[] shown, Row[] other) =>
        from place in Enumerable.Range(0, Math.Max(shown.Length, other.Length))
        from field in layout.Fields.Index()
        let here = shown.ElementAtOrDefault(place)?.Cells[field.Index]
        let there = other.ElementAtOrDefault(place)?.Cells[field.Index]
        let change = here is null || there is null ? null : Field.Number(here) - Field.Number(there)
        select new PairedField(
            Invariant($"{layout.Name}{(place > 0 ? Invariant($"[{place}]") : "")}.{field.Item.Name}"), here, there,
            field.Item.Unit, change is null or 0 ? null : Invariant($"{(change > 0 ? "+" : "")}{(double)change:g3}"));
}
