using Guidance.Core.Control;
using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Modes.Ascent;
using Guidance.Core.Modes.Reentry;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;

namespace Guidance.Core.Executive;

/// <summary>
/// The second half of a cycle. It owns the plan's state and the vehicle's, and carries them between the monitors, the table of
/// responses, the sequencer and the active mode, none of which knows of the others.
/// </summary>
internal sealed class ModeManager<T> where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris;
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly Planner<T> planner;
    private readonly OrbitMonitor<T> orbit;
    private readonly ResponseTable responses = new();
    private readonly Mode<T>[] modes;
    private PlanState<T> plan;
    private VehicleState<T> vehicle;

    public ModeManager(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightTables tables, Downlink downlink)
    {
        this.ephemeris = ephemeris;
        this.tables = tables;
        this.downlink = downlink;
        planner = new(ephemeris, tableau, tables.Rules, downlink);
        orbit = new(ephemeris, tableau, tables);

        // A new mode is registered here. The first that flies the plan is the active one, and a coast flies any.
        modes =
        [
            new AscentMode<T>(tables, downlink),
            new ReentryMode<T>(ephemeris, tables, downlink),
            new BurnMode<T>(ephemeris, planner, tables, downlink),
            new CoastMode<T>(planner, tables.Rules, downlink),
        ];
        Active = modes[^1];
    }

    public Mode<T> Active { get; private set; }

    public PlanView<T> Plan => new(in plan, tables, ephemeris);

    public ref readonly VehicleState<T> Vehicle => ref vehicle;

    /// <summary>Of forces, by all but navigation, since it was made.</summary>
    public long Evaluations
    {
        get
        {
            long sum = planner.Evaluations + orbit.Evaluations;
            foreach (Mode<T> mode in modes)
                sum += mode.Evaluations;
            return sum;
        }
    }

    public void Reset()
    {
        foreach (Mode<T> mode in modes)
            mode.Reset();
    }

    public void Start(in NavState<T> navigation)
    {
        vehicle = new(tables.Vehicles[0]);
        planner.Reset();
        orbit.Restore(default);
        Apply(PlanEventKind.Started, navigation);
    }

    public void Restore(in SavedFlight saved, in NavState<T> navigation)
    {
        plan = PlanCheckpoint<T>.PlanOf(saved);
        vehicle = PlanCheckpoint<T>.VehicleOf(saved.Checkpoint.Craft, plan, tables);
        planner.Restore(saved.Checkpoint.Pass, vehicle.At(navigation.Craft, EngineKind.Main));
        orbit.Restore(saved.Annex.Orbit);
        if (plan.Armed is null)
            Apply(PlanEventKind.Disarmed, navigation);
        else
            ChooseMode(navigation, hasNewTask: true);
        Active.Restore(Input(navigation), vehicle, saved);
    }

    public void Save(ref SavedFlight saved)
    {
        PlanCheckpoint<T>.Save(Plan, vehicle, ref saved);
        saved.Checkpoint = saved.Checkpoint with { Pass = planner.Save() };
        saved.Annex = saved.Annex with { Orbit = orbit.Save() };
        Active.Save(ref saved);
    }

    public bool TryIngest(scoped in Packet packet)
    {
        foreach (Mode<T> mode in modes)
        {
            if (mode.TryIngest(packet))
                return true;
        }

        return false;
    }

    /// <inheritdoc cref="Mode{T}.Expect"/>
    public ExpectedThrust<T>? Expect(in EngineUse use, in NavState<T> navigation) =>
        Active.Expect(Input(navigation), vehicle, use);

    public GuidanceCommand<T> Update(in NavState<T> navigation, bool isInhibited)
    {
        if (navigation.IsCurrent && tables.Steps[0].Action == StepAction.Ascend)
            orbit.WatchPlane(Plan, tables.Launch.Target, navigation);
        if (navigation.IsCurrent && Active.Hold != ModeHold.Exclusive)
            FollowPlan(navigation);

        // An inhibit puts trims off, but not for ever: those that the end waits for are tried, missed, and so given up.
        bool mayTrim = navigation.IsCurrent && (!isInhibited || orbit.HoldsTheEnd(Plan, navigation, vehicle));
        bool wasInBurn = plan.Armed is not null;
        if (mayTrim)
            CheckOrbit(navigation);

        ModeOutput<T> output = Active.Update(Input(navigation, isInhibited), ref vehicle);
        if (output.Event?.Kind == PlanEventKind.StepFlown && Plan.Step.Action == StepAction.Ascend)
            orbit.NoteAscent(tables.Launch.Target, navigation);
        if (output.Event is { } happened)
            Apply(happened, navigation);
        if (output.Finding is { } finding)
            Respond(finding, navigation);

        // Far from the Moon the next frame may be the flight's last, so the orbit is judged as soon as a burn is over.
        if (mayTrim && wasInBurn)
            CheckOrbit(navigation);
        return output.Command;
    }

    /// <summary>The one way in which the plan changes.</summary>
    public void Apply(in PlanEvent<T> happened, in NavState<T> navigation)
    {
        StateVector<T> craft = navigation.Craft;
        var sequencer = new Sequencer<T>(ref plan, ref vehicle, in craft, tables, ephemeris, downlink);
        ChooseMode(navigation, hasNewTask: sequencer.Apply(happened));
    }

    public void Respond(in Finding<T> finding, in NavState<T> navigation)
    {
        if (finding.Kind == FindingKind.BurnEnded)
        {
            orbit.NoteBurn(Plan, finding.Burn, navigation.Craft);
            Apply(PlanEventKind.BurnEnded, navigation);
        }

        ResponseRow row = responses.RowFor(FaultSituation.Of(finding, Plan, navigation.Craft));
        if (row.Name != FaultResponse.None)
            downlink.Raise(Events.ResponseTaken, row.Name);
        Apply(row.For(finding), navigation);
        if (row.Action == PlanAction.Safe && !downlink.HasAlarmedNow)
            downlink.Raise(Events.WentSafe, row.Name);
    }

    private ModeInput<T> Input(in NavState<T> navigation, bool isInhibited = false) =>
        new(downlink.Now, in navigation, Plan, isInhibited);

    private void ChooseMode(in NavState<T> navigation, bool hasNewTask)
    {
        int choice = 0;
        while (!modes[choice].Flies(Plan))
            choice++;
        if (!hasNewTask && modes[choice] == Active)
            return;
        Active = modes[choice];
        Active.Enter(Input(navigation), ref vehicle);
    }

    private void FollowPlan(in NavState<T> navigation)
    {
        // A burn that is lit is finished first. The step after it is then taken up under the new orders.
        if (plan.Orders.AreNew && Active.Hold < ModeHold.Committed)
            Apply(PlanEventKind.OrdersDue, navigation);
        if (Plan.IsPastPerilune(navigation.Craft))
            Apply(PlanEventKind.PerilunePassed, navigation);
        if (plan.IsOver)
            return;

        bool isBusy = Active.Hold != ModeHold.None;
        if (Plan.Homecoming(navigation.Craft, isBusy) is { } home)
            Apply(home, navigation);
        else if (TrajectoryMonitor.Check(Plan, navigation) is { } found)
            Respond(found, navigation);
        else if (!isBusy && !orbit.HoldsTheEnd(Plan, navigation, vehicle))
            Apply(PlanEventKind.TimePassed, navigation);
    }

    private void CheckOrbit(in NavState<T> navigation)
    {
        if (Active.Hold == ModeHold.None && plan.Extra is null
            && orbit.Check(Plan, navigation, vehicle, Active.Status(downlink.Now, Plan).NextIgnitionAt?.As<T>()) is { } finding)
            Respond(finding, navigation);
    }
}
