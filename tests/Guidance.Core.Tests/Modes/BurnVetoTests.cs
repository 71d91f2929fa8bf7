using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Modes;

/// <summary>The rig's second vehicle has 2,079 m/s. To leave a circle at 100 km at 750 m/s takes 795.</summary>
internal sealed class BurnVetoTests
{
    [TestCase(1_270, true, null)]
    [TestCase(1_300, true, 2_095)]
    [TestCase(1_300, false, null)]
    public void A_capture_must_leave_enough_to_come_home_on(double burnMS, bool comesHome, int? neededMS) =>
        Assert.That(NeededMS(burnMS, comesHome, hasStaged: true), Is.EqualTo(neededMS));

    [Test]
    public void A_stage_that_is_yet_to_be_dropped_may_spend_all_that_it_has() =>
        Assert.That(NeededMS(2_700, comesHome: true, hasStaged: false), Is.Null);

    private static double? NeededMS(double burnMS, bool comesHome, bool hasStaged)
    {
        var rig = new Rig<Float64>(Steps.ToTheMoon) { Plan = new() { Step = 4, LastDrop = hasStaged ? 1 : null } };
        rig.Tables.Steps[5] = Steps.End(5, new(TriggerKind.Arrival), comesHome ? Phase.ReturnCoast : Phase.LunarOrbit);
        var capture = new Trial<Float64>
        {
            Burn = new(Body.Moon, 0, new(-MetresPerSecond(burnMS), 0, 0)),
            Cutoff = rig.LunarOrbit(250_000, 100, 100),
        };
        Float64? needed =
            BurnVeto<Float64>.Strands(rig.View, new(rig.Tables.Vehicles[hasStaged ? 1 : 0]), EngineKind.Main, capture);
        return needed is { } speed ? Math.Round(speed.Value * 1e4) : null;
    }
}
