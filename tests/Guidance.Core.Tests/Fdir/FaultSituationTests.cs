using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

public class FaultSituationTests
{
    [TestCase(300, 0.03, true, true)]
    [TestCase(300, 0.04, false, true)]
    [TestCase(20_000, 0, true, true)]
    [TestCase(70_000, 0, false, false)]
    public void A_capture_is_judged_by_the_orbit_that_it_left(double apoluneKm, double shareLeft, bool metGoal, bool canWait)
    {
        Rig<Float64> rig = AtCapture(apoluneKm);
        FaultSituation situation = Of(rig, shareLeft);
        Assert.That((situation.MetGoal, situation.CanWaitInOrbit), Is.EqualTo((metGoal, canWait)));
    }

    [TestCase(300, true)]
    [TestCase(20_000, false)]
    public void A_craft_that_is_to_come_home_waits_only_in_a_steady_orbit(double apoluneKm, bool canWait)
    {
        Rig<Float64> rig = AtCapture(apoluneKm);
        rig.Tables.Steps[5] = Steps.End(5, new(TriggerKind.Arrival), Phase.ReturnCoast);
        Assert.That(Of(rig, 0.5).CanWaitInOrbit, Is.EqualTo(canWait));
    }

    // Before a capture at 250,000 s there must be 600 s of margin and 3,600 s to solve it. A delay is 1,200 s.
    [TestCase(244_000, true, true)]
    [TestCase(245_000, true, false)]
    [TestCase(246_000, false, false)]
    public void A_correction_has_room_until_it_would_crowd_the_capture(double timeS, bool now, bool later)
    {
        Rig<Float64> rig = new Rig<Float64>(Steps.ToTheMoon).Started().At(1_300);
        rig.EndBurn(PlanAction.Proceed);
        FaultSituation situation = Of(rig.At(timeS), 1);
        Assert.That((situation.HasRoom.Now, situation.HasRoom.Later, situation.NeedsMainEngine), Is.EqualTo((now, later, true)));
    }

    [TestCase(2, true)]
    [TestCase(3, false)]
    public void Tries_are_counted_against_the_flight_rule(byte retries, bool hasTryLeft)
    {
        Rig<Float64> rig = AtCapture(300);
        rig.Plan.Retries = retries;
        Assert.That(Of(rig, 1).HasTryLeft, Is.EqualTo(hasTryLeft));
    }

    [TestCase(30, true)]
    [TestCase(110, false)]
    public void A_craft_is_coming_down_if_its_perigee_is_deep_in_the_air(double perigeeKm, bool isComingDown)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon) { Craft = EarthOrbit(0, 50_000, perigeeKm) };
        Assert.That(Of(rig.Started(), 1).IsComingDown, Is.EqualTo(isComingDown));
    }

    private static Rig<Float64> AtCapture(double apoluneKm)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon) { Plan = new() { Step = 4, Phase = Phase.LunarOrbitInsertion } };
        rig.Craft = rig.LunarOrbit(250_000, 100, apoluneKm);
        return rig;
    }

    private static FaultSituation Of(Rig<Float64> rig, double shareLeft) => FaultSituation.Of(
        Finding<Float64>.Of(new(BurnEnd.CommandsLost, Float64.FromDouble(shareLeft), HasThrust: true)), rig.View, rig.Craft);
}
