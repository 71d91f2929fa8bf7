using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>The flight program, with its scalar hidden.</summary>
internal interface IExecutive
{
    /// <summary>The latest checkpoint that has been made or loaded.</summary>
    ref readonly SavedFlight? Saved { get; }

    /// <summary>The host has had more from this flight than the computer remembers sending.</summary>
    bool HasForgotten { get; }

    /// <summary>Forgets any earlier flight.</summary>
    void Reset();

    void Load(in SkySegment segment);

    /// <summary>Begins a flight, once all of its tables and its ephemeris are loaded.</summary>
    void Start();

    /// <summary>Takes a flight up in the middle instead, from a checkpoint that has been checked.</summary>
    void Start(in SavedFlight saved);

    /// <summary>Keeps a measurement or a readback for its frame. False when the packet is none that can be used.</summary>
    bool TryIngest(scoped in Packet packet);

    /// <summary>Checks a ground command, and takes it if it is sound. None when the packet holds no command.</summary>
    Answer? Command(scoped in Packet packet);

    /// <summary>Whether a frame may be flown. After a restart none is, until the computer knows what it has missed.</summary>
    Verdict Admit(Duration time, BoardFaults faultsSeen);

    /// <summary>Flies one frame, which is later than the last, and sends its reports.</summary>
    StatusReport Cycle(in CycleFrame frame, in BoardInput board, BoardFaults faultsSeen, ushort skippedPackets);
}
