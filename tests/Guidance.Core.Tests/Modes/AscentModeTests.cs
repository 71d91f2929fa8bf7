using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Modes.Ascent;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Modes;

/// <summary>Two stages from the equator, eastwards to 200 km. The rig's first vehicle is the second stage.</summary>
internal sealed class AscentModeTests
{
    private static readonly Quantity3<Unitless> X = Along(0), Y = Along(1), Z = Along(2);

    private Rig<Float64> rig;
    private AscentMode<Float64> mode;

    private static LauncherReadback OnThePad => new(default, null, 0, StageState.Waiting, default, 0, Si<Mass>(80_000), 0, X);

    private static LauncherReadback Rising =>
        OnThePad with { LiftoffAt = default(Duration), State = StageState.Burning, EnginesLit = 4 };

    private static LauncherReadback SecondStage =>
        Rising with { Stage = 1, EnginesLit = 1, Propellant = Si<Mass>(5_000), Attitude = Y };

    [SetUp]
    public void Begin()
    {
        rig =
            new Rig<Float64>(new PlanStep(0, StepAction.Ascend, default, Phase.Ascent), Steps.End(1, Steps.At(5_000))).Started();
        rig.Craft = new(0, new(Km(EarthRadiusKm), 0, 0), new(0, MetresPerSecond(465), 0));
        var target = new AscentTarget(
            2, X, Y, Z, Z, Si<Length>((EarthRadiusKm + 200) * 1e3), Si<Speed>(7_784.26), false, Duration.FromSeconds(150),
            Si<Angle>(0.1));
        var first = new LauncherStage(
            Si<Mass>(90_000), Si<Mass>(80_000), new(4, Si<Force>(1.5e6), Si<Speed>(3_000)), default, default, default, default,
            null);
        rig.Tables.Launch.Set(new(0, target, first, new(default, default), null));
        rig.Tables.Launch.Set(
            new(1, null, LauncherStage.Of(rig.Tables.Vehicles[0], default), new(Duration.FromSeconds(100), Si<Angle>(0.5)),
                null));
        rig.Tables.Launch.Reserve = rig.Tables.Vehicles[1];
        mode = new(rig.Tables, rig.Downlink);
        mode.Enter(rig.Input(new(rig.Craft)), ref rig.Vehicle);
    }

    [Test]
    public void On_the_pad_it_orders_ignition_and_weighs_the_stack()
    {
        Assert.That(Update(0, OnThePad).Command.Launcher?.IgniteAt, Is.EqualTo(default(Duration)));
        Assert.That(rig.Vehicle.Mass.Value, Is.EqualTo(100).Within(1e-9));
    }

    [TestCase(119, null)]
    [TestCase(121, FindingKind.LaunchHeld)]
    public void An_inhibit_holds_the_launcher_and_after_two_minutes_scrubs_it(double timeS, FindingKind? found)
    {
        ModeOutput<Float64> output = Update(timeS, OnThePad, isInhibited: true);
        Assert.That((output.Command.Launcher is null, output.Finding?.Kind), Is.EqualTo((true, found)));
    }

    [Test]
    public void Once_it_has_left_nothing_stops_it_and_it_follows_the_tilt_programme()
    {
        Update(0, OnThePad);
        AscentCommand command = Update(10, Rising, isInhibited: true).Command.Launcher.Value;
        Assert.That(Math.Atan2(command.Direction.Y.Si, command.Direction.X.Si), Is.EqualTo(0.5 * 10.5 / 100).Within(1e-6));
        Assert.That(rig.Raised, Is.EqualTo([EventCode.Liftoff]));
    }

    [Test]
    public void A_spent_stage_is_dropped_and_a_lost_engine_reported()
    {
        Update(50, Rising with { EnginesLit = 3 });
        Assert.That(
            Update(140, Rising with { State = StageState.Spent, Propellant = default }).Command.Launcher?.Stage, Is.EqualTo(1));
        Update(141, SecondStage);
        Assert.That(rig.Raised, Is.EqualTo([EventCode.EngineOut, EventCode.StageDropped]));
    }

    [Test]
    public void In_closed_loop_it_cuts_off_when_the_rocket_equation_gives_the_orbit_s_speed()
    {
        rig.Craft = EarthOrbit(0, 200, 200);
        rig.Craft = rig.Craft with { Velocity = rig.Craft.Velocity - new Vec3<Float64>(0, MetresPerSecond(50), 0) };
        double burnS = 9_000 * (1 - Math.Exp(-50 / 3_000.0)) * 3_000 / 50_000;
        Assert.That(Update(400, SecondStage).Command.Launcher?.CutoffAt?.Seconds, Is.EqualTo(400 + burnS).Within(0.05));
    }

