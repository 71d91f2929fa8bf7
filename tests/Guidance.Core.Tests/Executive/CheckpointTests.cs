using System.Reflection;
using Guidance.Core.Dynamics;
using Guidance.Core.Executive;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Executive;

/// <summary>
/// Every field of a module's state must be given a value here, and must come back with it. So a field cannot be added to a state
/// and left out of the checkpoint. Fixed point is used because the wire holds it exactly.
/// </summary>
internal sealed class CheckpointTests
{
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    [Test]
    public void The_plan_and_the_vehicle_come_back_whole()
    {
        var rig = new Rig<Fixed64>(Steps.ToTheMoon);
        rig.Plan = new()
        {
            Step = 3,
            Phase = Phase.OrbitChange,
            DueAt = 31,
            Extra = new(Manoeuvre.OrbitTrim, Steps.Altitude(GoalKind.Apolune, 300), TriggerKind.Perilune),
            Armed = new(new(Body.Moon, 30, new(1, 2, 3)), EngineKind.Thrusters, new(32, new(4, 5, 6), new(7, 8, 9))),
            Retries = 2,
            Preparations = 1,
            LastGoalStep = 4,
            LastBurnAt = 5,
            HasAborted = true,
            Orders = new() { Skipped = 4, IsAborting = true, IsResuming = true, AreNew = true },
            Arrival = new() { Destination = Body.Moon, ExpectedFor = Body.Earth, ExpectedAt = 250, PeriluneDueAt = 251 },
            LastDrop = 1,
            PendingDrop = (2, 40),
        };
        rig.Plan.EndedAt[0] = 2;
        rig.Vehicle =
            new(rig.Tables.Vehicles[1]) { Mass = 3, ThrustShare = 2, MainEngineHasFailed = true, ThrustersHaveFailed = true };

        SavedFlight saved = default;
        PlanCheckpoint<Fixed64>.Save(rig.View, rig.Vehicle, ref saved);
        (saved.Burn, _) = new BurnState<Fixed64>(rig.Plan.Armed.Value, 0).Save();
        saved = OverTheWire(saved);
        PlanState<Fixed64> plan = PlanCheckpoint<Fixed64>.PlanOf(saved);

        AssertWhole(rig.Plan, plan, except: nameof(plan.EndedAt));
        AssertWhole(rig.Plan.Orders, plan.Orders);
        AssertWhole(rig.Plan.Arrival, plan.Arrival);
        AssertWhole(rig.Vehicle, PlanCheckpoint<Fixed64>.VehicleOf(saved.Checkpoint.Craft, plan, rig.Tables));
        Assert.That(plan.EndedAt[0], Is.EqualTo(rig.Plan.EndedAt[0]));
    }

    [Test]
    public void Eight_ends_that_later_steps_count_from_are_kept()
    {
        var rig = new Rig<Fixed64>(
            [.. Enumerable.Range(0, 16).Select(step => Steps.Raise((byte)step, Steps.At(1, anchor: (byte)(step % 8))))]);
        rig.Plan.Step = 8;
        for (int step = 0; step < 8; step++)
            rig.Plan.EndedAt[step] = step + 1;

        SavedFlight saved = default;
        PlanCheckpoint<Fixed64>.Save(rig.View, rig.Vehicle, ref saved);
        PlanState<Fixed64> plan = PlanCheckpoint<Fixed64>.PlanOf(OverTheWire(saved));
        Assert.That(plan.EndedAt[..].ToArray(), Is.EqualTo(rig.Plan.EndedAt[..].ToArray()));
    }

    [Test]
    public void The_orbit_that_is_wanted_comes_back_whole()
    {
        var rig = new Rig<Fixed64>();
        var saved = new OrbitMemory(new(1 << 20), new(new(2 << 20), new(3 << 20), 4), new(true, new(5 << 20)), 6);
        var monitor = new OrbitMonitor<Fixed64>(rig.Ephemeris, rig.Tableau, rig.Tables);
        monitor.Restore(OverTheWire(new(default, new() { Orbit = saved })).Annex.Orbit);
        Assert.That(monitor.Save(), Is.EqualTo(saved));
    }

    [Test]
    public void A_burn_comes_back_whole_but_for_what_the_next_cycle_finds()
    {
        var armed =
            new ArmedBurn<Fixed64>(new(Body.Earth, 30, new(1, 0, 0)), EngineKind.Main, new(32, new(4, 5, 6), new(7, 8, 9)));
        var burn = new BurnState<Fixed64>(armed, 1)
        {
            Stage = BurnStage.TailingOff,
            Ending = BurnEnd.PeriluneTooLow,
            HasLit = true,
            DeltaVToGo = new(2, 0, 0),
            Gained = 3,
            Timed = 4,
            CrossAxis = new(0, 1, 0),
            IgniteAt = new(5),
            CutoffAt = new(6),
            Relights = 2,
            RestUntil = new(7),
            Thrust = new(1) { Recent = (8, 9) },
        };
        SavedFlight saved = default;
        (saved.Burn, FiringMemory firing) = burn.Save();
        saved.Annex = new() { Firing = firing };
        saved = OverTheWire(saved);
        var restored = new BurnState<Fixed64>(armed, 1);
        restored.Restore(saved.Burn.Value, saved.Annex.Firing.Value);
        AssertWhole(burn, restored, nameof(burn.IsCutoffFinal), nameof(burn.CommandsLostAt));
    }

