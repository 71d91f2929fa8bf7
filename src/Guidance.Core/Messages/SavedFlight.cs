using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>The state of every module. Each puts its own parts into the checkpoint and its annex.</summary>
internal record struct SavedFlight(Checkpoint Checkpoint, CheckpointAnnex Annex)
{
    public readonly Duration Time => Checkpoint.Time;

    /// <summary>
    /// Whichever burn is armed. The checkpoint must stand alone too, so it holds none but the current step's. Set it after the
    /// sequence.
    /// </summary>
    public BurnMemory? Burn
    {
        readonly get => Annex.Sequence.Extra is null ? Checkpoint.Burn : Annex.ExtraBurn;
        set
        {
            if (Annex.Sequence.Extra is null)
                Checkpoint = Checkpoint with { Burn = value };
            else
                Annex = Annex with { ExtraBurn = value };
        }
    }

    /// <summary>With no annex, all tries are left and nothing has been found wrong.</summary>
    public static SavedFlight From(in Checkpoint checkpoint, CheckpointAnnex? annex) => new(checkpoint, annex ?? new()
    {
        Serial = checkpoint.Serial,
        Inertial = new() { IsInParkingOrbit = checkpoint.Navigation.IsVenting, LastThrustAt = checkpoint.Time },
        Sensors = new() { TrackedAt = checkpoint.Time },
        Sequence = new() { Phase = checkpoint.Plan.Phase },
    });
}
