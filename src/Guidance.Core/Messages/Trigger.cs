using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What sets a step off.</summary>
public enum TriggerKind : byte
{
    /// <summary>The offset has passed since the anchor.</summary>
    Time = 0,

    /// <summary>The best moment from the offset until the close. It is looked for as soon as the step is taken up.</summary>
    Window = 1,

    /// <summary>The first moment after the offset from which the goal can be met.</summary>
    FirstChance = 2,

    /// <summary>The offset before the perilune or entry that the craft is heading for.</summary>
    BeforeArrival = 3,

    /// <summary>That perilune or entry itself, once it has been seen.</summary>
    Arrival = 4,

    /// <summary>The low point of an orbit about the Earth.</summary>
    Perigee = 5,

    /// <summary>Its high point.</summary>
    Apogee = 6,

    /// <summary>The low point of an orbit about the Moon, or of a pass.</summary>
    Perilune = 7,

    /// <summary>Its high point.</summary>
    Apolune = 8,
}

/// <summary>When a step happens.</summary>
/// <param name="Kind">What sets it off.</param>
/// <param name="Anchor">
/// The earlier step from whose end the times count; the step itself, to count from when it is taken up; or
/// <see cref="PlanStep.None"/>, to count from mission time zero.
/// </param>
/// <param name="Offset">The time, or the opening of the window.</param>
/// <param name="Close">The close of a window.</param>
/// <param name="Orbits">For an apsis: about this many revolutions after the anchor. Zero means the next one.</param>
public readonly record struct Trigger(
    TriggerKind Kind,
    byte Anchor = PlanStep.None,
    Duration Offset = default,
    Duration Close = default,
    byte Orbits = 0) : IWireValue<Trigger>
{
    /// <summary>Whether the step is at a high or low point of the orbit.</summary>
    public bool IsApsis => Kind >= TriggerKind.Perigee;

    /// <summary>Whether the plan gives the very time, so that the computer does not choose it.</summary>
    public bool IsTimed => Kind is TriggerKind.Time or TriggerKind.BeforeArrival;

    Trigger IWireValue<Trigger>.Transfer(ref Wire wire) => new(
        wire.Code(Kind), wire.Byte(Anchor), wire.Duration(Offset), wire.Duration(Close), wire.Byte(Orbits));
}
