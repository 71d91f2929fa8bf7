using Guidance.Analysis.Outputs;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>Something that is more than rounding, in a line, and the cycle that it belongs to, from zero.</summary>
internal sealed record Change(int Cycle, string Text);

/// <summary>How far an outcome may move and still be the same.</summary>
/// <param name="given">They override the defaults.</param>
internal sealed class Allowance(IReadOnlyList<Tolerance> given)
{
    /// <summary>Some times what separates the two scalars over Apollo 8, where the searches stop at different trials.</summary>
    public static IReadOnlyList<Tolerance> Defaults { get; } =
        [.. ((string[])["lengths=100m", "speeds=0.1m/s", "times=0.5s", "angles=2mrad", "mass=1kg"]).Select(Tolerance.Parse)];

    private static readonly Layout Solution = Layout.Outputs.Single(layout => layout.Name == "solution");

    private readonly Tolerance[] tolerances = [.. Defaults, .. given];

    /// <param name="name">The field of a solution whose tolerance applies.</param>
    public bool Allows(string name, double change)
    {
        Field field = Solution.Fields.Single(each => each.Name == name);
        return Math.Abs(change) < 1e20 && tolerances.Last(each => each.Covers(Solution, field)).Allows(field, (decimal)change);
    }

    /// <summary>Those of some fields that have moved too far.</summary>
    public IEnumerable<string> Moves(Row was, Row now, params string[] groups)
    {
        foreach (Field field in was.Layout.Fields.Where(each => groups.Contains(each.Group) && was[each.Name] != now[each.Name]))
        {
            decimal? change = Field.Number(now[field.Name]) - Field.Number(was[field.Name]);
            Tolerance? tolerance = tolerances.LastOrDefault(each => each.Covers(was.Layout, field));
            if (change == 0 || tolerance?.Allows(field, change) == true)
                continue;
            yield return change is { } by && tolerance is not null
                ? $"{field.Name} moved by {field.WithUnit(Invariant($"{(double)by:g3}"))}, beyond {tolerance}"
                : $"{field.Name} was {was[field.Name]}, and is {now[field.Name]}";
        }
    }
}
