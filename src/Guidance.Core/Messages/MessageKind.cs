using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>What a packet holds; the value is its CCSDS application identifier. Kinds below 64 go to the computer.</summary>
public enum MessageKind : byte
{
    /// <summary>Starts a new flight.</summary>
    Hello = 1,

    /// <summary>The mission.</summary>
    MissionLoad = 2,

    /// <summary>One span of the Moon's and Sun's motion.</summary>
    SkySegment = 3,

    /// <summary>One cycle's time and measurements.</summary>
    SensorFrame = 4,

    /// <summary>What the board's own chips read.</summary>
    BoardInput = 5,

    /// <summary>The answer to anything but a sensor frame that was flown.</summary>
    Acknowledgement = 64,

    /// <summary>The end of a cycle: state and engine command.</summary>
    StatusReport = 65,

    /// <summary>Something that happened, or an alarm.</summary>
    EventReport = 66,

    /// <summary>One trial trajectory.</summary>
    TrialReport = 67,

    /// <summary>The end of a solve.</summary>
    SolutionReport = 68,
}

/// <summary>The contents of one packet.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IMessage<TSelf> : IWireValue<TSelf> where TSelf : struct
{
    /// <summary>The identifier in the packet's header.</summary>
    static abstract MessageKind Kind { get; }
}
