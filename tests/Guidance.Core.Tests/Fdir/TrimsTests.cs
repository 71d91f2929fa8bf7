using Guidance.Core.Dynamics;
using Guidance.Core.Fdir;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using static Guidance.Core.Tests.Rig<Guidance.Core.Numerics.Float64>;

namespace Guidance.Core.Tests.Fdir;

/// <summary>The way to an Earth orbit that lasts.</summary>
internal sealed class TrimsTests
{
    [TestCase(120, 800, 0.25, TriggerKind.Apogee, Description = "Rising")]
    [TestCase(120, 800, 0.55, TriggerKind.Time, Description = "Just past the apogee")]
    [TestCase(120, 800, 0.8, TriggerKind.Apogee, Description = "Falling, on an orbit that lasts a revolution")]
    [TestCase(60, 800, 0.8, TriggerKind.Time, Description = "Falling into the air")]
    [TestCase(105, 125, 0.25, TriggerKind.Time, Description = "Low all round")]
    public void It_waits_for_an_apogee_only_if_it_can(double lowKm, double highKm, double revolutions, TriggerKind at) =>
        Assert.That(ToSafety(lowKm, highKm, revolutions, hasMainEngine: true).Trigger, Is.EqualTo(at));

    [Test]
    public void It_is_the_burn_that_Hohmann_gives()
    {
        Float64 hohmann = EarthOrbit(0, 800, 170).Velocity.Y - EarthOrbit(0, 800, 120).Velocity.Y;
        Assert.That(DeltaVMS(ToSafety(120, 800, 0.25, hasMainEngine: true)), Is.EqualTo(hohmann.Value * 1e4).Within(1).Percent);
    }

    /// <summary>They give 0.05 m/s2, and a revolution takes 4,957 s.</summary>
    [Test]
    public void Thrusters_burn_for_a_third_of_a_revolution_at_most() =>
        Assert.That(DeltaVMS(ToSafety(-400, 200, 0.4, hasMainEngine: false)), Is.EqualTo(0.05 * 4_957 / 3).Within(1).Percent);

    private static double DeltaVMS(ExtraBurn burn) => new Quantity<Speed>(burn.Goal[0].Value).Si;

    private static ExtraBurn ToSafety(double lowKm, double highKm, double revolutions, bool hasMainEngine)
    {
        var rig = new Rig<Float64>();
        rig.Vehicle.MainEngineHasFailed = !hasMainEngine;
        double axisKm = EarthRadiusKm + (lowKm + highKm) / 2, periodS = Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / EarthGm);
        var (km, kmS) = Plain.Ellipse(EarthGm, axisKm, (highKm - lowKm) / 2 / axisKm, revolutions * periodS);
        var orbit = new Conic<Float64>(Bodies<Float64>.EarthGm, Plain.StateVector<Float64>(0, km / 1e4, kmS / 10));
        return Trims.ToSafety(orbit, rig.Vehicle, rig.Tables.Rules);
    }
}
