using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Targeting;

public class PlannerTests
{
    [Test]
    public void A_capture_is_not_aimed_by_the_pass_of_an_earlier_flight()
    {
        var rig = new Rig<Float64>();
        var planner = new Planner<Float64>(rig.Ephemeris, rig.Tableau, rig.Tables.Rules, rig.Downlink);
        Situation<Float64> from = rig.Vehicle.At(rig.LunarOrbit(0, 2_000, 100), EngineKind.Main);
        planner.Begin(Manoeuvre.None, new(from, Steps.Altitude(GoalKind.LunarPass, 1_000), TriggerKind.Time, 0));
        planner.Reset();

        planner.Begin(Manoeuvre.None, new(from, Steps.Altitude(GoalKind.Capture, 300), TriggerKind.Perilune, 0));
        while (planner.Advance(MetresPerSecond(1_000)) is null)
            continue;
        Float64 apolune = rig.Ephemeris.OrbitAbout(Body.Moon, planner.Solution.Cutoff).ApoapsisRadius;
        Assert.That(apolune.Value * 1e4 - MoonRadiusKm, Is.EqualTo(300).Within(1));
    }
}
