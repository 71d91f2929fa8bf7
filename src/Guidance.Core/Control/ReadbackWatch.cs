using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Core.Control;

/// <summary>Tells a readback that has stopped coming from one that noise has cost a frame or two.</summary>
internal struct ReadbackWatch
{
    private const int FramesToLose = 3;

    private int missed;

    public readonly bool IsLost => missed == FramesToLose;

    /// <summary>Call it for each frame that should have brought one.</summary>
    public void Note(MessageKind kind, bool hasCome, Downlink downlink)
    {
        missed = hasCome ? 0 : Math.Min(missed + 1, FramesToLose);
        if (IsLost)
            downlink.Raise(Events.ReadbackLost, kind);
    }
}
