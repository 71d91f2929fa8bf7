using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Why a trial was flown.</summary>
public enum TrialStage : byte
{
    /// <summary>One of the sweep across the ignition window.</summary>
    Scan = 0,

    /// <summary>A secant step in ignition time alone, between two trials that straddle the Moon.</summary>
    Bracket = 1,

    /// <summary>A small change of one variable, to measure its effect.</summary>
    Slope = 2,

    /// <summary>A secant step in all variables together.</summary>
    Broyden = 3,

    /// <summary>The solution flown again from scratch.</summary>
    Check = 4,

    /// <summary>A step in the burn's length alone, towards an orbit's energy. Its miss is not on the B-plane.</summary>
    Size = 5,
}

/// <summary>How a trial ended.</summary>
public enum TrialOutcome : byte
{
    /// <summary>It reached the time or place at which it is judged.</summary>
    Arrived = 0,

    /// <summary>It met the Moon's surface.</summary>
    Impact = 1,

    /// <summary>It was hopeless and was not flown to the end.</summary>
    Abandoned = 2,

    /// <summary>Its numbers overflowed.</summary>
    Invalid = 3,
}

/// <summary>
/// One trial trajectory. The misses are in the Moon's B-plane on the way out; on the way home they are in and across the
/// return plane, and at a lunar orbit they are of its size and shape.
/// </summary>
/// <param name="Manoeuvre">The burn being solved.</param>
/// <param name="Stage">Why it was flown.</param>
/// <param name="Outcome">How it ended.</param>
/// <param name="Ignition">Mission time of ignition.</param>
/// <param name="BurnTime">Length of the burn.</param>
/// <param name="Yaw">Thrust out of the orbit plane, towards its normal.</param>
/// <param name="MissT">B·T less its aim.</param>
/// <param name="MissR">B·R less its aim.</param>
/// <param name="Lateness">Arrival time less its aim.</param>
public readonly record struct TrialReport(
    Manoeuvre Manoeuvre,
    TrialStage Stage,
    TrialOutcome Outcome,
    Duration Ignition,
    Duration BurnTime,
    Quantity<Angle> Yaw,
    Quantity<Length> MissT,
    Quantity<Length> MissR,
    Duration Lateness) : IMessage<TrialReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.TrialReport;

    TrialReport IWireValue<TrialReport>.Transfer(ref Wire wire) => new(
        wire.Code(Manoeuvre), wire.Code(Stage), wire.Code(Outcome), wire.Duration(Ignition), wire.Duration(BurnTime),
        wire.Quantity(Yaw), wire.Quantity(MissT, "km"), wire.Quantity(MissR, "km"), wire.Duration(Lateness));
}
