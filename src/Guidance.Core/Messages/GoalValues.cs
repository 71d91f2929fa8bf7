using System.Runtime.CompilerServices;
using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>What a burn can be asked to achieve.</summary>
public enum GoalKind : byte
{
    /// <summary>Pass the Moon at a height, on a side and at a time: TLI, and the corrections after it.</summary>
    LunarPass = 0,

    /// <summary>Brake from that pass into lunar orbit: LOI.</summary>
    Capture = 1,

    /// <summary>Make the orbit circular.</summary>
    Circular = 2,

    /// <summary>Come home to the entry corridor: TEI, and the corrections on the way.</summary>
    Entry = 3,

    /// <summary>Put the next apogee at a height.</summary>
    Apogee = 4,

    /// <summary>Put the next perigee at a height.</summary>
    Perigee = 5,

    /// <summary>Put the next apolune at a height.</summary>
    Apolune = 6,

    /// <summary>Put the next perilune of a lunar orbit at a height.</summary>
    Perilune = 7,

    /// <summary>Gain a given delta-v.</summary>
    DeltaV = 8,

    /// <summary>Hit the Moon at a place and a time.</summary>
    Impact = 9,

    /// <summary>Pass a point at a time.</summary>
    Waypoint = 10,

    /// <summary>Come home as soon as the propellant allows: an abort.</summary>
    QuickestReturn = 11,
}

/// <summary>
/// A goal with its parameters, which its definition names. Every goal has this one layout, so a new one changes no packet.
/// A value is a count, microseconds or a Q15.48 quantity, as its parameter's unit has it.
/// </summary>
public readonly record struct GoalValues : IWireValue<GoalValues>
{
    /// <summary>The most parameters that a goal can have.</summary>
    public const int Slots = 12;

    private readonly InlineArray12<long> values;

    /// <summary>A goal with no parameter given.</summary>
    public GoalValues(GoalKind kind) => Kind = kind;

    private GoalValues(GoalKind kind, ushort given, in InlineArray12<long> values) =>
        (Kind, Given, this.values) = (kind, given, values);

    /// <summary>Which goal.</summary>
    public GoalKind Kind { get; }

    /// <summary>A bit for each slot that has a value.</summary>
    public ushort Given { get; }

    /// <summary>The value in a slot, if it has one.</summary>
    public long? this[int slot] => (Given >> slot & 1) != 0 ? values[slot] : null;

    /// <summary>This goal with one slot set, or emptied.</summary>
    public GoalValues With(int slot, long? value)
    {
        InlineArray12<long> changed = values;
        changed[slot] = value.GetValueOrDefault();
        return new(Kind, (ushort)(value is null ? Given & ~(1 << slot) : Given | 1 << slot), changed);
    }

    /// <inheritdoc/>
    public bool Equals(GoalValues other) =>
        Kind == other.Kind && Given == other.Given && ((ReadOnlySpan<long>)values).SequenceEqual(other.values);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Given, values[0]);

    GoalValues IWireValue<GoalValues>.Transfer(ref Wire wire)
    {
        (GoalKind kind, ushort given) = (wire.Code(Kind), wire.UInt16(Given));
        InlineArray12<long> onWire = default;
        for (int slot = 0; slot < Slots; slot++)
            onWire[slot] = wire.Int64(values[slot], "Value");
        return new(kind, given, onWire);
    }
}
