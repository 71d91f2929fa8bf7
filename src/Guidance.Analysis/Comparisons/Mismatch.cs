using Guidance.Core.Units;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>One field that is not as expected. The values carry their unit.</summary>
public sealed record Difference(string Field, string Expected, string Actual, string? Change = null)
{
    public override string ToString() => $"{Field}: expected {Expected}, got {Actual}" + (Change is null ? "" : $" ({Change})");
}

/// <summary>Where an output first leaves what was expected of it, and what came of that.</summary>
/// <param name="Cycle">Counted from 1; none when only the digests differ.</param>
public sealed record Mismatch(int? Cycle, double? TimeS, string? Phase, IReadOnlyList<Difference> Differences)
{
    private const int MostShown = 4;

    /// <summary>What else the reader must know.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> OutcomeMoves { get; init; } = [];

    /// <summary>The first change to a command, an event or the final state that is more than rounding, if any.</summary>
    public string? Behaviour { get; init; }

    public bool IsRounding => Behaviour is null && FirstUnknownCycle is null;

    /// <summary>The first whose commands cannot be checked, since neither the golden nor the recording has its values.</summary>
    internal int? FirstUnknownCycle { get; init; }

    /// <summary>What to say when no cycle differs.</summary>
    internal string Headline { get; init; } = "every value agrees, but the bytes do not";

    /// <summary>What to say when it is no change of behaviour.</summary>
    internal string Tolerated { get; init; } =
        "This is rounding: the events are the same, and the commands and the final state are within tolerance.";

    public override string ToString() => string.Join('\n',
    [
        Cycle is null ? Headline : Invariant($"first difference in cycle {Cycle}{When}"),
        .. Differences.Take(MostShown).Select(difference => $"  {difference}"),
        .. Differences.Count > MostShown ? [Invariant($"  and {Differences.Count - MostShown} more")] : (string[])[],
        .. Notes.Select(note => $"  {note}"),
        .. OutcomeMoves.Count > 0 ? ["how far the outcome moved:"] : IsRounding ? ["the outcome did not move"] : (string[])[],
        .. OutcomeMoves.Select(move => $"  {move}"),
        Verdict,
    ]);

    private string Verdict =>
        IsRounding ? Tolerated
        : Behaviour is not null ? $"This is a change of behaviour: {Behaviour}."
        : Invariant($"This may be a change of behaviour: what the golden commanded in cycle {FirstUnknownCycle} is not known. ")
            + "Check it against the recording that it was made from, or make it with --update --full.";

    private string When =>
        TimeS is { } seconds
            ? Invariant($", at mission time {Wording.Clock(Duration.FromSeconds(seconds))} ({seconds} s), phase {Phase}")
            : "";
}
