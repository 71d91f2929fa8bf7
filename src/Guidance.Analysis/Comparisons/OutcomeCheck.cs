using Guidance.Analysis.Outputs;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>
/// Whether two runs came to the same flight: the same events in the same order, and the same burns, thrust directions and final
/// state within tolerances. How the searches and the filter got there does not count. Rounding can make a solve a cycle longer,
/// and a replay cannot send a frame sooner than the flight did, so a milestone may be a cycle out, and link gaps are ignored.
/// A fault response counts by what it does, not by its name.
/// </summary>
/// <param name="given">They override the defaults.</param>
internal sealed class OutcomeCheck(IReadOnlyList<Tolerance> given)
{
    /// <summary>Some times what separates the two scalars over Apollo 8, where the searches stop at different trials.</summary>
    public static IReadOnlyList<Tolerance> Defaults { get; } =
        [.. ((string[])["lengths=100m", "speeds=0.1m/s", "times=0.5s", "angles=2mrad", "mass=1kg"]).Select(Tolerance.Parse)];

    private static readonly Layout Solution = Layout.Outputs.Single(layout => layout.Name == "solution");

    private readonly Tolerance[] tolerances = [.. Defaults, .. given];

    /// <summary>The first thing that differs, in a line. None when nothing does.</summary>
    public string? FirstChange(IEnumerable<(int Cycle, Row Row)> expected, IEnumerable<(int Cycle, Row Row)> actual)
    {
        using IEnumerator<Milestone> before = Milestones(expected).GetEnumerator(), after = Milestones(actual).GetEnumerator();
        while (true)
        {
            Milestone? was = before.MoveNext() ? before.Current : null, now = after.MoveNext() ? after.Current : null;
            if (was is null || now is null || was.Name != now.Name)
                return was == now ? null : $"expected {was?.ToString() ?? "no more"}, got {now?.ToString() ?? "no more"}";
            if (Changes(was, now).FirstOrDefault(change => change is not null) is { } change)
                return $"{was}: {change}";
        }
    }

    /// <summary>Events and solutions, the status that commands each ignition, and the last status.</summary>
    private static IEnumerable<Milestone> Milestones(IEnumerable<(int Cycle, Row Row)> rows)
    {
        (Milestone? end, bool isIgniting, double deltaVMS) = (null, false, 0);
        foreach ((int cycle, Row row) in rows)
        {
            switch (row.Layout.Name)
            {
                case "event" when row["code"] is not ("link_gap" or "response_taken"):
                    isIgniting |= row["code"] == "ignition";
                    yield return new($"event {row["code"]}", cycle, row);
                    break;
                case "solution":
                    deltaVMS = Number(row, "delta_v");
                    yield return new($"{row["manoeuvre"]} solution ({row["result"]})", cycle, row, deltaVMS);
                    break;
                case "status":
                    if (isIgniting)
                        yield return new($"{row["manoeuvre"]} thrust", cycle, row, deltaVMS);
                    (end, isIgniting) = (new("the final state", cycle, row), false);
                    break;
            }
        }

        if (end is not null)
            yield return end;
    }

    private static double Number(Row row, string name) => (double?)Field.Number(row[name]) ?? 0;

    private static Vector3d Direction(Row row)
    {
        if (row.Layout != Solution)
            return new(Number(row, "direction.x"), Number(row, "direction.y"), Number(row, "direction.z"));
        var (yaw, pitch) = (Math.SinCos(Number(row, "yaw")), Math.SinCos(Number(row, "pitch")));
        return new(yaw.Cos * pitch.Cos, yaw.Cos * pitch.Sin, yaw.Sin);
    }

    private IEnumerable<string?> Changes(Milestone was, Milestone now) => was.Row.Layout.Name switch
    {
        _ when Math.Abs(now.Cycle - was.Cycle) > 1 => [Invariant($"it comes in cycle {now.Cycle + 1}")],
        "event" => [.. Moves(was.Row, now.Row, was.Cycle == now.Cycle ? ["time"] : []), Detail(was.Row, now.Row)],
        "solution" =>
        [
            .. Moves(was.Row, now.Row, was.Cycle == now.Cycle ? ["ignition"] : []),
            .. Moves(was.Row, now.Row, "engine", "delta_v", "burn_time", "arrival_altitude"), Turn(was, now),
        ],
        _ when was.DeltaVMS is not null => [.. Moves(was.Row, now.Row, "engine", "ignite_at"), Turn(was, now)],
        _ => Moves(was.Row, now.Row, "phase", "time", "position", "velocity", "mass"),
    };

    private IEnumerable<string?> Moves(Row was, Row now, params string[] groups)
    {
        foreach (Field field in was.Layout.Fields.Where(each => groups.Contains(each.Group) && was[each.Name] != now[each.Name]))
        {
            decimal? change = Field.Number(now[field.Name]) - Field.Number(was[field.Name]);
            Tolerance? tolerance = tolerances.LastOrDefault(each => each.Covers(was.Layout, field));
            if (change == 0 || tolerance?.Allows(field, change) == true)
                continue;
            yield return change is { } by
                ? $"{field.Name} moved by {field.WithUnit(Invariant($"{(double)by:g3}"))}, beyond {tolerance}"
                : $"{field.Name} was {was[field.Name]}, and is {now[field.Name]}";
        }
    }

    /// <summary>Most details name something. A few measure it: in mm/s, or in thousandths.</summary>
    private string? Detail(Row was, Row now)
    {
        double change = Number(now, "detail") - Number(was, "detail");
        bool isSame = change == 0 || was["code"] switch
        {
            "cutoff" or "correction_skipped" => Allows("delta_v", change / 1000),
            "thrust_off_nominal" => Math.Abs(change) <= 1,
            _ => false,
        };
        return isSame ? null : $"its detail was {was["detail"]}, and is {now["detail"]}";
    }

    /// <summary>Rounding can swing a tiny burn far round. What counts then is the velocity that the swing costs.</summary>
    private string? Turn(Milestone was, Milestone now)
    {
        double radians = (Direction(now.Row) - Direction(was.Row)).Length;
        return Allows("yaw", radians) || Allows("delta_v", radians * was.DeltaVMS ?? 0)
            ? null
            : Invariant($"the thrust turned by {radians:g3} rad, which is worth {radians * was.DeltaVMS:g3} m/s");
    }

    /// <param name="name">The field of a solution whose tolerance applies.</param>
    private bool Allows(string name, double change)
    {
        Field field = Solution.Fields.Single(each => each.Name == name);
        return Math.Abs(change) < 1e20 && tolerances.Last(each => each.Covers(Solution, field)).Allows(field, (decimal)change);
    }

    /// <param name="DeltaVMS">Of the burn, if it is about one.</param>
    private sealed record Milestone(string Name, int Cycle, Row Row, double? DeltaVMS = null)
    {
        public override string ToString() => Invariant($"{Name} in cycle {Cycle + 1}");
    }
}
