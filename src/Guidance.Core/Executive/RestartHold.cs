using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>What a computer has taken its flight up from.</summary>
internal enum RestartSource
{
    /// <summary>It has not restarted since its last cycle.</summary>
    None,

    /// <summary>Its recording, which may have lost its end.</summary>
    Recording,

    Checkpoint,
}

/// <summary>
/// Holds a restarted computer still until an engine readback says what the host has heard and what the engines have done.
/// </summary>
internal struct RestartHold
{
    private Duration? since;

    private static Duration Patience => Duration.FromMilliseconds(5_000);

    /// <summary>
    /// If none comes, the host's checkpoint is the one thing known to be recent. From a checkpoint, the counts must then do.
    /// </summary>
    public Verdict Admit(Duration time, RestartSource source, bool isReadBack)
    {
        since = source == RestartSource.None || isReadBack ? null : since ?? time;
        return since is null ? Verdict.Accepted
            : time - since < Patience ? Verdict.AwaitsReadback
            : source == RestartSource.Checkpoint ? Verdict.Accepted
            : Verdict.Forgotten;
    }
}
