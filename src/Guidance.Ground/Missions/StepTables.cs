using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Reads the [[step]] tables of a mission file.</summary>
internal sealed class StepTables(Epoch start, Phase startsIn, PathFiles files)
{
    private static readonly string[] Timing = ["name", "at", "window", "after", "before", "orbits"];
    private static readonly string[] BurnKeys = ["goal", "engine", "on_failure"];
    private static readonly TriggerKind[] Apsides =
        [TriggerKind.Perigee, TriggerKind.Apogee, TriggerKind.Perilune, TriggerKind.Apolune];

    private readonly List<MissionStep> steps = [];
    private Phase coast = startsIn;

    public IReadOnlyList<MissionStep> Read(Setting list)
    {
        foreach (var (index, setting) in list.AsTables().Index())
        {
            if (steps.Count > PlanCompiler.MostSteps)
                break;

            Section table = setting.AsSection([.. Timing, .. BurnKeys, "drop", "vehicle", "end"]);
            string name = table["name"]?.AsText().Trim() ?? FormattableString.Invariant($"step {index + 1}");
            if (name.Length == 0)
                throw table.Required("name").Fault("is empty");
            Trigger trigger = ReadTrigger(table);
            steps.Add(ReadAction(table, new(name, StepAction.Burn, trigger) { Place = (setting.File, setting.Line) }));
        }

        return steps.Count > 0 ? steps : throw list.Fault("lists no step");
    }

    private MissionStep ReadAction(Section table, MissionStep step)
    {
        table.Exclusive("goal", "drop");
        table.Exclusive("goal", "end");
        table.Exclusive("drop", "end");
        if (table["drop"] is { } drop)
            return ReadDrop(table, drop, step);
        if (table["end"]?.AsFlag() == true)
        {
            table.Allowing([.. Timing, "end"]);
            return step with { Action = StepAction.End };
        }

        Setting goal = table["goal"] ?? throw step.Fault("does nothing: give it a goal, a drop, or end = true");
        table.Allowing([.. Timing, .. BurnKeys]);
        bool isSame = goal.Value is string word && word.Trim().Equals("same", StringComparison.OrdinalIgnoreCase);
        GoalValues? values = isSame ? null : GoalTable.Read(goal, coast, start, files);
        if (values is { Kind: GoalKind.Capture } capture
            && steps.FindLast(earlier => earlier.Goal?.Kind == GoalKind.LunarPass)?.Goal is { } pass
            && Capture.ApoluneAltitude(capture).Bits < LunarPass.Target(pass).Altitude.Bits)
            throw goal.Fault("has an apolune below the perilune of the pass");
        if (values is { } own)
            coast = GoalCatalogue.Of(own.Kind).LeadsTo(coast) ?? coast;
        return step with
        {
            Goal = values,
            Engine = table["engine"]?.AsOneOf(Enum.GetValues<EngineChoice>()),
            OnFailure = table["on_failure"]?.AsOneOf(Enum.GetValues<Fallback>()),
        };
    }

    private static MissionStep ReadDrop(Section table, Setting drop, MissionStep step)
    {
        if (drop.Value is string word && word.Trim().Equals("stage", StringComparison.OrdinalIgnoreCase))
        {
            table.Allowing([.. Timing, "drop", "vehicle"]);
            Setting vehicle = table["vehicle"] ?? throw drop.Fault("is \"stage\", and needs a vehicle table for what flies on");
            return step with { Action = StepAction.DropStage, NextVehicle = VehicleTables.ReadSpacecraft(vehicle) };
        }

        if (drop.Value is string other && other.TrimStart() is [var first, ..] && char.IsLetter(first))
            throw drop.Fault($"is {drop.Shown}; it must be \"stage\", or a mass such as \"500 kg\"");
        table.Allowing([.. Timing, "drop"]);
        var mass = Quantity<Mass>.FromSi(VehicleTables.DryMasses.Read(drop));
        return step with { Action = StepAction.DropMass, DroppedMass = mass };
    }

    private Trigger ReadTrigger(Section table)
    {
        table.Exclusive("at", "window");
        table.Exclusive("after", "before");
        Setting when = table["at"] ?? table["window"] ?? throw table.Fault("a step needs a time: give it 'at' or 'window'");
        bool isApsis = when.Value is string word && word.TrimStart() is [var first, ..] && char.IsLetter(first);
        if (table["orbits"] is { } orbits && !isApsis)
            throw orbits.Fault("goes only with an apsis, such as at = \"perilune\"");
        if (table["before"] is { } before)
        {
            before.AsOneOf("arrival", "perilune", "entry");
            return isApsis || when.IsDate || table["at"] is null
                ? throw before.Fault("goes only with a span, such as at = \"8 h\"")
                : new(TriggerKind.BeforeArrival, PlanStep.None, Duration.FromSeconds(Bounds.Spans.Read(when)));
        }

        if (isApsis && table["at"] is not null)
        {
            // An apsis that is not counted is simply the next, so it has no use for an anchor.
            int count = table["orbits"]?.AsCount(byte.MaxValue) ?? (table["after"] is null ? 0 : 1);
            return new(when.AsOneOf(Apsides), count == 0 ? PlanStep.None : ReadAnchor(table["after"]), Orbits: (byte)count);
        }

        IReadOnlyList<Setting> times = table["at"] is null ? when.AsList() : [when];
        if (times.Count is not (1 or 2) || times[0].IsDate != times[^1].IsDate)
            throw when.Fault("must give its opening and its close, or its opening alone: as spans, or else as dates");
        if (times[0].IsDate && table["after"] is { } after)
            throw after.Fault("cannot be given with a date");

        byte anchor = times[0].IsDate ? PlanStep.None : ReadAnchor(table["after"]);
        (Duration opens, Duration closes) = (times[0].AsMissionTime(start), times[^1].AsMissionTime(start));
        return opens.Microseconds < 0 ? throw when.Fault($"is before the start, {start}")
            : table["at"] is not null ? new(TriggerKind.Time, anchor, opens)
            : times.Count == 1 ? new(TriggerKind.FirstChance, anchor, opens)
            : closes > opens ? new(TriggerKind.Window, anchor, opens, closes)
            : throw when.Fault("must close after it opens");
    }

    /// <summary>By default the last burn, or the start if there has been none.</summary>
    private byte ReadAnchor(Setting? after)
    {
        if (after is null)
            return unchecked((byte)steps.FindLastIndex(step => step.Action == StepAction.Burn));

        string name = after.AsText().Trim();
        if (steps.FindLastIndex(step => step.Name == name) is >= 0 and var named)
            return (byte)named;
        if (name.Equals("start", StringComparison.OrdinalIgnoreCase))
            return PlanStep.None;
        if (!name.Equals(MissionStep.Perilune.Name, StringComparison.OrdinalIgnoreCase))
        {
            string[] known = [.. steps.Select(step => step.Name), "start", MissionStep.Perilune.Name];
            string advice = Spelling.Closest(name, known) is { } meant
                ? $"did you mean {UserText.Quoted(meant)}?"
                : "it may also be \"start\" or \"perilune\"";
            throw after.Fault($"is {after.Shown}, which names no earlier step; {advice}");
        }

        steps.Add(MissionStep.Perilune with { Place = (after.File, after.Line) });
        return (byte)(steps.Count - 1);
    }
}
