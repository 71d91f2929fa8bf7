using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>Whether two runs told the engines, the launcher and the capsule to do the same.</summary>
/// <param name="vehicles">Of the load. They, and not the computer, say what a moment's thrust is worth.</param>
internal sealed class CommandCheck(Allowance allowance, IReadOnlyList<Vehicle> vehicles)
{
    /// <summary>Of a launcher near its cutoff, and of an engine of which nothing is known.</summary>
    private const double StrongMS2 = 30;

    /// <summary>Of its tolerance, how far an ignition may move without its cutoff. The scalars differ by up to 0.08.</summary>
    private const double IgnitionShare = 0.2;

    /// <summary>The first change to each kind of command that has one.</summary>
    public IEnumerable<Change> Changes(Commanded was, Commanded now) => ((Change?[])
    [
        First(was.Burns, now.Burns, burn => burn.Cycle, Describe, BurnChanges),
        First(was.Ascent, now.Ascent, order => order.Cycle, order => Describe("ascent command", order), AscentChanges),
        First(was.Entry, now.Entry, order => order.Cycle, order => Describe("entry command", order), EntryChanges),
        BankChange(was.Entry, now.Entry),
        First(was.Drops, now.Drops, order => order.Cycle, order => Describe("staging", order), DropChanges),
    ]).OfType<Change>();

    private static Change? First<T>(
        List<T> was, List<T> now, Func<T, int> cycleOf, Func<T, string> describe, Func<T, T, IEnumerable<string>> changes)
    {
        for (int index = 0; index < Math.Max(was.Count, now.Count); index++)
        {
            string? change = index < Math.Min(was.Count, now.Count) ? changes(was[index], now[index]).FirstOrDefault() : null;

            // One too many or too few puts the rest out of step, so the earlier of a pair that differs is the odd one.
            bool IsOdd(List<T> more, List<T> fewer) => more.Count > fewer.Count
                && (index == fewer.Count || (change is not null && cycleOf(more[index]) < cycleOf(fewer[index]) - 1));
            if (IsOdd(was, now))
                return new(cycleOf(was[index]), $"{describe(was[index])}: it is missing");
            if (IsOdd(now, was))
                return new(cycleOf(now[index]), $"{describe(now[index])}: it is extra");
            if (change is not null)
                return new(Math.Min(cycleOf(was[index]), cycleOf(now[index])), $"{describe(was[index])}: {change}");
        }

        return null;
    }

    private static string Describe(CommandedBurn burn) => (burn.Manoeuvre == "none" ? "" : $"{burn.Manoeuvre} ")
        + Invariant($"burn commanded in cycle {burn.Cycle + 1} ")
        + Invariant($"({burn.Engine}, {burn.LengthS:0.###} s from {burn.IgnitionS:0.###} s)");

    private static string Describe(string name, Order order) => Invariant($"{name} in cycle {order.Cycle + 1}");

    /// <summary>The angle between two directions, which is right up to a half turn.</summary>
    private static double Radians(Vector3d one, Vector3d other) => one.Length == 0 || other.Length == 0
        ? one == other ? 0 : Math.PI
        : one.RadiansFrom(other);

    /// <summary>The angle between the two thrusts, for each stretch of time in which both fire and neither changes.</summary>
    private static IEnumerable<(double FromS, double UntilS, double Radians)> Turns(List<ThrustSpan> was, List<ThrustSpan> now)
    {
        for (int before = 0, after = 0; before < was.Count && after < now.Count;)
        {
            (ThrustSpan one, ThrustSpan other) = (was[before], now[after]);
            (double fromS, double untilS) = (Math.Max(one.FromS, other.FromS), Math.Min(one.UntilS, other.UntilS));

            // Two short burns may be close enough in time, and yet not overlap.
            if (fromS < untilS || (before, after) == (0, 0))
                yield return (Math.Min(fromS, untilS), Math.Max(fromS, untilS), Radians(one.Direction, other.Direction));
            (before, after) = one.UntilS < other.UntilS ? (before + 1, after) : (before, after + 1);
        }
    }