    [TestCase(197, null)]
    [TestCase(190, GoalKind.DeltaV)]
    [TestCase(120, GoalKind.Circular)]
    public void Release_ends_the_step_and_a_low_perigee_is_found(double perigeeKm, GoalKind? trim)
    {
        rig.Craft = EarthOrbit(0, 200, perigeeKm);
        ModeOutput<Float64> output = Update(500, SecondStage with { State = StageState.Released });
        Assert.That((output.Event?.Kind, output.Finding?.Trim?.Goal.Kind), Is.EqualTo((PlanEventKind.StepFlown, trim)));
    }

    [TestCase(3, -3)]
    [TestCase(-3, 3)]
    [TestCase(1, null)]
    [TestCase(60, -60)]
    [TestCase(1_100, null)]
    public void An_error_of_speed_at_release_is_taken_out_unless_it_is_slight_or_dear(double errorMS, double? trimMS)
    {
        rig.Craft = EarthOrbit(0, 200, 200);
        rig.Craft = rig.Craft with { Velocity = rig.Craft.Velocity + new Vec3<Float64>(0, MetresPerSecond(errorMS), 0) };
        long? bits = Update(500, SecondStage with { State = StageState.Released }).Finding?.Trim?.Goal[0];
        Assert.That(bits is { } some ? Math.Round(new Quantity<Speed>(some).Si, 1) : (double?)null, Is.EqualTo(trimMS));
    }

    [Test]
    public void At_the_orbit_s_energy_it_burns_on_if_it_would_fall_back()
    {
        rig.Craft = EarthOrbit(0, 200, 200);
        rig.Craft = rig.Craft with { Velocity = rig.Craft.Velocity - new Vec3<Float64>(MetresPerSecond(250), 0, 0) };

        // A circular orbit's energy with that fall gives a perigee 211 km lower.
        Assert.That(Update(400, SecondStage).Command.Launcher?.CutoffAt?.Seconds, Is.GreaterThan(405));
    }

    [Test]
    public void What_it_has_learnt_outlives_a_restart()
    {
        var learnt = new AscentMemory(Rising, Si<Unitless>(0.75), Si<Length>(2_000), Duration.FromSeconds(12));
        mode.Restore(rig.At(60).Input(new(rig.Craft)), rig.Vehicle, new(default, new() { Ascent = learnt }));
        SavedFlight saved = default;
        mode.Save(ref saved);
        Assert.That(saved.Annex.Ascent, Is.EqualTo(learnt));
    }

    [Test]
    public void A_new_ascent_does_not_wait_for_the_last_one_s_next_event()
    {
        rig.Craft = EarthOrbit(0, 200, 200);
        Update(400, SecondStage);
        mode.Enter(rig.At(1).Input(new(rig.Craft)), ref rig.Vehicle);
        Assert.That(mode.Status(rig.Downlink.Now, rig.View).NextFrameAt?.Seconds, Is.EqualTo(2));
    }

    [Test]
    public void Burnout_short_of_orbit_is_found()
    {
        rig.Craft = EarthOrbit(0, 200, -3_000);
        Assert.That(
            Update(500, SecondStage with { State = StageState.Spent, Propellant = default }).Finding?.Kind,
            Is.EqualTo(FindingKind.AscentFellShort));
    }

    [Test]
    public void The_reserve_is_reported_until_the_plan_knows_and_before_the_step_ends()
    {
        rig.Craft = EarthOrbit(0, 200, 200);
        LauncherReadback reserve = SecondStage with { Stage = 2, State = StageState.Released, Propellant = Si<Mass>(500) };
        Assert.That(Update(500, reserve) is { Event: null, Finding.Kind: FindingKind.ReserveLit });
        rig.Plan.LastDrop = 1;
        Assert.That(Update(501, reserve) is { Event.Kind: PlanEventKind.StepFlown, Finding: null });
    }

    private static Quantity3<Unitless> Along(int axis) => Quantity3<Unitless>.Of(Vec3<Float64>.Along(axis, 1));

    private ModeOutput<Float64> Update(double timeS, LauncherReadback readback, bool isInhibited = false)
    {
        Assert.That(mode.TryIngest(PacketOf(readback with { Time = rig.At(timeS).Downlink.Now })));
        return mode.Update(rig.Input(new(rig.Craft), isInhibited), ref rig.Vehicle);
    }
}
