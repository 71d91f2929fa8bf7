using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Modes;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Tests.Modes;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
internal sealed class CoastModeTests<T> where T : struct, IScalar<T>
{
    [Test]
    public void It_sleeps_until_five_minutes_before_a_timed_burn()
    {
        var (rig, mode) = Coasting(Steps.Raise(0, Steps.At(1_000)));
        Assert.That(mode.Update(rig.Input(new(rig.Craft)), ref rig.Vehicle) is { Event: null, Finding: null });
        ModeStatus<T> status = mode.Status(default, rig.View);
        Assert.That((status.NextFrameAt?.Seconds, status.NextIgnitionAt?.Seconds), Is.EqualTo((700.0, 1_000.0)));
    }

    [Test]
    public void It_arms_the_burn_that_Hohmann_gives()
    {
        var (rig, mode) = Coasting(Steps.Raise(0, Steps.At(100), apogeeKm: 20_000));
        ArmedBurn<T> armed = Solve(rig, mode).Event.Value.Solution.Armed.Value;

        // The Earth's bulge is worth some metres a second.
        T impulse = Rig<T>.EarthOrbit(0, 300, 20_000).Velocity.Y - rig.Craft.Velocity.Y;
        Assert.That(armed.Burn.Size.ToDouble(), Is.EqualTo(impulse.ToDouble()).Within(1).Percent);
        Assert.That((armed.Engine, Duration.Of(armed.Burn.Ignition).Seconds), Is.EqualTo((EngineKind.Main, 100.0)));
    }

    [TestCase(2, false, EngineKind.Thrusters)]
    [TestCase(2, true, EngineKind.Main)]
    [TestCase(20, false, EngineKind.Main)]
    public void A_burn_of_under_a_second_goes_to_the_thrusters_if_they_work(double speedMS, bool haveFailed, EngineKind engine)
    {
        var (rig, mode) = Coasting(Push(speedMS));
        rig.Vehicle.ThrustersHaveFailed = haveFailed;
        Assert.That(Solve(rig, mode).Event?.Solution.Armed?.Engine, Is.EqualTo(engine));
    }

    [Test]
    public void A_burn_that_is_too_small_counts_as_flown()
    {
        var (rig, mode) = Coasting(Push(0.01));
        Assert.That(Solve(rig, mode).Finding?.Burn.End, Is.EqualTo(BurnEnd.Completed));
        Assert.That(rig.Raised, Is.EqualTo([EventCode.CorrectionSkipped]));
    }

    [Test]
    public void A_burn_beyond_the_propellant_is_unsolved()
    {
        var (rig, mode) = Coasting(Push(2_900));
        Assert.That(Solve(rig, mode) is { Event: null, Finding.Burn.End: BurnEnd.Unsolved });
        Assert.That(rig.Sent<SolutionReport>()[0].Status, Is.EqualTo(SolveStatus.InsufficientPropellant));
    }

    [TestCase(true, 6, FindingKind.StateUncertain)]
    [TestCase(true, 4, null)]
    [TestCase(false, 6, null)]
    public void A_correction_waits_for_tracking_after_a_timed_burn(bool wasTimed, double sigmaMS, FindingKind? found)
    {
        var (rig, mode) = Coasting(Steps.ToTheMoon);
        rig.At(1_300).EndBurn(PlanAction.MakeUp);
        var navigation = new NavState<T>(rig.Craft)
        {
            Imu = new(false, wasTimed),
            VelocitySigma = new(Rig<T>.MetresPerSecond(sigmaMS), 0, 0),
        };
        Assert.That(mode.Update(rig.Input(navigation), ref rig.Vehicle).Finding?.Kind, Is.EqualTo(found));
    }

    private static PlanStep Push(double speedMS) =>
        Steps.Raise(0, Steps.At(100)) with { Goal = new GoalValues(GoalKind.DeltaV).With(0, Rig<T>.Si<Speed>(speedMS).Bits) };

    private static (Rig<T>, CoastMode<T>) Coasting(params PlanStep[] steps)
    {
        Rig<T> rig = new Rig<T>([.. steps, Steps.End((byte)steps.Length, Steps.At(50_000))]).Started();
        return (rig, new(new(rig.Ephemeris, rig.Tableau, rig.Tables.Rules, rig.Downlink), rig.Tables.Rules, rig.Downlink));
    }

    private static ModeOutput<T> Solve(Rig<T> rig, CoastMode<T> mode)
    {
        for (int cycle = 0; cycle < 100; cycle++)
        {
            rig.Downlink.BeginReply();
            if (mode.Update(rig.Input(new(rig.Craft)), ref rig.Vehicle) is var output and not { Event: null, Finding: null })
                return output;
            Assert.That(mode.Hold, Is.EqualTo(ModeHold.Busy));
        }

        throw new AssertionException("The solve never ended.");
    }
}
