using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>The state of every module, side by side. On the wire it is a checkpoint and its annex.</summary>
internal struct SavedFlight
{
    // The executive's.
    public Duration Time;
    public byte Serial;
    public ushort CommandsTaken;
    public bool BurnsInhibited;

    // Navigation's, and fault detection's.
    public NavigationMemory Navigation;
    public InertialMemory Inertial;
    public SensorMemory Sensors;
    public OrbitMemory Orbit;

    // Sequencing's.
    public PlanMemory Plan;
    public SequenceMemory Sequence;
    public CraftMemory Craft;

    // Targeting's, and the active mode's.
    public PassMemory Pass;
    public BurnMemory? Burn;
    public FiringMemory? Firing;
    public AscentMemory? Ascent;
    public EntryMemory? Entry;

    // Control's.
    public (Duration Commanded, Duration Fired) Engines;

    /// <summary>It stands alone too, so it holds no burn but the current step's.</summary>
    public readonly Checkpoint Checkpoint => new(
        Time, Serial, CommandsTaken, BurnsInhibited, Engines.Commanded, Engines.Fired, Navigation, Craft, Plan, Pass,
        Sequence.Extra is null ? Burn : null);

    public readonly CheckpointAnnex Annex =>
        new(Serial, Inertial, Sensors, Orbit, Sequence, Sequence.Extra is null ? null : Burn, Firing, Ascent, Entry);

    /// <summary>With no annex, all tries are left and nothing has been found wrong.</summary>
    public static SavedFlight From(in Checkpoint checkpoint, CheckpointAnnex? itsAnnex)
    {
        CheckpointAnnex annex = itsAnnex ?? default(CheckpointAnnex) with
        {
            Inertial = new(checkpoint.Navigation.IsVenting, checkpoint.Time, false, false),
            Sensors = new(checkpoint.Time, default, default, default),
            Sequence = new(checkpoint.Plan.Phase, 0, 0, false, null, null),
        };
        return new()
        {
            Time = checkpoint.Time,
            Serial = checkpoint.Serial,
            CommandsTaken = checkpoint.CommandsTaken,
            BurnsInhibited = checkpoint.BurnsInhibited,
            Navigation = checkpoint.Navigation,
            Inertial = annex.Inertial,
            Sensors = annex.Sensors,
            Orbit = annex.Orbit,
            Plan = checkpoint.Plan,
            Sequence = annex.Sequence,
            Craft = checkpoint.Craft,
            Pass = checkpoint.Pass,
            Burn = annex.Sequence.Extra is null ? checkpoint.Burn : annex.ExtraBurn,
            Firing = annex.Firing,
            Ascent = annex.Ascent,
            Entry = annex.Entry,
            Engines = (checkpoint.EngineCommanded, checkpoint.EngineFired),
        };
    }
}
