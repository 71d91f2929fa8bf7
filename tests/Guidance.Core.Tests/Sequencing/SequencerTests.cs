using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Sequencing;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class SequencerTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void A_step_counts_from_when_its_anchor_really_ended()
    {
        Rig<T> rig = new Rig<T>(Steps.Raise(0, Steps.At(1_000)), Steps.End(1, Steps.At(500, anchor: 0))).Started();
        AssertAt(rig, 0, 1_000);
        rig.At(1_070).EndBurn(PlanAction.Proceed);
        AssertAt(rig, 1, 1_570);

        Assert.That(rig.At(1_569).Apply(PlanEventKind.TimePassed), Is.False);
        Assert.That(rig.At(1_571).Apply(PlanEventKind.TimePassed));
        Assert.That(rig.Plan.Phase, Is.EqualTo(Phase.Complete));
    }

    [Test]
    public void A_burn_at_an_apsis_is_looked_for_from_a_third_of_a_revolution_before()
    {
        var rig = new Rig<T>(Steps.Raise(0, new(TriggerKind.Apogee)), Steps.End(1, Steps.At(0)))
        {
            Craft = Rig<T>.EarthOrbit(0, 300, 20_000),
        };
        double periodS = Math.Tau * Math.Sqrt(Math.Pow(Rig<T>.EarthRadiusKm + 10_150, 3) / Rig<T>.EarthGm);
        AssertAt(rig.Started(), 0, periodS / 6);
    }

    [Test]
    public void Corrections_go_by_their_times_and_a_drop_waits_beside_them()
    {
        Rig<T> rig = Injected();
        AssertAt(rig, 3, 31_300);
        Assert.That((rig.Plan.Phase, rig.Plan.LastDrop), Is.EqualTo((Phase.TranslunarCoast, (byte?)null)));

        rig.At(2_801).Apply(PlanEventKind.TimePassed);
        Assert.That((rig.Plan.LastDrop, rig.Vehicle.Mass.ToDouble()), Is.EqualTo(((byte?)1, 2.0)));

        rig.At(31_320).EndBurn(PlanAction.Proceed);
        AssertAt(rig, 2, 230_000);
        rig.At(230_020).EndBurn(PlanAction.Proceed);
        AssertAt(rig, 4, 250_000 - 3_600);
    }

    [TestCase(400, 0)]
    [TestCase(600, 1)]
    public void A_burn_that_may_be_skipped_gives_way_to_a_step_that_comes_first(double dueS, int step)
    {
        PlanStep optional = Steps.Raise(0, Steps.At(dueS)) with { OnFailure = new(default, Retry.Never, Fallback.Skip) };
        var rig = new Rig<T>(optional, Steps.Raise(1, Steps.At(500)), Steps.End(2, Steps.At(900)));
        Assert.That(rig.Started().Plan.Step, Is.EqualTo(step));
    }

    [Test]
    public void A_preparation_goes_with_its_solution_and_a_trim_stays()
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started();
        rig.Apply(PlanEvent<T>.Solved(new(Body.Moon, 0) { Preparation = Manoeuvre.DepartureRaise }));
        Assert.That((rig.View.Manoeuvre, rig.Plan.Preparations), Is.EqualTo((Manoeuvre.DepartureRaise, 1)));
        rig.Apply(PlanEventKind.Disarmed);
        Assert.That((rig.View.Manoeuvre, rig.Plan.Preparations), Is.EqualTo((Manoeuvre.Injection, 0)));

        rig.Plan.Extra = ExtraBurn.Trim<T>(TriggerKind.Apogee, GoalKind.Perigee, null);
        rig.Apply(PlanEventKind.Disarmed);
        Assert.That(rig.View.Manoeuvre, Is.EqualTo(Manoeuvre.OrbitTrim));
    }

    /// <summary>No command can skip an end, but a checkpoint can say anything.</summary>
    [Test]
    public void Nothing_takes_the_plan_past_its_last_step([Values] bool isSkipped)
    {
        PlanStep end = Steps.End(1, Steps.At(500)) with { OnFailure = new(SuccessTest.Escaped, Retry.Never, Fallback.Safe) };
        Rig<T> rig = new Rig<T>(Steps.Raise(0, Steps.At(100)), end).Started();
        rig.Plan.Orders.Skipped = isSkipped ? 2UL : 0;
        rig.Plan.HasAborted = !isSkipped;
        rig.EndBurn(PlanAction.Proceed);
        AssertAt(rig, 1, 500);
    }

    [Test]
    public void A_solve_moves_the_arrival_and_what_counts_back_from_it()
    {
        Rig<T> rig = Injected();
        rig.At(31_000).Apply(PlanEvent<T>.Solved(new(Body.Moon, Rig<T>.Seconds(251_000))));
        rig.At(31_320).EndBurn(PlanAction.Proceed);
        AssertAt(rig, 2, 231_000);
    }

    [TestCase(false, 1_300)]
    [TestCase(true, 2_500)]
    public void A_make_up_brings_the_next_correction_forward(bool later, double dueS) =>
        AssertAt(Injected(later ? PlanAction.MakeUpLater : PlanAction.MakeUp), 3, dueS);

    [Test]
    public void A_stage_is_kept_for_a_postponed_correction_unless_its_engine_has_failed()
    {
        Rig<T> rig = Injected(PlanAction.MakeUp);
        rig.At(2_000).Apply(PlanEvent<T>.Response(PlanAction.Postpone));
        rig.At(3_000).Apply(PlanEventKind.TimePassed);
        Assert.That((rig.Plan.LastDrop, rig.Plan.Retries), Is.EqualTo(((byte?)null, 0)));

        rig.Vehicle.MainEngineHasFailed = true;
        rig.Apply(PlanEvent<T>.Response(PlanAction.Postpone));
        Assert.That((rig.Plan.LastDrop, rig.Vehicle.MainEngineHasFailed), Is.EqualTo(((byte?)1, false)));
    }

    [Test]
    public void Retries_are_counted_but_for_free_ones_until_the_plan_moves_on()
    {
        Rig<T> rig = Injected().At(31_400);
        rig.EndBurn(PlanAction.RetryLater);
        AssertAt(rig, 3, 32_600);
        rig.At(32_700).Apply(PlanEvent<T>.Response(PlanAction.RetryNow) with { IsFreeRetry = true });
        AssertAt(rig, 3, 32_700);
        Assert.That(rig.Plan.Retries, Is.EqualTo(1));
        rig.EndBurn(PlanAction.Proceed);
        Assert.That(rig.Plan.Retries, Is.Zero);
    }

    [Test]
    public void A_retry_on_the_next_orbit_waits_half_a_revolution()
    {
        Rig<T> rig = new Rig<T>(Steps.Raise(0, Steps.At(0)), Steps.End(1, Steps.At(0))).Started();
        rig.EndBurn(PlanAction.RetryNextOrbit);
        AssertAt(rig, 0, Math.PI * Math.Sqrt(Math.Pow(Rig<T>.EarthRadiusKm + 300, 3) / Rig<T>.EarthGm));
    }

    [TestCase(true, 0)]
    [TestCase(false, 1)]
    public void A_raise_on_the_way_out_of_lunar_orbit_counts_as_a_try_only_if_it_fails(bool wasFlown, int counted)
    {
        Rig<T> rig = new Rig<T>(Steps.Raise(0, Steps.At(100)), Steps.End(1, Steps.At(1_000))).Started();
        rig.Apply(PlanEvent<T>.Solved(new(Body.Moon, 0) { Preparation = Manoeuvre.DepartureRaise }));
        rig.Apply(PlanEvent<T>.Response(PlanAction.ResumeStep) with { IsFreeRetry = wasFlown });
        Assert.That(rig.Plan.Preparations, Is.EqualTo(counted));
    }

    [Test]
    public void An_extra_burn_is_flown_while_the_step_waits()
    {
        Rig<T> rig = new Rig<T>(Steps.End(0, Steps.At(100))).Started();
        var trim = new ExtraBurn(Manoeuvre.OrbitTrim, new(GoalKind.Circular), TriggerKind.Apogee);
        Assert.That(rig.Apply(PlanEvent<T>.Response(PlanAction.InsertBurn) with { Extra = trim }));
        rig.At(200).Apply(PlanEventKind.TimePassed);
        Assert.That((rig.View.Action, rig.View.Manoeuvre), Is.EqualTo((StepAction.Burn, Manoeuvre.OrbitTrim)));

        rig.EndBurn(PlanAction.ResumeStep);
        rig.Apply(PlanEventKind.TimePassed);
        Assert.That(rig.Plan.Phase, Is.EqualTo(Phase.Complete));
    }

    [Test]
    public void A_cut_injection_takes_the_next_coast_s_abort_and_keeps_a_stage_that_can_do_more()
    {
        var rig = new Rig<T>(Steps.ToTheMoon);
        rig.Tables.Vehicles[1] = rig.Tables.Vehicles[1] with { DryMass = Rig<T>.Si<Mass>(1_500) };
        rig.Started().At(1_100).EndBurn(PlanAction.AbortOnward);
        Assert.That((rig.Plan.Step, rig.Plan.Phase, rig.Plan.LastDrop), Is.EqualTo((6, Phase.ReturnCoast, (byte?)null)));
        Assert.That(rig.Raised.Count(code => code == EventCode.MissionAborted), Is.EqualTo(1));
    }

    [Test]
    public void An_abort_lets_go_of_a_stage_that_cannot()
    {
        Rig<T> rig = Injected();
        rig.EndBurn(PlanAction.Abort);
        Assert.That((rig.Plan.Step, rig.Plan.HasAborted, rig.Plan.LastDrop), Is.EqualTo((6, true, (byte?)1)));
    }

    [Test]
    public void An_abort_at_a_step_with_no_branch_takes_that_of_the_next()
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started();
        rig.Plan.Step = 1;
        rig.Apply(PlanEvent<T>.Response(PlanAction.Abort));
        Assert.That((rig.Plan.Step, rig.Plan.HasAborted), Is.EqualTo((6, true)));
    }

    [Test]
    public void An_abort_to_orbit_flies_on_as_the_second_vehicle_with_the_mass_that_it_has()
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started();
        rig.Vehicle.Mass = T.Ratio(3, 2);
        rig.Apply(PlanEvent<T>.Response(PlanAction.AbortToOrbit));
        Assert.That(rig.Vehicle.DeltaVLeft(EngineKind.Main).ToDouble() * 1e4, Is.EqualTo(3_000 * Math.Log(1.5)).Within(1e-3));
        Assert.That((rig.Plan.HasAborted, rig.Plan.Orders.IsAborting), Is.EqualTo((true, true)));
    }

    [Test]
    public void Orders_change_nothing_until_they_are_due()
    {
        Rig<T> rig = Injected();
        Assert.That(rig.Apply(new(PlanEventKind.SkipOrdered) { Step = 3 }), Is.False);
        AssertAt(rig, 3, 31_300);
        rig.Apply(PlanEventKind.OrdersDue);
        AssertAt(rig, 2, 230_000);

        rig.Apply(PlanEventKind.AbortOrdered);
        rig.Apply(PlanEventKind.OrdersDue);
        Assert.That((rig.Plan.Step, rig.Plan.Orders.AreNew), Is.EqualTo((6, false)));
    }

    [Test]
    public void Safe_disarms_and_to_resume_gives_back_every_try_and_engine()
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started();
        rig.EndBurn(PlanAction.RetryNow);
        rig.Apply(PlanEvent<T>.Solved(new(Body.Moon, 250) { Armed = default(ArmedBurn<T>) }));
        rig.Vehicle.MainEngineHasFailed = true;
        rig.Apply(PlanEvent<T>.Response(PlanAction.Safe));
        Assert.That((rig.Plan.Phase, rig.Plan.Armed is null, rig.Plan.Retries), Is.EqualTo((Phase.Safe, true, 1)));

        rig.Apply(PlanEventKind.ResumeOrdered);
        rig.Apply(PlanEventKind.OrdersDue);
        Assert.That(
            (rig.Plan.Phase, rig.Plan.Retries, rig.Vehicle.MainEngineHasFailed), Is.EqualTo((Phase.ParkingOrbit, 0, false)));
    }

    [TestCase(2, Verdict.Accepted)]
    [TestCase(1, Verdict.Accepted)]
    [TestCase(4, Verdict.Accepted)]
    [TestCase(0, Verdict.TooLate)]
    [TestCase(5, Verdict.StepNeeded)]
    public void A_step_can_be_skipped_if_it_is_ahead_and_the_plan_has_a_way_on(byte step, Verdict verdict) =>
        Assert.That(Injected().View.OnSkip(step), Is.EqualTo(verdict));

    [Test]
    public void Other_orders_are_refused_when_they_could_not_act()
    {
        Rig<T> rig = Injected();
        Assert.That(
            new[] { rig.View.OnAbort(0), rig.View.OnRetarget(0), rig.View.OnResume() },
            Is.EqualTo([Verdict.Accepted, Verdict.Accepted, Verdict.NotSafe]));

        rig.Plan.Step = 5;
        Assert.That(new[] { rig.View.OnAbort(0), rig.View.OnRetarget(0) }, Is.EqualTo([Verdict.NoAbortBranch, Verdict.TooLate]));
    }

    [TestCase(200_000, 1, false)]
    [TestCase(249_900, -1, false)]
    [TestCase(249_900, 1, true)]
    public void A_perilune_is_seen_only_near_its_time(double timeS, double climbMS, bool isPast)
    {
        Rig<T> rig = Injected();
        StateVector<T> craft = rig.LunarOrbit(timeS, 100, 100);
        craft = craft with { Velocity = craft.Velocity + new Vec3<T>(Rig<T>.MetresPerSecond(climbMS), 0, 0) };
        Assert.That(rig.View.IsPastPerilune(craft), Is.EqualTo(isPast));
    }

    [TestCase(123, false)]
    [TestCase(121, true)]
    public void A_way_home_with_no_capsule_ends_at_its_entry_altitude(double altitudeKm, bool ends)
    {
        var rig = new Rig<T>(Steps.ToTheMoon) { Plan = new() { Step = 7, Phase = Phase.ReturnCoast } };
        Assert.That(
            rig.View.Homecoming(Rig<T>.EarthOrbit(0, altitudeKm, 20), isBusy: false)?.Kind,
            Is.EqualTo(ends ? PlanEventKind.EntryAltitudeReached : null));
    }

    [Test]
    public void An_injection_s_solve_is_told_of_the_next_goal_and_of_the_vehicle_that_will_fly_it()
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started();
        BurnRequest<T> request = rig.View.Request(rig.Vehicle.At(rig.Craft, EngineKind.Main), rig.Vehicle, null);
        Assert.That(request.Following?.Goal.Kind, Is.EqualTo(GoalKind.Capture));
        Assert.That(request.Following.Value.Rocket.Acceleration.ToDouble() * 10, Is.EqualTo(5_000 / 2_000.0).Within(1e-9));
        Assert.That(request.Correction.Value.Budget.ToDouble() * 1e4, Is.EqualTo(1_500 * Math.Log(2)).Within(1e-3));
    }

    private static Rig<T> Injected(PlanAction response = PlanAction.Proceed)
    {
        Rig<T> rig = new Rig<T>(Steps.ToTheMoon).Started().At(1_300);
        rig.EndBurn(response);
        return rig;
    }

    private static void AssertAt(Rig<T> rig, int step, double dueS)
    {
        Assert.That(rig.Plan.Step, Is.EqualTo(step));
        Assert.That(rig.DueS, Is.EqualTo(dueS).Within(0.01));
    }
}
