using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>
/// The limits of a checkpoint: whatever it says, the tables can be indexed with it and the ephemeris covers its time.
/// </summary>
internal readonly struct CheckpointInLoad(SavedFlight saved, FlightTables tables) : IChecked
{
    public void Check(ref LimitCheck check)
    {
        int last = tables.Load.Steps - 1;
        check.Time(saved.Time, default, tables.Load.SkyEnd, nameof(saved.Time));
        check.Time(saved.Engines.Commanded, nameof(Checkpoint.EngineCommanded));
        check.Time(saved.Engines.Fired, nameof(Checkpoint.EngineFired));
        check.Group(saved.Navigation.State, "Navigation.State");
        check.Size(saved.Craft.Mass, Limit.Positive(SiUnit.Kilogram), "Craft.Mass");
        check.Size(saved.Craft.ThrustShare, Shares, "Craft.ThrustShare");
        if (saved.Craft.LastDrop != PlanStep.None)
            check.Count(saved.Craft.LastDrop, 0, last - 1, "Craft.LastDrop");
        if (saved.Craft.PendingDrop.Step != PlanStep.None)
            check.Count(saved.Craft.PendingDrop.Step, 0, last - 1, "Craft.PendingDrop");
        check.Count(saved.Plan.Step, 0, last, "Plan.Step");
        check.Count(saved.Plan.LastBurn, 0, last, "Plan.LastBurn");
        if (saved.Sequence.Extra is { } extra)
            Check(extra, ref check);
        if (saved.Ascent is { } ascent)
        {
            check.Group(ascent.Launcher, "Ascent.Launcher");
            check.Size(ascent.ThrustShare, Shares, "Ascent.ThrustShare");
            check.Time(ascent.ProgrammeLag, default, saved.Time, "Ascent.ProgrammeLag");
        }

        if (saved.Burn is { } burn && check.Refusal is null)
            Check(burn, ref check);
    }

    private static Limit Shares => new(SiUnit.Ratio, 1_000, 100 * Limit.Million);

    private static void Check(in ExtraBurn extra, ref LimitCheck check)
    {
        check.Count((int)extra.Goal.Kind, 0, GoalCatalogue.All.Length - 1, "Extra.Goal.Kind");
        if (check.Refusal is null && GoalCatalogue.Of(extra.Goal.Kind).Missing(extra.Goal) is { } missing)
            check.Millionths(long.MinValue, missing.Range, missing.Key);
    }

    private void Check(in BurnMemory burn, ref LimitCheck check)
    {
        if (saved.Sequence.Extra is null)
            check.Count((int)tables.Steps[saved.Plan.Step].Action, (int)StepAction.Burn, (int)StepAction.Burn, "Plan.Step");
        check.Count((int)burn.Engine, (int)EngineKind.Main, (int)EngineKind.Thrusters, "Burn.Engine");
        check.Count(burn.Axes, 0, 2, "Burn.Axes");
        check.Time(burn.Ignition, "Burn.Ignition");
        check.Time(burn.IgniteAt, "Burn.IgniteAt");
        check.Time(burn.CutoffAt, "Burn.CutoffAt");
    }
}
