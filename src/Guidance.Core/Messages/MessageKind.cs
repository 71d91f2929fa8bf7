using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>
/// What a packet holds; the value is its CCSDS application identifier (APID). Kinds below 32 go to the computer and are
/// answered, but for the board's own input. Those from 32 are measurements, which have no answer. The computer sends 64 up.
/// </summary>
public enum MessageKind : byte
{
    /// <summary>Starts a new flight.</summary>
    Hello = 1,

    /// <summary>Retired: the load of protocol 1, found only in old recordings.</summary>
    MissionLoad = 2,

    /// <summary>One span of the Moon's and Sun's motion.</summary>
    SkySegment = 3,

    /// <summary>Retired: a cycle's whole input in protocol 1, found only in old recordings.</summary>
    SensorFrame = 4,

    /// <summary>What the board's own chips read.</summary>
    BoardInput = 5,

    /// <summary>Closes a cycle's input.</summary>
    CycleFrame = 6,

    /// <summary>The start of a load.</summary>
    FlightLoad = 7,

    /// <summary>One vehicle.</summary>
    VehicleLoad = 8,

    /// <summary>One tracking station.</summary>
    StationLoad = 9,

    /// <summary>One step of the plan.</summary>
    PlanStep = 10,

    /// <summary>One flight rule that is not to have its default.</summary>
    RuleLoad = 11,

    /// <summary>Light time, and the lasting errors that the filter allows for.</summary>
    NavigationLoad = 12,

    /// <summary>One row of the launch table.</summary>
    LaunchLoad = 13,

    /// <summary>The capsule.</summary>
    EntryLoad = 14,

    /// <summary>Where to take the flight up, after the rest of the load.</summary>
    CheckpointLoad = 15,

    /// <summary>Changes a step's goal.</summary>
    RetargetCommand = 16,

    /// <summary>Leaves a step out.</summary>
    SkipCommand = 17,

    /// <summary>Forbids burns, or allows them again.</summary>
    InhibitCommand = 18,

    /// <summary>Gives the mission up.</summary>
    AbortCommand = 19,

    /// <summary>Has the filter ignore sensors, or use them again.</summary>
    SensorCommand = 20,

    /// <summary>Replaces the navigated state.</summary>
    StateCommand = 21,

    /// <summary>Sets a flight rule.</summary>
    RuleCommand = 22,

    /// <summary>Takes the computer out of Safe.</summary>
    ResumeCommand = 23,

    /// <summary>The rest of the checkpoint that is loaded next.</summary>
    CheckpointAnnexLoad = 31,

    /// <summary>A measured position, velocity or both.</summary>
    StateFix = 32,

    /// <summary>One station's range, range rate or both.</summary>
    StationTracking = 33,

    /// <summary>The direction to the Earth or the Moon.</summary>
    Sighting = 34,

    /// <summary>A range rate from the craft's own carrier, with the bias of its oscillator.</summary>
    OneWayDoppler = 35,

    /// <summary>The direction from a station to the craft.</summary>
    StationAngles = 36,

    /// <summary>What the capsule says of itself.</summary>
    CapsuleReadback = 45,

    /// <summary>What the engines have been told, and have done.</summary>
    EngineReadback = 48,

    /// <summary>What the launcher says of itself.</summary>
    LauncherReadback = 49,

    /// <summary>The answer to anything but a frame that was flown.</summary>
    Acknowledgement = 64,

    /// <summary>The end of a cycle: state and engine command.</summary>
    StatusReport = 65,

    /// <summary>Something that happened, or an alarm.</summary>
    EventReport = 66,

    /// <summary>One trial trajectory.</summary>
    TrialReport = 67,

    /// <summary>The end of a solve.</summary>
    SolutionReport = 68,

    /// <summary>Where the plan stands in a cycle.</summary>
    PlanReport = 69,

    /// <summary>A step has been taken up.</summary>
    StepReport = 70,

    /// <summary>The field that was out of range.</summary>
    Refusal = 71,

    /// <summary>Where an invariant was broken.</summary>
    AssertionReport = 72,

    /// <summary>The estimated error of the craft's oscillator.</summary>
    FrequencyBiasReport = 73,

    /// <summary>What a solution leaves to a correction.</summary>
    PlaneChangeReport = 74,

    /// <summary>A cycle's orders to the launcher.</summary>
    AscentCommand = 80,

    /// <summary>A cycle's orders to the capsule.</summary>
    EntryReport = 85,

    /// <summary>Where the capsule can come down.</summary>
    FootprintReport = 86,

    /// <summary>What a restart would need.</summary>
    CheckpointReport = 90,

    /// <summary>The rest of that.</summary>
    CheckpointAnnexReport = 91,

    /// <summary>Stands for any APID from 255 up, none of which is in use.</summary>
    Foreign = 255,
}

/// <summary>The contents of one packet.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IMessage<TSelf> : IWireValue<TSelf> where TSelf : struct
{
    /// <summary>The identifier in the packet's header.</summary>
    static abstract MessageKind Kind { get; }
}

/// <summary>The protocol's version, and what follows from a packet's kind alone.</summary>
public static class Protocol
{
    /// <summary>What a <see cref="Hello"/> must name.</summary>
    public const ushort Version = 2;

    /// <summary>Whether a host must wait for a reply to this kind, known to the computer or not.</summary>
    public static bool IsAnswered(MessageKind kind) => kind is < MessageKind.StateFix and not MessageKind.BoardInput;

    /// <summary>Whether this kind is a ground command, known to the computer or not.</summary>
    public static bool IsCommand(MessageKind kind) => (int)kind is >= 16 and <= 25;
}
