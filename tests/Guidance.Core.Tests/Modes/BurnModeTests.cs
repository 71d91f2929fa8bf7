using Guidance.Core.Control;
using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Modes;

/// <summary>100 m/s along a fixed axis from 10 s, on an engine of 50 kN and 3 km/s under 10 t.</summary>
[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class BurnModeTests<T> where T : struct, IScalar<T>
{
    private Rig<T> rig;
    private BurnMode<T> mode;
    private ThrustCommand<T>? command;
    private Func<double, double> thrustShareAt;
    private Func<double, bool> isLineDownAt, isInhibitedAt;
    private List<EventCode> raised;
    private ImuHealth imu;
    private T speedSigma;
    private double massKg, firedS;

    private static double RocketEquationS => 10_000 * (1 - Math.Exp(-100 / 3_000.0)) * 3_000 / 50_000;

    private double GainedMS => 3_000 * Math.Log(10_000 / massKg);

    [SetUp]
    public void Begin()
    {
        rig = new Rig<T>(Steps.Raise(0, Steps.At(10)), Steps.End(1, Steps.At(1_000))).Started();
        rig.Plan.Armed = new(new(null, Rig<T>.Seconds(10), new(Rig<T>.MetresPerSecond(100), 0, 0)), EngineKind.Main, rig.Craft);
        thrustShareAt = _ => 1;
        isLineDownAt = isInhibitedAt = _ => false;
        command = null;
        raised = [];
        imu = default;
        speedSigma = 0;
        (massKg, firedS) = (10_000, 0);
        Enter();
    }

    [Test]
    public void A_sound_burn_lasts_as_the_rocket_equation_says()
    {
        Assert.That(Fly()?.End, Is.EqualTo(BurnEnd.Completed));
        Assert.That(firedS, Is.EqualTo(RocketEquationS).Within(1e-4));
        Assert.That(rig.Vehicle.Mass.ToDouble() * 1_000, Is.EqualTo(massKg).Within(1e-3));
        Assert.That(raised, Is.EqualTo([EventCode.Ignition, EventCode.Cutoff]));
    }

    [Test]
    public void Ignition_is_commanded_a_second_early_and_for_no_more_than_two_seconds()
    {
        Fly(untilS: 9);
        Assert.That(
            (command?.IgniteAt.Seconds, command?.CutoffAt.Seconds, mode.Hold), Is.EqualTo((10.0, 11.0, ModeHold.Committed)));
    }

    [Test]
    public void A_weak_engine_burns_longer_and_is_remembered()
    {
        thrustShareAt = _ => 0.8;
        Assert.That(Fly()?.End, Is.EqualTo(BurnEnd.Completed));
        Assert.That((GainedMS, rig.Vehicle.ThrustShare.ToDouble()), Is.EqualTo((100, 0.8)).Within(0.005));
        Assert.That(raised, Does.Contain(EventCode.ThrustOffNominal));
    }

    [Test]
    public void An_engine_that_does_not_light_has_failed()
    {
        thrustShareAt = _ => 0;
        Assert.That(Fly() is { End: BurnEnd.EngineFailed, HasThrust: false, LostMainEngine: true });
        Assert.That(rig.Vehicle.BestEngine, Is.EqualTo(EngineKind.Thrusters));
        Assert.That(raised, Does.Contain(EventCode.NoIgnition));
    }

    [TestCase(30, BurnEnd.Completed)]
    [TestCase(1_000, BurnEnd.EngineFailed)]
    public void An_engine_that_falls_silent_is_relit_four_times(double backAtS, BurnEnd end)
    {
        thrustShareAt = timeS => timeS > 15 && timeS < backAtS ? 0 : 1;
        Assert.That(Fly()?.End, Is.EqualTo(end));
        Assert.That(raised, Does.Contain(EventCode.BurnInterrupted));
    }

    [TestCase(60, BurnEnd.Completed)]
    [TestCase(200, BurnEnd.CommandsLost)]
    public void Lost_commands_are_made_up_for_two_minutes_and_not_held_against_the_engine(double backAtS, BurnEnd end)
    {
        isLineDownAt = timeS => timeS > 15 && timeS < backAtS;
        Assert.That((Fly()?.End, rig.Vehicle.MainEngineHasFailed), Is.EqualTo((end, false)));
        Assert.That(GainedMS, end == BurnEnd.Completed ? Is.EqualTo(100).Within(0.005) : Is.LessThan(30));
    }

    [TestCase(60, BurnEnd.Completed)]
    [TestCase(200, BurnEnd.Missed)]
    public void An_inhibited_burn_waits_for_two_minutes(double allowedAtS, BurnEnd end)
    {
        isInhibitedAt = timeS => timeS < allowedAtS;
        Fly(untilS: 59);
        Assert.That(firedS, Is.Zero);
        Assert.That(Fly()?.End, Is.EqualTo(end));
    }

    [Test]
    public void Dry_tanks_end_it()
    {
        rig.Vehicle = new(rig.Tables.Vehicles[0] with { DryMass = Rig<T>.Si<Mass>(9_900) });
        Assert.That(Fly()?.End, Is.EqualTo(BurnEnd.OutOfPropellant));
    }

    [TestCase(Phase.ReturnCoast, BurnEnd.AccelerometerStuck)]
    [TestCase(Phase.LunarOrbit, BurnEnd.Completed)]
    public void A_capture_is_timed_only_by_a_craft_that_is_not_to_come_home(Phase lastCoast, BurnEnd end)
    {
        rig.Tables.Steps[0] = rig.Tables.Steps[0] with { OnFailure = new(SuccessTest.Captured, Retry.Never, Fallback.Safe) };
        rig.Tables.Steps[1] = Steps.End(1, default, lastCoast);
        rig.Plan.Arrival.Destination = Body.Moon;
        imu = new(IsStuck: true, IsTimed: true);
        Assert.That(Fly() is { WasTimed: true } outcome && outcome.End == end);
    }

    [TestCase(-50, 0, BurnEnd.PeriluneTooLow)]
    [TestCase(300, 0, BurnEnd.Completed)]
    [TestCase(300, 25, BurnEnd.PeriluneTooLow)]
    public void Braking_is_stopped_before_it_may_take_the_perilune_through_its_floor(double highKm, double sigmaMS, BurnEnd end)
    {
        var braking = new Burn<T>(Body.Moon, Rig<T>.Seconds(10), new(Rig<T>.MetresPerSecond(-5), 0, 0));
        rig.Plan.Armed = new(braking, EngineKind.Main, rig.LunarOrbit(0, 100, 300));
        rig.Craft = rig.LunarOrbit(10, 100, highKm);
        speedSigma = Rig<T>.MetresPerSecond(sigmaMS);
        Enter();
        Assert.That(Fly()?.End, Is.EqualTo(end));
    }

    [Test]
    public void Steering_finds_the_delta_v_that_leads_to_the_planned_orbit()
    {
        var planned = new Burn<T>(Body.Earth, 0, new(Rig<T>.MetresPerSecond(500), 0, 0));
        var arc = new PoweredArc<T>(rig.Ephemeris);
        arc.Start(rig.Vehicle.At(rig.At(5).Craft, EngineKind.Main), planned, fine: true);
        while (!arc.Step())
            continue;
        var burn = new BurnState<T>(new(planned, EngineKind.Main, arc.State), 0)
        {
            Stage = BurnStage.Firing,
            DeltaVToGo = new(Rig<T>.MetresPerSecond(450), 0, 0),
        };
        FlightRules rules = rig.Tables.Rules;
        var steering = new Steering<T>(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau, rules, rig.Downlink), rules);
        steering.Begin(burn.Armed);
        for (int cycle = 0; cycle < 10; cycle++)
            steering.Update(ref burn, rig.Vehicle, rig.Craft);

        Assert.That((burn.DeltaVToGo - planned.DeltaV).Length().ToDouble() * 1e4, Is.LessThan(0.05));
    }

    [Test]
    public void No_checkpoint_can_have_it_fly_in_Safe()
    {
        Assert.That(mode.Flies(rig.View));
        rig.Plan.Phase = Phase.Safe;
        Assert.That(mode.Flies(rig.View), Is.False);
    }

    [Test]
    public void A_restart_goes_on_with_what_is_left()
    {
        Fly(untilS: 20);
        Restart();
        Assert.That(Fly()?.End, Is.EqualTo(BurnEnd.Completed));
        Assert.That(GainedMS, Is.EqualTo(100).Within(0.005));
    }

    [Test]
    public void A_restart_does_not_light_an_engine_that_was_stopped_for_good()
    {
        thrustShareAt = _ => 0;
        Fly(untilS: 12);
        Assert.That(command, Is.Null);
        Restart();
        thrustShareAt = _ => 1;
        Assert.That((Fly()?.End, GainedMS), Is.EqualTo((BurnEnd.EngineFailed, 0.0)));
    }

    private void Enter()
    {
        mode = new(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau, rig.Tables.Rules, rig.Downlink), rig.Tables, rig.Downlink);
        mode.Enter(rig.Input(new(rig.Craft)), ref rig.Vehicle);
    }

    private void Restart()
    {
        SavedFlight saved = default;
        mode.Save(ref saved);
        Enter();
        mode.Restore(rig.Input(new(rig.Craft)), rig.Vehicle, saved);
    }

    /// <summary>Plays the engine, in frames of half a second, until the burn ends.</summary>
    private BurnOutcome<T>? Fly(double untilS = 1_000)
    {
        while (rig.Downlink.Now.Seconds < untilS)
        {
            double fromS = rig.Downlink.Now.Seconds, nowS = fromS + 0.5, before = massKg;
            double orderedS = command is { } last
                ? Math.Max(0, Math.Min(nowS, last.CutoffAt.Seconds) - Math.Max(fromS, last.IgniteAt.Seconds))
                : 0;
            double commandedS = isLineDownAt(nowS) ? 0 : orderedS, litS = thrustShareAt(nowS) > 0 ? commandedS : 0;
            massKg -= litS * thrustShareAt(nowS) * 50_000 / 3_000;
            firedS += litS;

            rig.At(nowS).Downlink.BeginReply();
            var navigation = new NavState<T>(rig.Craft)
            {
                SensedDeltaV = (command?.Direction ?? default) * Rig<T>.MetresPerSecond(3_000 * Math.Log(before / massKg)),
                Imu = imu,
                SpeedSigma = speedSigma,
            };
            var use = new EngineUse(
                Duration.FromSeconds(fromS), rig.Downlink.Now, Duration.FromSeconds(orderedS), Duration.FromSeconds(commandedS),
                Duration.FromSeconds(litS), IsReadBack: true);
            mode.Expect(rig.Input(navigation), rig.Vehicle, use);
            ModeOutput<T> output = mode.Update(rig.Input(navigation, isInhibitedAt(nowS)), ref rig.Vehicle);
            command = output.Command.Thrust;
            raised.AddRange(rig.Raised);
            if (output.Finding is { } ended)
                return ended.Burn;
        }

        return null;
    }
}
