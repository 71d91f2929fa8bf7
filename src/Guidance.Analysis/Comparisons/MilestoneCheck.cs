using Guidance.Analysis.Outputs;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>
/// Whether two runs tell of the same flight: the same events and solutions in the same order, and the same final state, within
/// tolerances. How the searches and the filter got there does not count. Rounding can make a solve a cycle longer, and a replay
/// cannot send a frame sooner than the flight did, so a milestone may be a cycle out, and link gaps are ignored.
/// A fault response counts by what it does, not by its name, and a deferred plane change by its correction.
/// </summary>
internal sealed class MilestoneCheck(Allowance allowance)
{
    /// <summary>None when nothing differs.</summary>
    public Change? FirstChange(IEnumerable<(int Cycle, Row Row)> expected, IEnumerable<(int Cycle, Row Row)> actual)
    {
        using IEnumerator<Milestone> before = Milestones(expected).GetEnumerator(), after = Milestones(actual).GetEnumerator();
        while (true)
        {
            Milestone? was = before.MoveNext() ? before.Current : null, now = after.MoveNext() ? after.Current : null;
            if (was is null && now is null)
                return null;
            int cycle = Math.Min(was?.Cycle ?? int.MaxValue, now?.Cycle ?? int.MaxValue);
            if (was is null || now is null || was.Name != now.Name)
                return new(cycle, $"expected {was?.ToString() ?? "no more"}, got {now?.ToString() ?? "no more"}");
            foreach ((Milestone one, Milestone other) in Counterparts(was.Drafts, now.Drafts).Append((was, now)))
            {
                if (Changes(one, other).FirstOrDefault() is { } change)
                    return new(Math.Min(one.Cycle, other.Cycle), $"{one}: {change}");
            }
        }
    }

    /// <summary>
    /// Days ahead, rounding can move the start of a solve by seconds, and a replay then has no frames for it until much later.
    /// So a solution that is replaced before its burn counts only where both runs made one.
    /// </summary>
    private static IEnumerable<(Milestone, Milestone)> Counterparts(Milestone[] was, Milestone[] now) =>
        was.SelectMany(one => now.Where(one.IsBeside).Take(1), (one, other) => (one, other));

    /// <summary>A solution takes the place of those of the same name just before it, which become its drafts.</summary>
    private static IEnumerable<Milestone> Milestones(IEnumerable<(int Cycle, Row Row)> rows)
    {
        Milestone? held = null;
        foreach (Milestone next in Reported(rows))
        {
            bool replaces = held?.Name == next.Name && next.Row.Layout.Name == "solution" && next.Row["result"] == "converged";
            if (held is not null && !replaces)
                yield return held;
            held = replaces ? next with { Drafts = [.. held!.Drafts, held with { Drafts = [] }] } : next;
        }

        if (held is not null)
            yield return held;
    }

    /// <summary>Events and solutions, and the last status.</summary>
    private static IEnumerable<Milestone> Reported(IEnumerable<(int Cycle, Row Row)> rows)
    {
        Milestone? end = null;
        foreach ((int cycle, Row row) in rows)
        {
            switch (row.Layout.Name)
            {
                case "event" when row["code"] is not ("link_gap" or "response_taken" or "plane_change_deferred"):
                    yield return new($"event {row["code"]}", cycle, row);
                    break;
                case "solution":
                    yield return new($"{row["manoeuvre"]} solution ({row["result"]})", cycle, row);
                    break;
                case "status":
                    end = new("the final state", cycle, row);
                    break;
            }
        }

        if (end is not null)
            yield return end;
    }

    private static Vector3d Direction(Row solution)
    {
        var (yaw, pitch) = (Math.SinCos(solution.Number("yaw")), Math.SinCos(solution.Number("pitch")));
        return new(yaw.Cos * pitch.Cos, yaw.Cos * pitch.Sin, yaw.Sin);
    }

    private IEnumerable<string> Changes(Milestone was, Milestone now) => was.Row.Layout.Name switch
    {
        _ when !was.IsBeside(now) => [Invariant($"it comes in cycle {now.Cycle + 1}")],
        "event" => [.. allowance.Moves(was.Row, now.Row, was.Cycle == now.Cycle ? ["time"] : []), .. Detail(was.Row, now.Row)],
        "solution" =>
        [
            .. allowance.Moves(was.Row, now.Row, was.Cycle == now.Cycle ? ["ignition"] : []),
            .. allowance.Moves(was.Row, now.Row, "engine", "delta_v", "burn_time", "arrival_altitude"),
            .. Turn(was.Row, now.Row),
        ],
        _ => allowance.Moves(was.Row, now.Row, "phase", "time", "position", "velocity", "mass"),
    };

    /// <summary>Most details name something. A few measure it: in mm/s, or in thousandths.</summary>
    private IEnumerable<string> Detail(Row was, Row now)
    {
        double change = now.Number("detail") - was.Number("detail");
        bool isSame = change == 0 || was["code"] switch
        {
            "cutoff" or "correction_skipped" => allowance.Allows("delta_v", change / 1000),
            "thrust_off_nominal" => Math.Abs(change) <= 1,
            _ => false,
        };
        return isSame ? [] : [$"its detail was {was["detail"]}, and is {now["detail"]}"];
    }

    /// <summary>Rounding can swing a tiny burn far round. What counts then is the velocity that the swing costs.</summary>
    private IEnumerable<string> Turn(Row was, Row now)
    {
        (double radians, double deltaVMS) = ((Direction(now) - Direction(was)).Length, was.Number("delta_v"));
        return allowance.Allows("yaw", radians) || allowance.Allows("delta_v", radians * deltaVMS)
            ? []
            : [Invariant($"the thrust turned by {radians:g3} rad, which is worth {radians * deltaVMS:g3} m/s")];
    }

    private sealed record Milestone(string Name, int Cycle, Row Row)
    {
        public Milestone[] Drafts { get; init; } = [];

        public bool IsBeside(Milestone other) => Math.Abs(other.Cycle - Cycle) <= 1;

        public override string ToString() => Invariant($"{Name} in cycle {Cycle + 1}");
    }
}