    [Test]
    public void A_checkpoint_with_no_annex_never_takes_an_extra_burn_for_the_step_s_own()
    {
        var saved = new SavedFlight(default, new() { Sequence = new() { Extra = default(ExtraBurn) } }) { Burn = new() };
        Assert.That(saved.Burn, Is.Not.Null);
        Assert.That(SavedFlight.From(saved.Checkpoint, null).Burn, Is.Null);
    }

    [TestCase(Phase.OrbitChange, Phase.ParkingOrbit)]
    [TestCase(Phase.Safe, Phase.Safe)]
    public void With_no_annex_an_extra_burn_s_phase_is_forgotten_but_Safe_is_not(Phase phase, Phase restored)
    {
        var rig = new Rig<Fixed64>(Steps.ToTheMoon) { Plan = new() { Phase = phase, Extra = default(ExtraBurn) } };
        SavedFlight saved = default;
        PlanCheckpoint<Fixed64>.Save(rig.View, rig.Vehicle, ref saved);
        Assert.That(PlanCheckpoint<Fixed64>.PlanOf(SavedFlight.From(saved.Checkpoint, null)).Phase, Is.EqualTo(restored));
    }

    [TestCase(ModeHold.None, 2_999, 1, false)]
    [TestCase(ModeHold.None, 3_000, 1, true)]
    [TestCase(ModeHold.Committed, 9, 0.5, false)]
    [TestCase(ModeHold.Committed, 10, 0.5, true)]
    [TestCase(ModeHold.Exclusive, 10, 0.1, false)]
    public void One_is_due_when_the_last_is_old_and_the_line_has_room(ModeHold hold, double ageS, double intervalS, bool isDue)
    {
        var schedule = new CheckpointSchedule();
        CheckpointMilestone milestone = default(CheckpointMilestone) with { Hold = hold };
        schedule.Keep(default, milestone);
        schedule.NoteCycle(Duration.FromSeconds(intervalS));
        schedule.NoteCycle(Duration.FromSeconds(1));
        Assert.That(schedule.IsDue(Duration.FromSeconds(ageS), milestone), Is.EqualTo(isDue));

        schedule.NoteCycle(Duration.FromSeconds(1));
        Assert.That(schedule.IsDue(default, milestone with { HasExtraBurn = true }));
    }

    [TestCase(254, false)]
    [TestCase(255, false)]
    [TestCase(0, true)]
    public void A_restored_computer_is_behind_a_host_that_has_a_later_serial_though_it_wraps(byte heard, bool isBehind)
    {
        var schedule = new CheckpointSchedule();
        schedule.Keep(new(new() { Serial = 255 }, default), default);
        var host = new EngineReadback(default, default, default, Duration.FromSeconds(1), heard);
        Assert.That(schedule.IsBehind(host, lastCycle: default), Is.EqualTo(isBehind));
    }

    [Test]
    public void What_is_known_of_the_sensors_comes_back_whole()
    {
        var rig = new Rig<Fixed64>(Steps.ToTheMoon);
        var navigation = new MonitoredNavigation<Fixed64>(rig.Ephemeris, rig.Tableau, rig.Tables, rig.Downlink);
        var annex = new CheckpointAnnex
        {
            Inertial = new(IsInParkingOrbit: true, Duration.FromSeconds(5), IsStuck: true, IsTimed: true),
            Sensors = new(Duration.FromSeconds(7), SensorStanding.Quarantined, SensorStanding.HasAgreed, (SensorStanding)3),
        };
        navigation.Restore(new(new() { Navigation = new() { State = rig.Tables.Load.Start } }, annex));
        SavedFlight saved = default;
        navigation.Save(ref saved);
        Assert.That(saved.Annex, Is.EqualTo(annex));
    }

    private static SavedFlight OverTheWire(SavedFlight saved)
    {
        Rig<Fixed64>.PacketOf(new CheckpointLoad(saved.Checkpoint)).TryRead(out CheckpointLoad checkpoint);
        Rig<Fixed64>.PacketOf(new CheckpointAnnexLoad(saved.Annex)).TryRead(out CheckpointAnnexLoad annex);
        return SavedFlight.From(checkpoint.Checkpoint, annex.Annex);
    }

    private static void AssertWhole<TState>(TState before, TState after, params string[] except) where TState : struct
    {
        foreach (FieldInfo field in typeof(TState).GetFields(Fields).Where(field => !except.Contains(field.Name)))
        {
            Assert.That(
                field.GetValue(before), Is.Not.EqualTo(field.GetValue(default(TState))), $"Give {field.Name} a value here.");
            Assert.That(field.GetValue(after), Is.EqualTo(field.GetValue(before)), field.Name);
        }
    }
}
