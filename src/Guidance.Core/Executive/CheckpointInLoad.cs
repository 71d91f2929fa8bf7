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
        var (checkpoint, annex) = saved;
        CraftMemory craft = checkpoint.Craft;
        int last = tables.Load.Steps - 1;
        check.Count(annex.Serial, checkpoint.Serial, checkpoint.Serial, "Annex.Serial");
        check.Time(checkpoint.Time, default, tables.Load.SkyEnd, nameof(checkpoint.Time));
        check.Time(checkpoint.EngineCommanded, nameof(checkpoint.EngineCommanded));
        check.Time(checkpoint.EngineFired, nameof(checkpoint.EngineFired));
        check.Group(checkpoint.Navigation.State, "Navigation.State");
        check.Size(craft.Mass, Limit.Positive(SiUnit.Kilogram), "Craft.Mass");
        check.Size(craft.ThrustShare, Shares, "Craft.ThrustShare");
        if (craft.LastDrop != PlanStep.None)
            check.Count(craft.LastDrop, 0, last - 1, "Craft.LastDrop");
        if (craft.PendingDrop.Step != PlanStep.None)
            check.Count(craft.PendingDrop.Step, 0, last - 1, "Craft.PendingDrop");
        check.Count(checkpoint.Plan.Step, 0, last, "Plan.Step");
        check.Count(checkpoint.Plan.LastBurn, 0, last, "Plan.LastBurn");
        check.Code(annex.Sequence.Phase, Phase.Parachutes, "Plan.Phase");
        if (annex.Sequence.Extra is { } extra)
            Check(extra, ref check);
        if (annex.Ascent is { } ascent)
        {
            check.Group(ascent.Launcher, "Ascent.Launcher");
            check.Size(ascent.ThrustShare, Shares, "Ascent.ThrustShare");
            check.Time(ascent.ProgrammeLag, default, checkpoint.Time, "Ascent.ProgrammeLag");
        }

        if (saved.Burn is { } burn && check.Refusal is null)
            Check(burn, ref check);
    }

    private static Limit Shares => new(SiUnit.Ratio, 1_000, 100 * Limit.Million);

    private static void Check(in ExtraBurn extra, ref LimitCheck check)
    {
        check.Code(extra.Manoeuvre, Manoeuvre.DepartureTurn, "Extra.Manoeuvre");
        check.Count((int)extra.Goal.Kind, 0, GoalCatalogue.All.Length - 1, "Extra.Goal.Kind");
        if (check.Refusal is null && GoalCatalogue.Of(extra.Goal.Kind).Missing(extra.Goal) is { } missing)
            check.Millionths(long.MinValue, missing.Range, missing.Key);
    }

    private void Check(in BurnMemory burn, ref LimitCheck check)
    {
        StepAction action = tables.Steps[saved.Checkpoint.Plan.Step].Action;
        if (saved.Annex.Sequence.Extra is null)
            check.Count((int)action, (int)StepAction.Burn, (int)StepAction.Burn, "Plan.Step");
        check.Count((int)burn.Engine, (int)EngineKind.Main, (int)EngineKind.Thrusters, "Burn.Engine");
        check.Count(burn.Axes, 0, 2, "Burn.Axes");
        check.Time(burn.Ignition, "Burn.Ignition");
        check.Time(burn.IgniteAt, "Burn.IgniteAt");
        check.Time(burn.CutoffAt, "Burn.CutoffAt");
    }
}
