using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>What shows that a burn did its work. Where the craft is may count for more than how the burn went.</summary>
public enum SuccessTest : byte
{
    /// <summary>It was flown, or so nearly that a correction can make up the rest.</summary>
    Flown = 0,

    /// <summary>The craft is in orbit about the Moon.</summary>
    Captured = 1,

    /// <summary>It no longer is.</summary>
    Escaped = 2,
}

/// <summary>When a failed burn is tried again, as often as the flight rules allow.</summary>
public enum Retry : byte
{
    /// <summary>Never.</summary>
    Never = 0,

    /// <summary>At once, unless the engine has been lit.</summary>
    IfUnlit = 1,

    /// <summary>After the retry delay, unless that is too near the arrival.</summary>
    AfterDelay = 2,

    /// <summary>At its next chance, half a revolution or more later.</summary>
    NextOrbit = 3,
}

/// <summary>Where the plan goes when a burn is given up.</summary>
public enum Fallback : byte
{
    /// <summary>Nowhere: the computer goes safe.</summary>
    Safe = 0,

    /// <summary>To the next step. Such a step is also passed over if the next one's time comes first.</summary>
    Skip = 1,

    /// <summary>To the step's abort branch.</summary>
    Abort = 2,
}

/// <summary>What happens if a step fails.</summary>
/// <param name="Test">How success is told from failure.</param>
/// <param name="Retry">When it is tried again.</param>
/// <param name="Then">What follows the last try.</param>
public readonly record struct FailureRule(SuccessTest Test, Retry Retry, Fallback Then) : IWireValue<FailureRule>
{
    FailureRule IWireValue<FailureRule>.Transfer(ref Wire wire) => new(wire.Code(Test), wire.Code(Retry), wire.Code(Then));
}