    private IEnumerable<string> BurnChanges(CommandedBurn was, CommandedBurn now)
    {
        if (was.Engine != now.Engine)
            yield return $"the engine is now {now.Engine}";
        double lateS = now.IgnitionS - was.IgnitionS, longerS = now.LengthS - was.LengthS;
        if (!allowance.Allows("ignition", lateS))
            yield return Invariant($"it lights {Math.Abs(lateS):0.###} s {(lateS > 0 ? "later" : "earlier")}");

        // In a replay the recorded accelerometer sets the cutoff, so rounding that moves the ignition changes the length too.
        double accelerationMS2 = StrongestMS2(was.Engine);
        bool onlyIgnitionMoved =
            allowance.Allows("ignition", lateS / IgnitionShare) && AllowsThrustFor(now.CutoffS - was.CutoffS, accelerationMS2);
        if (!onlyIgnitionMoved && !AllowsThrustFor(longerS, accelerationMS2))
            yield return Invariant($"it is {Math.Abs(longerS):0.###} s {(longerS > 0 ? "longer" : "shorter")}");

        // Rounding can move a step of the steering by a cycle, so what counts is the velocity that all the turns cost together.
        // The direction at ignition is the solution's, and stands for the whole burn.
        var turns = Turns(was.Spans, now.Spans).Where(turn => !allowance.Allows("yaw", turn.Radians)).ToList();
        double radianSeconds = Math.Max(
            turns.Sum(turn => turn.Radians * (turn.UntilS - turn.FromS)),
            turns is [var first, ..] && first.FromS <= Math.Max(was.IgnitionS, now.IgnitionS) ? first.Radians * was.LengthS : 0);
        if (!allowance.Allows("delta_v", radianSeconds * accelerationMS2))
        {
            double degrees = double.RadiansToDegrees(turns.Max(turn => turn.Radians));
            yield return Invariant(
                $"the thrust turned by up to {degrees:g3} deg, from {turns[0].FromS:0.###} s to {turns[^1].UntilS:0.###} s");
        }
    }

    private IEnumerable<string> AscentChanges(Order was, Order now)
    {
        foreach (string move in allowance.Moves(was.Row, now.Row, "time", "stage", "jettisoned", "releases"))
            yield return move;

        // A time beyond the next cycle is only a forecast, which that cycle replaces.
        foreach (string name in (string[])["ignite_at", "cutoff_at"])
        {
            double EffectiveS(Order order) =>
                order.Row[name] == Field.Absent ? order.UntilS : Math.Clamp(order.Row.Number(name), order.TimeS, order.UntilS);
            (double beforeS, double afterS) = (EffectiveS(was), EffectiveS(now));
            if (beforeS != afterS && !AllowsThrustFor(afterS - beforeS, StrongMS2))
                yield return $"{name} was {was.Row[name]}, and is {now.Row[name]}";
        }

        if (Radians(was.Row.Vector("direction"), now.Row.Vector("direction")) is var radians && !allowance.Allows("yaw", radians))
            yield return Invariant($"the thrust turned by {double.RadiansToDegrees(radians):g3} deg");
    }

    private IEnumerable<string> EntryChanges(Order was, Order now) => allowance.Moves(was.Row, now.Row, "time", "hold_until");

    /// <summary>Each bank is where a search stopped, and rounding can move one by degrees. So the mean counts.</summary>
    private Change? BankChange(List<Order> was, List<Order> now)
    {
        var turns = was.Zip(now, (before, after) => (
            before.Cycle,
            Seconds: Math.Max(0, Math.Min(before.UntilS, before.Row.Number("hold_until")) - before.TimeS),
            Radians: Math.Abs(Math.IEEERemainder(after.Row.Number("bank") - before.Row.Number("bank"), Math.Tau)))).ToList();
        double seconds = turns.Sum(turn => turn.Seconds);
        if (seconds == 0 || allowance.Allows("yaw", turns.Sum(turn => turn.Radians * turn.Seconds) / seconds))
            return null;
        (int cycle, _, double radians) = turns.MaxBy(turn => turn.Radians);
        double degrees = double.RadiansToDegrees(radians);
        return new(cycle, Invariant($"entry command in cycle {cycle + 1}: the bank turned by {degrees:g3} deg"));
    }

    private IEnumerable<string> DropChanges(Order was, Order now) => Math.Abs(now.Cycle - was.Cycle) > 1
        ? [Invariant($"it comes in cycle {now.Cycle + 1}")]
        : allowance.Moves(was.Row, now.Row, "last_drop");

    private bool AllowsThrustFor(double seconds, double accelerationMS2) =>
        allowance.Allows("burn_time", seconds) && allowance.Allows("delta_v", seconds * accelerationMS2);

    private double StrongestMS2(string engine) => vehicles
        .Select(vehicle => (engine == "main" ? vehicle.Main : vehicle.Thrusters).Thrust.Si / vehicle.Mass.Si)
        .DefaultIfEmpty(StrongMS2).Max();
}
