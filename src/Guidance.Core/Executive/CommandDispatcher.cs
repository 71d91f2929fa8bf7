using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Executive;

/// <summary>
/// Takes ground commands in turn. Each is checked before anything is touched, so a refused one changes nothing.
/// </summary>
internal sealed class CommandDispatcher<T>(FlightTables tables, MonitoredNavigation<T> navigation, ModeManager<T> guidance)
    where T : struct, IScalar<T>
{
    /// <summary>The latest answers, for commands that come again.</summary>
    private readonly Answer[] answers = new Answer[64];

    private int taken, firstAnswered;

    public bool BurnsInhibited { get; private set; }

    public ushort Taken => (ushort)taken;

    /// <summary>Far enough for a state from the ground's last pass, and near enough to coast it in one cycle.</summary>
    private static Duration StateReach => Duration.FromMilliseconds(3_600_000);

    private bool IsEngineLit => guidance.Active.Hold == ModeHold.Committed;

    /// <summary>A checkpoint keeps the count, but not the answers.</summary>
    public void Reset(ushort count = 0, bool inhibited = false)
    {
        taken = firstAnswered = count;
        BurnsInhibited = inhibited;
    }

    /// <summary>None when the packet holds no command. A new command is registered here.</summary>
    public Answer? Take(scoped in Packet packet, Duration now) =>
        packet.TryRead(out RetargetCommand retarget) ? OutOfTurn(retarget) ?? Keep(Obey(retarget, now))
        : packet.TryRead(out SkipCommand skip) ? OutOfTurn(skip) ?? Keep(Obey(skip))
        : packet.TryRead(out InhibitCommand inhibit) ? OutOfTurn(inhibit) ?? Keep(Obey(inhibit))
        : packet.TryRead(out AbortCommand abort)
            ? OutOfTurn(abort) ?? Keep(Order(guidance.Plan.OnAbort(now.As<T>()), PlanEventKind.AbortOrdered))
        : packet.TryRead(out ResumeCommand resume)
            ? OutOfTurn(resume) ?? Keep(Order(guidance.Plan.OnResume(), PlanEventKind.ResumeOrdered))
        : packet.TryRead(out SensorCommand sensor) ? OutOfTurn(sensor) ?? Keep(Obey(sensor))
        : packet.TryRead(out StateCommand state) ? OutOfTurn(state) ?? Keep(Obey(state, now))
        : packet.TryRead(out RuleCommand rule) ? OutOfTurn(rule) ?? Keep(Obey(rule))
        : null;

    private Answer? OutOfTurn<TCommand>(in TCommand command) where TCommand : struct, ICommand<TCommand> =>
        command.Number == taken ? null
        : command.Number > taken ? new(Verdict.OutOfOrder, command.Number)
        : command.Number < Math.Max(firstAnswered, taken - answers.Length) ? new(Verdict.Stale, command.Number)
        : answers[command.Number % answers.Length];

    private Answer Keep(Answer answer) => answers[taken % answers.Length] = answer with { Index = (ushort)taken++ };

    private Answer Order(Verdict verdict, in PlanEvent<T> order)
    {
        if (verdict == Verdict.Accepted)
            guidance.Apply(order, navigation.State);
        return new(verdict);
    }

    private Answer Obey(in RetargetCommand command, Duration now)
    {
        if (Objection(command.Step, guidance.Plan.Step.GoalStep) is { } objection)
            return objection;

        ref PlanStep step = ref tables.Steps[command.Step];
        GoalDefinition definition = GoalCatalogue.Of(step.Goal.Kind);
        GoalValues changed = definition.Changed(step.Goal, command.Changes);
        LimitCheck check = default;
        check.Count((int)command.Changes.Kind, (int)step.Goal.Kind, (int)step.Goal.Kind, "Changes.Kind");
        check.Count(command.Changes.Given, 1, (1 << definition.Parameters.Length) - 1, "Changes.Given");
        definition.Check(changed, now, tables.Load.SkyEnd, ref check);
        if (check.Refusal is not null)
            return Answer.Of(check.Refusal);

        Verdict verdict = guidance.Plan.OnRetarget(command.Step);
        if (verdict == Verdict.Accepted)
            step = step with { Goal = changed };
        return Order(verdict, new(PlanEventKind.Retargeted) { Step = command.Step });
    }

    private Answer Obey(in SkipCommand command) => Objection(command.Step, guidance.Plan.State.Step)
        ?? Order(guidance.Plan.OnSkip(command.Step), new(PlanEventKind.SkipOrdered) { Step = command.Step });

    private Answer Obey(in InhibitCommand command)
    {
        BurnsInhibited = command.Inhibit;
        return new(Verdict.Accepted);
    }

    private Answer Obey(in SensorCommand command)
    {
        navigation.IgnoredSensors =
            command.Ignore ? navigation.IgnoredSensors | command.Sensors : navigation.IgnoredSensors & ~command.Sensors;
        return new(Verdict.Accepted);
    }

    private Answer Obey(in StateCommand command, Duration now)
    {
        if (IsEngineLit)
            return new(Verdict.EngineLit);

        LimitCheck check = default;
        Duration earliest = Duration.Max(now - StateReach, navigation.State.LastThrustAt);
        check.Time(command.Time, earliest, Duration.Min(now + StateReach, tables.Load.SkyEnd), nameof(command.Time));
        check.Group(command.State, nameof(command.State));
        if (check.Refusal is not null)
            return Answer.Of(check.Refusal);
        if (!navigation.TryReplace(command.Time, command.State, guidance.Vehicle.SunlightArea))
            return new(Verdict.Underground);

        // A burn that was solved from the old state is no longer to be trusted.
        if (guidance.Plan.Action == StepAction.Burn)
            guidance.Apply(PlanEventKind.Disarmed, navigation.State);
        return new(Verdict.Accepted);
    }

    private Answer Obey(in RuleCommand command)
    {
        Refusal? refusal = LimitCheck.Of(command.Setting);
        if (refusal is null)
            tables.Rules.Set(command.Setting);
        return Answer.Of(refusal);
    }

    /// <summary>What stands against any command about a step.</summary>
    /// <param name="step">The step named.</param>
    /// <param name="inUse">The step that cannot be touched while an engine is lit.</param>
    private Answer? Objection(byte step, byte inUse)
    {
        LimitCheck check = default;
        check.Count(step, 0, tables.Load.Steps - 1, "Step");
        return guidance.Plan.HasNothingLeft ? new(Verdict.TooLate)
            : check.Refusal is not null ? Answer.Of(check.Refusal)
            : IsEngineLit && step == inUse ? new(Verdict.EngineLit)
            : null;
    }
}
