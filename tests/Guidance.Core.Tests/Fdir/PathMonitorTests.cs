using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>The monitors that look at where the craft is.</summary>
internal sealed class PathMonitorTests
{
    [Test]
    public void A_capture_that_is_where_it_was_aimed_needs_no_trim() => Assert.That(AfterCapture(102, 297).Found, Is.Null);

    [Test]
    public void A_wrong_apolune_is_trimmed_at_perilune() => Assert.That(
        AfterCapture(100, 380).Found?.Trim,
        Is.EqualTo(Trim(TriggerKind.Perilune, GoalKind.Apolune, 300)).Using<ExtraBurn?>(IsSame));

    [Test]
    public void A_wrong_perilune_is_trimmed_first_and_at_apolune() => Assert.That(
        AfterCapture(60, 380).Found?.Trim,
        Is.EqualTo(Trim(TriggerKind.Apolune, GoalKind.Perilune, 100)).Using<ExtraBurn?>(IsSame));

    [Test]
    public void A_trim_that_costs_too_much_or_has_no_time_is_left()
    {
        Assert.That(AfterCapture(100, 3_000).Found, Is.Null);
        Assert.That(AfterCapture(60, 380, busyInS: 1_000).Found, Is.Null);
    }

    [Test]
    public void Trims_that_do_not_help_are_given_up_after_three()
    {
        var (rig, monitor, _) = AfterCapture(100, 380);
        Assert.That(
            Enumerable.Range(0, 4).Select(_ => monitor.Check(rig.Craft, 0, rig.Tables.Steps[5], Seconds(400_000)) is not null),
            Is.EqualTo([true, true, false, false]));
    }

    [Test]
    public void Only_after_a_timed_burn_is_an_orbit_that_looked_right_judged_again([Values] bool wasTimed)
    {
        var (rig, monitor, _) = AfterCapture(100, 300, wasTimed: wasTimed);
        Finding<Float64>? later = monitor.Check(rig.LunarOrbit(260_000, 100, 380), 0, rig.Tables.Steps[5], Seconds(400_000));
        Assert.That(later is { Kind: FindingKind.OrbitOffTarget }, Is.EqualTo(wasTimed));
    }

    [TestCase(100, 10, FindingKind.PeriluneSinking)]
    [TestCase(100, 60, null)]
    [TestCase(21, 13, FindingKind.PeriluneSinking)]
    [TestCase(21, 19, null)]
    [TestCase(8, 3, null)]
    public void A_perilune_under_its_floor_is_found_just_before_apolune(double wantedKm, double periluneKm, FindingKind? found)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new OrbitMonitor<Float64>(rig.Ephemeris, rig.Tableau, rig.Tables)
        {
            State = new() { PeriluneRadius = Km(MoonRadiusKm + wantedKm) },
        };
        double axisKm = MoonRadiusKm + (periluneKm + 300) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / MoonGm);
        var (km, kmS) = Plain.Ellipse(MoonGm, axisKm, (300 - periluneKm) / 2 / axisKm, 0.45 * periodS);
        StateVector<Float64> craft = rig.FromMoon(Plain.StateVector<Float64>(250, km / 1e4, kmS / 10));
        Assert.That(monitor.Check(craft, 0, rig.Tables.Steps[5], Seconds(400_000))?.Kind, Is.EqualTo(found));
    }

    [TestCase(130, 0, false)]
    [TestCase(130, 2e-4, true)]
    [TestCase(400, 2e-4, false)]
    public void A_perigee_is_raised_only_if_venting_may_take_it_into_the_air(double perigeeKm, double brakingMS2, bool isRaised)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new OrbitMonitor<Float64>(rig.Ephemeris, rig.Tableau, rig.Tables);
        double axisKm = 6_378.137 + (perigeeKm + 36_000) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / 398_600.44);
        var (km, kmS) = Plain.Ellipse(398_600.44, axisKm, (36_000 - perigeeKm) / 2 / axisKm, 0.45 * periodS);
        Finding<Float64>? found = monitor.CheckParking(
            Plain.StateVector<Float64>(20, km / 1e4, kmS / 10), 0, MetresPerSecond(brakingMS2) / Seconds(1), Seconds(400_000));

        Assert.That(found?.Trim?.Goal.Kind, Is.EqualTo(isRaised ? GoalKind.Perigee : null));
    }

    [TestCase(-5, FindingKind.Underground)]
    [TestCase(5, null)]
    public void A_state_inside_the_Moon_is_found(double altitudeKm, FindingKind? found)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon).Started();
        Assert.That(TrajectoryMonitor.Check(rig.View, rig.LunarOrbit(0, altitudeKm, 100)), Is.EqualTo(found));
    }

    [TestCase(900, 1, null)]
    [TestCase(1_100, -1, null)]
    [TestCase(1_100, 1, FindingKind.SkippedOut)]
    public void A_craft_has_skipped_out_if_it_climbs_after_it_was_due(double timeS, double climbMS, FindingKind? found)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon)
        {
            Plan = new() { Step = 7, Arrival = new() { Destination = Body.Earth, ExpectedAt = Seconds(1_000) } },
        };
        StateVector<Float64> craft = EarthOrbit(timeS, 200, 300_000);
        craft = craft with { Velocity = craft.Velocity + new Vec3<Float64>(MetresPerSecond(climbMS), 0, 0) };
        Assert.That(TrajectoryMonitor.Check(rig.View, craft), Is.EqualTo(found));
    }

    [TestCase(50_000, 14_000, false)]
    [TestCase(50_000, 15_000, true)]
    [TestCase(300, 15_000, false)]
    public void Tracking_is_lost_after_four_hours_above_low_orbit(double altitudeKm, double silentS, bool isLost)
    {
        var rig = new Rig<Float64>();
        var monitor = new TrackingMonitor<Float64>(rig.Tables.Rules, rig.Downlink);
        monitor.Update(EarthOrbit(1_000, altitudeKm, altitudeKm), isTracked: true);
        monitor.Update(EarthOrbit(1_000 + silentS, altitudeKm, altitudeKm), isTracked: false);
        Assert.That(rig.Raised.Contains(EventCode.TrackingLost), Is.EqualTo(isLost));
    }

    private static ExtraBurn Trim(TriggerKind at, GoalKind apsis, double km) =>
        new(Manoeuvre.OrbitTrim, Steps.Altitude(apsis, km), at);

    private static bool IsSame(ExtraBurn? a, ExtraBurn? b) =>
        a?.Trigger == b?.Trigger && a?.Goal.Kind == b?.Goal.Kind && Math.Abs((a?.Goal[0] - b?.Goal[0]).Value) < 1_000;

    /// <summary>The table asks for 100 by 300 km.</summary>
    private static (Rig<Float64> Rig, OrbitMonitor<Float64> Monitor, Finding<Float64>? Found) AfterCapture(
        double periluneKm, double apoluneKm, double busyInS = 100_000, bool wasTimed = false)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon) { Plan = new() { Step = 4 } };
        rig.Craft = rig.LunarOrbit(250_000, periluneKm, apoluneKm);
        var monitor = new OrbitMonitor<Float64>(rig.Ephemeris, rig.Tableau, rig.Tables);
        monitor.NoteBurn(rig.View, new(BurnEnd.Completed, 0, HasThrust: true) { WasTimed = wasTimed }, rig.Craft);
        return (rig, monitor, monitor.Check(rig.Craft, 0, rig.Tables.Steps[5], Seconds(250_000 + busyInS)));
    }
}
