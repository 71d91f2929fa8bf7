using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>A capture has just been flown, for an orbit of 100 by 300 km.</summary>
internal sealed class OrbitGoalMonitorTests
{
    private const double CapturedS = 250_000;

    private Rig<Float64> rig;
    private OrbitGoalMonitor<Float64> monitor;

    [SetUp]
    public void Capture()
    {
        rig = new(Steps.ToTheMoon);
        monitor = new(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau), rig.Tables);
        monitor.NoteBurn(rig.Tables.Steps[4], new(BurnEnd.Completed, 0, true), rig.LunarOrbit(CapturedS, 100, 300), null);
    }

    [Test]
    public void An_orbit_that_is_where_it_was_aimed_closes_the_goal() =>
        Assert.That((Check(102, 297), monitor.IsOpen), Is.EqualTo(((Finding<Float64>?)null, false)));

    [TestCase(100, 380, TriggerKind.Perilune, GoalKind.Apolune, 300)]
    [TestCase(60, 380, TriggerKind.Apolune, GoalKind.Perilune, 100)]
    [TestCase(100, 3_000, TriggerKind.Perilune, GoalKind.Capture, 300)]
    public void The_low_point_is_set_first(double lowKm, double highKm, TriggerKind at, GoalKind goal, double goalKm)
    {
        ExtraBurn trim = Check(lowKm, highKm).Value.Trim.Value;

        Assert.That((trim.Trigger, trim.Goal.Kind), Is.EqualTo((at, goal)));
        Assert.That(new Quantity<Length>(trim.Goal[0].Value).Si / 1000, Is.EqualTo(goalKm).Within(1e-3));
    }

    [TestCase(15, 3_000, TriggerKind.Apolune, 50)]
    [TestCase(50, 3_000, TriggerKind.Perilune, 300)]
    [TestCase(50, 300, TriggerKind.Apolune, 15)]
    public void A_very_low_orbit_is_entered_high_and_lowered_last(double lowKm, double highKm, TriggerKind at, double goalKm)
    {
        monitor.Restore(new(Si<Length>(1e3 * (MoonRadiusKm + 15)), Si<Length>(1e3 * (MoonRadiusKm + 300)), TrimsLeft: 9));
        ExtraBurn trim = Check(lowKm, highKm).Value.Trim.Value;

        Assert.That((trim.Trigger, Math.Round(new Quantity<Length>(trim.Goal[0].Value).Si / 1000)), Is.EqualTo((at, goalKm)));
    }

    [TestCase(300, null)]
    [TestCase(340, GoalKind.Apolune)]
    public void A_goal_for_one_apsis_leaves_the_other_free(double highKm, GoalKind? trim)
    {
        PlanStep step = Steps.Raise(4, default) with { PhaseBefore = Phase.LunarOrbit, GoalStep = 4 };
        step = step with { Goal = Steps.Altitude(GoalKind.Apolune, 300) };
        monitor.NoteBurn(step, new(BurnEnd.Completed, 0, true), rig.LunarOrbit(CapturedS, 100, 300), null);

        Assert.That(Check(60, highKm)?.Trim?.Goal.Kind, Is.EqualTo(trim));
    }

    [Test]
    public void A_weak_engine_flies_a_large_trim_in_parts()
    {
        rig.Vehicle.ThrustShare = Float64.FromDouble(0.04);
        double apoluneKm = new Quantity<Length>(Check(100, 3_000).Value.Trim.Value.Goal[0].Value).Si / 1000;

        // 0.2 m/s2, for half of the 940 s in which it turns a radian there, leaves 1,867 m/s of 1,961.
        Assert.That(apoluneKm, Is.EqualTo(1_720).Within(30));
    }

    [Test]
    public void An_orbit_that_the_tanks_cannot_reach_is_given_up()
    {
        rig.Vehicle.Mass = Float64.FromDouble(4.1);
        Assert.That(Check(100, 3_000)?.Kind, Is.EqualTo(FindingKind.OrbitOutOfReach));
    }

    [TestCase(380, FindingKind.OrbitOutOfReach)]
    [TestCase(309, null)]
    public void Twelve_trims_that_do_not_help_end_in_a_verdict(double highKm, FindingKind? verdict)
    {
        FindingKind?[] found = [.. Enumerable.Range(0, 13).Select(trim => Check(100, highKm, laterS: 1_000 * trim)?.Kind)];

        Assert.That(found, Is.EqualTo(Enumerable.Repeat<FindingKind?>(FindingKind.OrbitOffTarget, 12).Append(verdict)));
        Assert.That(monitor.IsOpen, Is.False);
    }

    [Test]
    public void A_burn_at_a_fixed_time_is_not_kept_waiting() => Assert.That(Check(60, 380, busyInS: 1_000), Is.Null);

    [TestCase(300)]
    [TestCase(330)]
    public void No_verdict_is_given_on_a_doubtful_state_while_tracking_may_still_come(double highKm)
    {
        Assert.That((Check(100, highKm, sigmaMS: 5), monitor.IsOpen), Is.EqualTo(((Finding<Float64>?)null, true)));
        Assert.That(Check(100, 380, sigmaMS: 0.1, laterS: 3_000)?.Kind, Is.EqualTo(FindingKind.OrbitOffTarget));
    }

    [Test]
    public void A_doubtful_state_is_taken_as_it_is_once_tracking_is_lost()
    {
        Check(100, 300, sigmaMS: 5, laterS: 15_000);
        Assert.That(monitor.IsOpen, Is.False);
    }

    [Test]
    public void A_verdict_is_taken_back_only_if_the_filter_then_diverges([Values] bool wasWidened)
    {
        Check(100, 300);
        Assert.That(Check(100, 380, laterS: 3_000, wasWidened: wasWidened) is not null, Is.EqualTo(wasWidened));
    }

    private Finding<Float64>? Check(
        double lowKm, double highKm, double? busyInS = null, double sigmaMS = 0, double laterS = 0, bool wasWidened = false)
    {
        var navigation = new NavState<Float64>(rig.LunarOrbit(CapturedS + laterS, lowKm, highKm))
        {
            HasLostTrack = sigmaMS > 0,
            WasWidened = wasWidened,
            SpeedSigma = MetresPerSecond(sigmaMS),
            LastThrustAt = Duration.FromSeconds(CapturedS),
        };
        return monitor.Check(Body.Moon, navigation, rig.Vehicle, busyInS is { } busy ? Seconds(CapturedS + busy) : null);
    }
}
