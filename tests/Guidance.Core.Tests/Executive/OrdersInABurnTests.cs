using Guidance.Core.Executive;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Executive;

/// <summary>The ground's orders interrupt a burn that is only armed, and wait for one that is lit.</summary>
[TestFixture(false)]
[TestFixture(true)]
public class OrdersInABurnTests(bool isLit)
{
    private Rig<Float64> rig;
    private MonitoredNavigation<Float64> navigation;
    private ModeManager<Float64> guidance;

    [SetUp]
    public void Begin()
    {
        rig = new(Steps.Raise(0, Steps.At(1_000)), Steps.End(1, Steps.At(5_000)));
        navigation = new(rig.Ephemeris, rig.Tableau, rig.Tables, rig.Downlink);
        guidance = new(rig.Ephemeris, rig.Tableau, rig.Tables, rig.Downlink);
        navigation.Start(Phase.EarthOrbit);
        guidance.Start(navigation.State);
        var burn = new ArmedBurn<Float64>(
            new(null, Seconds(isLit ? 0 : 100), new(MetresPerSecond(100), 0, 0)), EngineKind.Main, rig.Craft);
        guidance.Apply(PlanEvent<Float64>.Solved(new() { Armed = burn }), navigation.State);
        guidance.Update(navigation.State, isInhibited: false);
        Assert.That(guidance.Active.Hold, Is.EqualTo(isLit ? ModeHold.Committed : ModeHold.Busy));
    }

    [Test]
    public void A_new_goal_disarms_it_unless_it_is_lit()
    {
        guidance.Apply(new(PlanEventKind.Retargeted), navigation.State);
        guidance.Update(navigation.State, isInhibited: false);
        Assert.That(guidance.Plan.State.Armed.HasValue, Is.EqualTo(isLit));
    }

    [Test]
    public void So_does_a_new_state()
    {
        var commands = new CommandDispatcher<Float64>(rig.Tables, navigation, guidance);
        Answer? answer = commands.Take(PacketOf(new StateCommand(0, default, rig.Tables.Load.Start)), default);
        Assert.That(answer?.Verdict, Is.EqualTo(isLit ? Verdict.EngineLit : Verdict.Accepted));
        Assert.That(guidance.Plan.State.Armed.HasValue, Is.EqualTo(isLit));
    }
}
