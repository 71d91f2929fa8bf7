using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground;

namespace Guidance.Core.Tests.Navigation;

[TestFixture(typeof(Float64))]
[TestFixture(typeof(Fixed64))]
public class NavigatorTests<T> where T : struct, IScalar<T>
{
    private Rig<T> rig;
    private Navigator<T> navigator;

    [SetUp]
    public void Begin()
    {
        rig = new(Steps.Raise(0, Steps.At(1_000)), Steps.End(1, Steps.At(2_000)));
        navigator = new(rig.Ephemeris, rig.Tableau, rig.Tables, rig.Downlink);
        navigator.Start(Phase.EarthOrbit);
    }

    [TestCase(false, 64, 240)]
    [TestCase(true, 0, 300)]
    public void A_fix_is_weighed_as_Kalman_has_it_unless_it_was_rejected(bool isRejected, double movedM, double sigmaM)
    {
        // With 300 m before and 400 m of noise, the gain is 0.36.
        var fix = new StateFix(
            default, Quantity3<Length>.Of(rig.Craft.Position + new Vec3<T>(Rig<T>.Km(0.064 / 0.36), 0, 0)), null,
            Rig<T>.Si<Length>(400), default);
        Assert.That(navigator.TryIngest(Rig<T>.PacketOf(fix)) && navigator.SelectReadings(default, suspects: 0));
        Span<Observation<T>> observations = navigator.Observe(navigator.Estimate);
        observations[0] = observations[0] with { IsRejected = isRejected };
        navigator.Correct(default, observations, wasWidened: false);

        Assert.That((navigator.State.Craft.Position.X - rig.Craft.Position.X).ToDouble() * 1e7, Is.EqualTo(movedM).Within(0.001));
        Assert.That(navigator.State.PositionSigma.X.ToDouble() * 1e7, Is.EqualTo(sigmaM).Within(0.001));
        Assert.That((int)navigator.Report.Rejected, Is.EqualTo(isRejected ? 1 : 0));
    }

    [Test]
    public void Sensed_thrust_adds_to_a_two_body_coast()
    {
        var sensed = new SensedThrust<T>(0, Rig<T>.Seconds(2), new(0, 0, Rig<T>.MetresPerSecond(10)), 0);
        navigator.Propagate(Rig<T>.Seconds(2), new(sensed, 0, default), null, 0, 0);

        var (km, kmS) = Plain.Ellipse(Rig<T>.EarthGm, Rig<T>.EarthRadiusKm + 300, 0, 2);
        Assert.That(
            (navigator.State.Craft.Position.ToPlain() * 1e7 - km * 1e3 - new Vector3d(0, 0, 10)).Length, Is.LessThan(0.05));
        Assert.That(
            (navigator.State.Craft.Velocity.ToPlain() * 1e4 - kmS * 1e3 - new Vector3d(0, 0, 10)).Length, Is.LessThan(0.05));
        Assert.That(navigator.State.LastThrustAt, Is.EqualTo(Duration.FromSeconds(2)));
    }

    [Test]
    public void A_long_gap_is_crossed_over_several_cycles()
    {
        int cycles = 0;
        for (; cycles == 0 || !navigator.State.IsCurrent; cycles++)
            navigator.Propagate(Rig<T>.Seconds(12_000), default, null, 0, 0);
        Assert.That(cycles, Is.EqualTo(3));
    }

    [TestCase(9, false)]
    [TestCase(5, true)]
    [TestCase(1, true)]
    public void A_stage_vents_until_it_has_surely_burnt_more_than_a_trim(double sensedMS, bool vents)
    {
        navigator.Start(Phase.ParkingOrbit);
        T until = Rig<T>.Seconds(2), rated = Rig<T>.MetresPerSecond(10);
        var sensed = new SensedThrust<T>(0, until, new(0, Rig<T>.MetresPerSecond(sensedMS), 0), 0);
        navigator.Propagate(until, new(sensed, 0, default), new(0, until, new(0, 1, 0), rated, 2 * rated, rated, true), 0, 0);
        Assert.That(navigator.Estimate.IsVenting, Is.EqualTo(vents));
    }

    [TestCase(Phase.ParkingOrbit, true)]
    [TestCase(Phase.Safe, false)]
    public void A_stage_begins_to_vent_when_its_ascent_ends_in_orbit(Phase after, bool vents)
    {
        navigator.Start(Phase.Ascent);
        navigator.NotePhase(after);
        Assert.That(navigator.Estimate.IsVenting, Is.EqualTo(vents));
    }
}
