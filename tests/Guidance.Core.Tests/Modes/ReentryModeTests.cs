using Guidance.Core.Control;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Modes.Reentry;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Modes;

public class ReentryModeTests
{
    private Rig<Float64> rig;
    private ReentryMode<Float64> mode;

    [SetUp]
    public void Begin()
    {
        rig = new(
            new PlanStep(0, StepAction.Enter, default, Phase.ReturnCoast) { Goal = new(GoalKind.Entry) },
            Steps.End(1, default, Phase.ReturnCoast));
        rig.Plan.Phase = Phase.Entry;
        rig.Tables.Entry = new(
            Si<Mass>(5_500), Si<AreaPerMass>(12 / 5_500.0), Si<Angle>(0.3), Si<Length>(7_000), Duration.FromSeconds(300),
            Level(1.3), Level(0.3));
        Enter();
    }

    [Test]
    public void It_begins_by_dropping_the_service_module_once()
    {
        Enter();
        Assert.That(rig.Vehicle.Mass.Value, Is.EqualTo(5.5).Within(1e-9));
        Assert.That(rig.Raised, Is.EqualTo([EventCode.ServiceModuleDropped]));
    }

    [Test]
    public void Above_the_air_it_expects_no_drag_and_in_it_what_the_drag_equation_gives()
    {
        var second = new EngineUse(default, Duration.FromSeconds(0.1), default, default, default, false);
        Assert.That(mode.Expect(rig.Input(At(400, 7_000, 0)), rig.Vehicle, second), Is.Null);

        // The standard atmosphere has 0.31 g/m³ at 60 km, and turns at 470 m/s.
        double loadMS2 = 0.5 * 3.1e-4 * Math.Pow(7_000 - 470, 2) * 1.3 * 12 / 5_500 * Math.Sqrt(1 + 0.3 * 0.3);
        Assert.That(
            mode.Expect(rig.Input(At(60, 7_000, 0)), rig.Vehicle, second)?.Size.Value * 1e5,
            Is.EqualTo(loadMS2).Within(5).Percent);
    }

    [Test]
    public void At_the_interface_it_surveys_its_footprint_and_with_no_target_flies_a_safe_entry()
    {
        EntryReport? command = null;
        for (int cycle = 0; cycle < 20 && rig.Sent<FootprintReport>().Count == 0; cycle++)
            command = mode.Update(rig.Input(At(121.9, 10_970, -1_250)), ref rig.Vehicle).Command.Capsule;

        // Apollo's entries, which this is like, peaked at 6 to 7 g.
        Assert.That(command?.Mode, Is.EqualTo(EntryMode.Safe));
        Assert.That(rig.Sent<FootprintReport>().Single().LeastPeakLoad.Si / 9.81, Is.InRange(5, 8));
    }

    [Test]
    public void A_capsule_that_climbs_out_has_skipped() => Assert.That(
        mode.Update(rig.Input(At(1_600, 9_000, 500)), ref rig.Vehicle).Finding?.Kind, Is.EqualTo(FindingKind.SkippedOut));

    [Test]
    public void Each_stage_is_reported_once_across_a_restart_and_the_sea_ends_the_flight()
    {
        rig.Downlink.BeginReply();
        Assert.That(Reach(CapsuleStage.Mains), Is.EqualTo(Phase.Parachutes));

        SavedFlight saved = default;
        mode.Save(ref saved);
        Enter();
        mode.Restore(rig.Input(new(rig.Craft)), rig.Vehicle, saved);
        Assert.That(Reach(CapsuleStage.Afloat), Is.EqualTo(Phase.Complete));
        Assert.That(rig.Raised, Is.EqualTo([EventCode.DroguesOut, EventCode.MainsOut, EventCode.Splashdown]));
    }

    [Test]
    public void What_it_has_learnt_outlives_a_restart()
    {
        var air = new AirMemory(Si<Unitless>(1.2), Si<Unitless>(0.9), Si<Length>(55_000), Si<Unitless>(1.1), Si<Speed>(3_000));
        var learnt = new EntryMemory(CapsuleStage.Drogues, Si<Angle>(1), Duration.FromSeconds(4), air);
        mode.Restore(rig.Input(new(rig.Craft)), rig.Vehicle, new(default, new() { Entry = learnt }));
        SavedFlight saved = default;
        mode.Save(ref saved);
        Assert.That(saved.Annex.Entry, Is.EqualTo(learnt));
    }

    private static MachCurve Level(double value) => new([.. Enumerable.Repeat(Si<Unitless>(value), MachCurve.MachTenths.Length)]);

    private static NavState<Float64> At(double heightKm, double eastMS, double climbMS) =>
        new(new(0, new(Km(EarthRadiusKm + heightKm), 0, 0), new(MetresPerSecond(climbMS), MetresPerSecond(eastMS), 0)));

    private void Enter()
    {
        mode = new(rig.Ephemeris, rig.Tables, rig.Downlink);
        mode.Enter(rig.Input(new(rig.Craft)), ref rig.Vehicle);
    }

    private Phase? Reach(CapsuleStage stage)
    {
        mode.TryIngest(PacketOf(new CapsuleReadback(default, default, stage)));
        return mode.Update(rig.Input(At(1, 465, -10)), ref rig.Vehicle).Event?.Phase;
    }
}
