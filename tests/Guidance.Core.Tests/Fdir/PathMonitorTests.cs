using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>The monitors that look at where the craft is.</summary>
internal sealed class PathMonitorTests
{
    [TestCase(100, 10, FindingKind.PeriluneSinking)]
    [TestCase(100, 60, null)]
    [TestCase(21, 13, FindingKind.PeriluneSinking)]
    [TestCase(21, 19, null)]
    [TestCase(8, 3, null)]
    public void A_perilune_under_its_floor_is_found_just_before_apolune(double wantedKm, double periluneKm, FindingKind? found)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new LowPointMonitor<Float64>(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau), rig.Tables);
        monitor.Reset(Km(MoonRadiusKm + wantedKm));
        double axisKm = MoonRadiusKm + (periluneKm + 300) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / MoonGm);
        var (km, kmS) = Plain.Ellipse(MoonGm, axisKm, (300 - periluneKm) / 2 / axisKm, 0.45 * periodS);
        StateVector<Float64> craft = rig.FromMoon(Plain.StateVector<Float64>(250, km / 1e4, kmS / 10));
        Assert.That(monitor.Check(craft, rig.Vehicle, busyAt: null, circleAt: null)?.Kind, Is.EqualTo(found));
    }

    [TestCase(0.3, null)]
    [TestCase(0.45, TriggerKind.Apolune)]
    [TestCase(0.55, TriggerKind.Time)]
    public void A_raise_that_has_lost_its_apolune_is_flown_on_the_way_down(double revolutions, TriggerKind? trigger)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new LowPointMonitor<Float64>(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau), rig.Tables);
        monitor.Reset(Km(MoonRadiusKm + 100));
        double axisKm = MoonRadiusKm + 990, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / MoonGm);
        var (km, kmS) = Plain.Ellipse(MoonGm, axisKm, 1_010 / axisKm, revolutions * periodS);
        StateVector<Float64> craft = rig.FromMoon(Plain.StateVector<Float64>(250, km / 1e4, kmS / 10));

        Assert.That(monitor.Check(craft, rig.Vehicle, busyAt: null, circleAt: null)?.Trim?.Trigger, Is.EqualTo(trigger));
    }

    [Test]
    public void A_craft_that_is_already_below_its_perilune_is_pushed_along_its_path()
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new LowPointMonitor<Float64>(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau), rig.Tables);
        monitor.Reset(Km(MoonRadiusKm + 100));
        var (km, kmS) = Plain.Ellipse(MoonGm, MoonRadiusKm + 45, 35 / (MoonRadiusKm + 45), 3_800);
        StateVector<Float64> craft = rig.FromMoon(Plain.StateVector<Float64>(250, km / 1e4, kmS / 10));
        ExtraBurn? trim = monitor.Check(craft, rig.Vehicle, busyAt: null, circleAt: null)?.Trim;

        Assert.That(trim?.Goal.Kind, Is.EqualTo(GoalKind.DeltaV));
    }

    [TestCase(130, 0, false)]
    [TestCase(130, 2e-4, true)]
    [TestCase(400, 2e-4, false)]
    public void A_perigee_is_raised_only_if_venting_may_take_it_into_the_air(double perigeeKm, double brakingMS2, bool isRaised)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon);
        var monitor = new LowPointMonitor<Float64>(rig.Ephemeris, new(rig.Ephemeris, rig.Tableau), rig.Tables);
        double axisKm = 6_378.137 + (perigeeKm + 36_000) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / 398_600.44);
        var (km, kmS) = Plain.Ellipse(398_600.44, axisKm, (36_000 - perigeeKm) / 2 / axisKm, 0.45 * periodS);
        Finding<Float64>? found = monitor.CheckParking(
            Plain.StateVector<Float64>(20, km / 1e4, kmS / 10), 0, MetresPerSecond(brakingMS2) / Seconds(1), Seconds(400_000));

        Assert.That(found?.Trim?.Goal.Kind, Is.EqualTo(isRaised ? GoalKind.Perigee : null));
    }

    [TestCase(-5, 0.5, FindingKind.Underground)]
    [TestCase(-5, 2, null)]
    [TestCase(5, 0, null)]
    public void A_state_inside_the_Moon_is_found_if_its_sigma_allows(double altitudeKm, double sigmaKm, FindingKind? found)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon).Started();
        var navigation = new NavState<Float64>(rig.LunarOrbit(0, altitudeKm, 100)) { PositionSigma = new(Km(sigmaKm), 0, 0) };
        Assert.That(TrajectoryMonitor.Check(rig.View, navigation), Is.EqualTo(found));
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
        Assert.That(TrajectoryMonitor.Check(rig.View, new NavState<Float64>(craft)), Is.EqualTo(found));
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
}
