using Guidance.Core.Messages;

namespace TelemetrySim.Flights;

/// <summary>The latest checkpoint that has reached the host whole, for a computer that loses its own.</summary>
internal sealed class KeptCheckpoint
{
    private CheckpointAnnex? latestAnnex, annex;

    public Checkpoint? Checkpoint { get; private set; }

    /// <summary>The last parts of a reload, which resume the flight from the checkpoint.</summary>
    public IEnumerable<object> LoadParts
    {
        get
        {
            if (annex is { } rest)
                yield return new CheckpointAnnexLoad(rest);
            if (Checkpoint is { } saved)
                yield return new CheckpointLoad(saved);
        }
    }

    /// <summary>
    /// False for a checkpoint that is late, or the first whose annex was lost. Later ones are taken alone, until annexes return.
    /// </summary>
    public bool Take(object report)
    {
        if (report is CheckpointAnnexReport { Annex: var received })
            latestAnnex = received;
        if (report is not CheckpointReport { Checkpoint: var made })
            return true;
        if (made.Time < Checkpoint?.Time)
            return false;
        if (latestAnnex is { } before && before.Serial != made.Serial)
        {
            latestAnnex = null;
            return false;
        }

        (Checkpoint, annex) = (made, latestAnnex);
        return true;
    }
}
