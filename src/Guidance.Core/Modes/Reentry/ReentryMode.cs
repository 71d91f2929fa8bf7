using Guidance.Core.Control;
using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Reentry;

/// <summary>Flies an entry, from dropping the service module to the sea.</summary>
internal sealed class ReentryMode<T> : Mode<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris;
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly CapsuleModel<T> model = new();
    private readonly AirSensing<T> sensing;
    private readonly EntryGuidance<T> guidance;
    private CapsuleReadback? latest;
    private ReadbackWatch watch;
    private CapsuleStage stage;
    private Duration wantedAt;

    public ReentryMode(OnboardEphemeris<T> ephemeris, FlightTables tables, Downlink downlink)
    {
        this.ephemeris = ephemeris;
        this.tables = tables;
        this.downlink = downlink;
        sensing = new(model, tables.Rules);
        guidance = new(model, tables, downlink);
    }

    public override ModeHold Hold => ModeHold.Exclusive;

    public override long Evaluations => model.Evaluations;

    public override bool Flies(in PlanView<T> plan) =>
        plan is { Action: StepAction.Enter, State.Phase: Phase.Entry or Phase.Parachutes };

    public override void Reset() => latest = null;

    public override bool TryIngest(scoped in Packet packet)
    {
        if (!packet.TryRead(out CapsuleReadback readback) || readback.Stage > CapsuleStage.Afloat
            || !(T.Abs(readback.Bank.As<T>()) < 4))
            return false;
        latest = readback;
        return true;
    }

    public override void Enter(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        EntryLoad capsule = tables.Entry.GetValueOrDefault();
        stage = CapsuleStage.Gliding;
        watch = default;
        wantedAt = input.Now;
        model.Begin(capsule, ephemeris.SpanAt(input.Craft.Time, out _).EarthPole);
        sensing.Reset();
        guidance.Reset();
        if (vehicle.Mass - capsule.Mass.As<T>() is var serviceModule && serviceModule > T.Ratio(1, 1_000))
        {
            vehicle.Drop(serviceModule);
            downlink.Raise(Events.ServiceModuleDropped);
        }
    }

    public override ExpectedThrust<T>? Expect(in ModeInput<T> input, in VehicleState<T> vehicle, in EngineUse use)
    {
        T? bank = latest?.Time.Microseconds == use.Until.Microseconds ? latest?.Bank.As<T>() : null;
        watch.Note(CapsuleReadback.Kind, bank is not null, downlink);
        return sensing.Expect(
            input.Craft, use.From.As<T>(), use.Until.As<T>(), bank, guidance.Command, stage != CapsuleStage.Gliding);
    }

    public override ModeOutput<T> Update(in ModeInput<T> input, ref VehicleState<T> vehicle)
    {
        if (!input.Navigation.IsCurrent)
            return default;

        Glide<T> glide = model.From(input.Craft);
        Airflow<T> flow = model.At(glide);
        FollowStages(flow);
        if (flow.Height > tables.Rules.As<T>(FlightRule.SeparationAltitude) && flow.Climb > 0 && stage == CapsuleStage.Gliding)
        {
            downlink.Raise(Events.SkippedOut);
            return new(Finding: FindingKind.SkippedOut);
        }

        sensing.Learn(glide, input.Navigation);
        Vec3<T>? target =
            EntryInterface.Site<T>(input.Plan.Goal) is { } site ? ephemeris.OnEarth(input.Craft.Time, site).Position : null;
        EntryReport command = guidance.Cycle(input.Now, glide, flow, target, sensing, stage);
        wantedAt = input.Now + guidance.Interval;
        return new(new(Capsule: command), stage switch
        {
            CapsuleStage.Gliding => null,
            CapsuleStage.Afloat => PlanEvent<T>.Reached(Phase.Complete),
            _ => PlanEvent<T>.Reached(Phase.Parachutes),
        });
    }

    public override ModeStatus<T> Status(Duration now, in PlanView<T> plan) => new(wantedAt);

    /// <summary>The way down is not kept: a new survey finds it from where the capsule has got to.</summary>
    public override void Save(ref SavedFlight saved) => saved.Annex = saved.Annex with
    {
        Entry = new(stage, Quantity<Angle>.Of(sensing.Bank), Duration.Of(sensing.BlindFor), model.Learnt),
    };

    public override void Restore(in ModeInput<T> input, in VehicleState<T> vehicle, in SavedFlight saved)
    {
        if (saved.Annex.Entry is not { } entry)
            return;
        stage = entry.Stage;
        sensing.Reset(entry.Bank.As<T>(), entry.BlindFor.As<T>());
        model.Learnt = entry.Air;
    }

    /// <summary>Reports each stage that the capsule has come to. One that says nothing is judged by its height.</summary>
    private void FollowStages(in Airflow<T> flow)
    {
        CapsuleStage reached = !watch.IsLost ? latest?.Stage ?? stage
            : flow.Height < 0 ? CapsuleStage.Afloat
            : flow.Height < model.DrogueAltitude ? CapsuleStage.Drogues
            : stage;
        while (stage < reached)
        {
            downlink.Raise(++stage switch
            {
                CapsuleStage.Drogues => Events.DroguesOut,
                CapsuleStage.Mains => Events.MainsOut,
                _ => Events.Splashdown,
            });
        }
    }
}
