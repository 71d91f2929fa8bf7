using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Searches;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>How a file writes a goal's parameter.</summary>
public enum ParameterForm
{
    /// <summary>A number with its unit.</summary>
    Quantity,

    /// <summary>A date, which the wire holds as a mission time.</summary>
    Instant,

    /// <summary>True, or left out.</summary>
    Flag,

    /// <summary>One of some words, which the wire holds as its index.</summary>
    Choice,

    /// <summary>
    /// Not at all. The computer knows only the Moon's pole, so the ground works out where its prime meridian will be at the
    /// instant that this parameter needs: the angle about that pole from the ICRF's x axis.
    /// </summary>
    MoonMeridian,
}

/// <summary>One parameter of a goal. Its slot on the wire is its place in the goal's list.</summary>
/// <param name="Key">What files and refusals call it.</param>
/// <param name="Range">Its unit, and what it may be.</param>
/// <param name="Form">How a file writes it.</param>
public readonly record struct GoalParameter(string Key, Limit Range, ParameterForm Form = ParameterForm.Quantity)
{
    /// <summary>It must be given, or else its alternative must.</summary>
    public bool IsRequired { get; init; }

    /// <summary>The slot of a parameter that stands in its place. Giving either takes the other away.</summary>
    public int? Alternative { get; init; }

    /// <summary>The slot of a parameter without which it means nothing.</summary>
    public int? Needs { get; init; }

    /// <summary>Which component it is, of a vector that a file writes as a list of three under one key.</summary>
    public int? Axis { get; private init; }

    /// <summary>The words of a choice.</summary>
    public IReadOnlyList<string> Words { get; private init; } = [];

    internal static GoalParameter[] Vector(GoalParameter each) =>
        [each with { Axis = 0 }, each with { Axis = 1 }, each with { Axis = 2 }];

    internal static GoalParameter Flag(string key) => new(key, Limit.Whole(SiUnit.Count, 1, 1), ParameterForm.Flag);

    internal static GoalParameter Choice(string key, params string[] words) =>
        new(key, Limit.Whole(SiUnit.Count, 0, words.Length - 1), ParameterForm.Choice) { Words = words };
}

/// <summary>
/// All that there is to know of one kind of goal: its parameters, where it can be flown, and how it is solved. Mission files,
/// the computer's checks and retargeting all work from this.
/// </summary>
public abstract class GoalDefinition
{
    private readonly GoalParameter[] parameters;

    private protected GoalDefinition(GoalKind kind, string name, params GoalParameter[] parameters) =>
        (Kind, Name, this.parameters) = (kind, name, parameters);

    /// <summary>Its code on the wire.</summary>
    public GoalKind Kind { get; }

    /// <summary>What messages call it. A file gives this word for a goal that needs no parameter.</summary>
    public string Name { get; }

    /// <summary>In the order of their slots.</summary>
    public ReadOnlySpan<GoalParameter> Parameters => parameters;

    /// <summary>The coast that follows a burn for it, from a given coast. None where it cannot be flown.</summary>
    public abstract Phase? LeadsTo(Phase coast);

    /// <summary>Why it cannot be flown with this trigger, as the end of a sentence; none if it can.</summary>
    public virtual string? Objection(in GoalValues goal, in Trigger trigger, Phase coast) => null;

    /// <summary>When the craft is to arrive, if the goal says.</summary>
    public virtual Duration? ArrivalTime(in GoalValues goal) => null;

    /// <summary>The height at which the craft is to arrive, if the goal is a place to arrive at.</summary>
    public virtual Quantity<Length>? ArrivalAltitude(in GoalValues goal) => null;

    /// <summary>A goal with the parameters that are given in <paramref name="changes"/> replaced.</summary>
    public GoalValues Changed(GoalValues goal, in GoalValues changes)
    {
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            if (changes[slot] is { } value)
                goal = (parameters[slot].Alternative is { } other ? goal.With(other, null) : goal).With(slot, value);
        }

        return goal;
    }

    /// <summary>The first parameter that must be given and is not.</summary>
    public GoalParameter? Missing(in GoalValues goal)
    {
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            if (parameters[slot].IsRequired && goal[slot] is null && goal[parameters[slot].Alternative ?? slot] is null)
                return parameters[slot];
        }

        return null;
    }

    /// <param name="goal">The values to check.</param>
    /// <param name="earliest">The first mission time that a date may be.</param>
    /// <param name="latest">The last.</param>
    /// <param name="check">Takes the first fault. A parameter that is missing is named with its range.</param>
    internal void Check(in GoalValues goal, Duration earliest, Duration latest, ref LimitCheck check)
    {
        check.Count(goal.Given, 0, (1 << parameters.Length) - 1, "Goal.Given");
        if (Missing(goal) is { } missing)
            check.Millionths(long.MinValue, missing.Range, missing.Key);
        for (int slot = 0; slot < parameters.Length; slot++)
        {
            if (goal[slot] is { } value && parameters[slot].Form == ParameterForm.Instant)
                check.Time(new(value), earliest, latest, parameters[slot].Key);
            else if (goal[slot] is { } other)
                check.OnWire(other, parameters[slot].Range, parameters[slot].Key);
        }
    }

    internal abstract Targeter<T> NewTargeter<T>(SearchTools<T> tools) where T : struct, IScalar<T>;

    /// <summary>The same orbit's coast. After a burn, a parking orbit counts as an Earth orbit.</summary>
    private protected static Phase Unchanged(Phase coast) => coast == Phase.ParkingOrbit ? Phase.EarthOrbit : coast;
}
