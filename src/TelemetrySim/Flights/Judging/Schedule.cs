using Guidance.Core.Messages;
using Guidance.Ground.Time;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>A span of time. With no close, it only opens.</summary>
internal readonly record struct Window(Epoch Opens, Epoch? Closes);

/// <summary>When each step was due, counted from when the steps before it really ended.</summary>
internal sealed class Schedule(Epoch start)
{
    /// <summary>A burn may wait this long for its solve, or for the step before it.</summary>
    private const double ToleranceS = 300;

    private readonly Dictionary<int, Window> ends = new() { [PlanStep.None] = new(start, start) };

    /// <summary>Work that took several burns ended with one of them, and the truth does not say which.</summary>
    public void NoteEnd(in PlanStep step, Epoch earliest, Epoch latest) => ends[step.Index] = new(earliest, latest);

    public Epoch? AnchorOf(in PlanStep step) => ends.TryGetValue(step.Trigger.Anchor, out Window anchor) ? anchor.Opens : null;

    /// <summary>None at an apsis or an arrival, or if it counts from a step whose end the truth does not show.</summary>
    public Window? Due(in PlanStep step) => !ends.TryGetValue(step.Trigger.Anchor, out Window anchor) ? null : step.Trigger switch
    {
        { Kind: TriggerKind.Time, Offset: var offset } => new(anchor.Opens + offset, anchor.Closes + offset),
        { Kind: TriggerKind.Window, Offset: var opens, Close: var closes } => new(anchor.Opens + opens, anchor.Closes + closes),
        { Kind: TriggerKind.FirstChance, Offset: var opens } => new(anchor.Opens + opens, null),
        _ => null,
    };

    /// <summary>That one of some burns was flown when its step was due.</summary>
    public IEnumerable<Requirement> BurnTime(PlanStep step, IEnumerable<Burn> burns) => Due(step) is { } due
        ? burns.Select(burn => During("time of ignition", due, burn.Ignition, step.Trigger.IsTimed ? burn.Ignition : burn.Cutoff))
            .OrderBy(each => each.Excess).Take(1)
        : [];

    /// <summary>That the flight went on until its end was due.</summary>
    public IEnumerable<Requirement> EndTime(PlanStep step, Epoch last) =>
        Due(step) is { } due ? [During("time of the end", due with { Closes = null }, last, last)] : [];

    private static Requirement During(string name, Window due, Epoch from, Epoch until)
    {
        double offS =
            Math.Max(0, Math.Max(due.Opens.SecondsSince(until), due.Closes is { } closes ? from.SecondsSince(closes) : 0));
        string asked = Requirement.Date(due.Opens) + (due.Closes is not { } last ? " or later"
            : last == due.Opens ? ""
            : $" to {Requirement.Date(last)}");
        return Requirement.Within(name, asked, Requirement.Date(from), offS, ToleranceS, Invariant($"{ToleranceS} s")) with
        {
            Lasts = false,
        };
    }
}
