using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Trajectories.Propagation;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Truth;

public class DragTests
{
    private const double GmKm3S2 = 398_600.44, RadiusKm = 6378.137, SunlightArea = 0.013, DragAreaM2PerKg = 0.022;

    /// <summary>
    /// King-Hele's loss of semi-major axis in an eccentric orbit, for the half of a pass that follows perigee. The densities are
    /// the 1976 standard's, and each scale height is that of the air just above.
    /// </summary>
    [TestCase(130, 8.152e-9, 13.2)]
    [TestCase(200, 2.541e-10, 35)]
    [TestCase(400, 2.803e-12, 58)]
    public void A_pass_costs_what_King_Hele_says(double perigeeKm, double densityKgM3, double scaleHeightKm)
    {
        StateVector start = AtPerigee(perigeeKm, 35_786);
        double axisKm = AxisKm(start), e = 1 - start.PositionKm.Length / axisKm;
        double spin = Math.Pow(1 - start.PositionKm.Length * 7.292e-5 / start.VelocityKmS.Length, 2);
        double lossKm = spin * DragAreaM2PerKg * densityKgM3 * 1e3 * axisKm * axisKm
            * Math.Sqrt(2 * Math.PI * scaleHeightKm / (axisKm * e) * Math.Pow(1 + e, 3) / (1 - e)) / 2;

        // The pass is in the shadow of the Earth, so sunlight adds nothing.
        Assert.That(AxisKm(Coast(start, 0, 500)) - AxisKm(Coast(start, SunlightArea, 500)), Is.EqualTo(lossKm).Within(8).Percent);
    }

    [Test]
    public void Short_steps_give_the_same_pass()
    {
        StateVector start = Coast(AtPerigee(110, 380_000) with { VelocityKmS = -AtPerigee(110, 380_000).VelocityKmS }, 0, 900);
        start = start with { VelocityKmS = -start.VelocityKmS };
        Simulator fine = Bench.Coast(start, SunlightArea).Simulate();
        fine.Frames(1801, 1);

        Assert.That(fine.World.State.SensedMS.Length, Is.GreaterThan(5));
        Assert.That((Coast(start, SunlightArea, 1800).VelocityKmS - fine.State.VelocityKmS).Length * 1000, Is.LessThan(0.01));
    }

    [Test]
    public void The_seed_disperses_the_density()
    {
        Mission mission = Bench.Coast(AtPerigee(130, 35_786), SunlightArea);
        double LogDrag(double densityShare, int seed)
        {
            Simulator simulator =
                (mission with { Dispersions = mission.Dispersions with { DensityShare = densityShare } }).Simulate((ulong)seed);
            simulator.RunTo(1);
            return Math.Log(simulator.World.State.SensedMS.Length);
        }

        double standard = LogDrag(0, 0);
        Assert.That(
            Enumerable.Range(0, 200).Select(seed => LogDrag(0.07, seed) - standard).Rms(), Is.EqualTo(0.15).Within(0.025));
    }

    [TestCase(0.0015)]
    [TestCase(1)]
    public void A_craft_with_no_capsule_falls_to_the_ground_at_its_terminal_speed(double sunlightArea)
    {
        StateVector perigee = AtPerigee(300, 380_000);
        Vector3d downKmS = perigee.PositionKm.Unit * -5;
        Simulator simulator = Bench.Coast(perigee with { VelocityKmS = perigee.VelocityKmS + downKmS }, sunlightArea).Simulate();
        simulator.RunTo(20_000);

        Assert.That(simulator.World.Milestones.Impact?.Body, Is.EqualTo(Body.Earth));
        Assert.That(
            -simulator.State.VelocityKmS.Dot(simulator.State.PositionKm.Unit) * 1000,
            Is.EqualTo(Math.Sqrt(2 * 9.78 / (1.225 * sunlightArea * 2.2 / 1.3))).Within(4).Percent);
    }

    /// <summary>Over two passes or more, against how far the air has moved the truth.</summary>
    [Test]
    public void The_computer_predicts_the_drag(
        [Values(115, 130, 200, 350)] double perigeeKm, [Values(2_000, 35_786)] double apogeeKm, [Values] bool isPolar)
    {
        StateVector start = AtPerigee(perigeeKm, apogeeKm, isPolar);
        const double seconds = 45_000;
        Vector3d Shift(Func<double, StateVector> fly) => fly(SunlightArea).PositionKm - fly(0).PositionKm;
        Vector3d trueKm = Shift(area => Coast(start, area, seconds));

        PropagationOptions[] ways = [new(), new() { Scalar = ScalarKind.Fixed64 }, new() { Step = Duration.FromSeconds(30) }];
        foreach (PropagationOptions way in ways)
        {
            Vector3d predictedKm = Shift(area => OrbitPropagation.Run(
                start, start.Epoch.AddSeconds(seconds), way with { SunlightAreaM2PerKg = area }).State);
            Assert.That((predictedKm - trueKm).Length, Is.LessThan(0.08 * trueKm.Length), way.ToString());
        }
    }

    /// <summary>At midnight. An orbit that is not polar is in the equator, and a polar one is lowest over the pole.</summary>
    private static StateVector AtPerigee(double perigeeKm, double apogeeKm, bool isPolar = false)
    {
        var epoch = Bench.ArtemisOutbound.Epoch;
        Vector3d north = new(0, 0, 1), night = (-Ephemeris.BuiltIn.SunPositionKm(epoch) with { Z = 0 }).Unit;
        double lowKm = RadiusKm + perigeeKm, highKm = RadiusKm + apogeeKm;
        double speedKmS = Math.Sqrt(2 * GmKm3S2 * highKm / (lowKm * (lowKm + highKm)));
        return new(epoch, (isPolar ? north : night) * lowKm, north.Cross(night) * speedKmS);
    }

    private static double AxisKm(StateVector state) =>
        1 / (2 / state.PositionKm.Length - state.VelocityKmS.Dot(state.VelocityKmS) / GmKm3S2);

    private static StateVector Coast(StateVector start, double sunlightArea, double seconds)
    {
        Simulator simulator = Bench.Coast(start, sunlightArea).Simulate();
        simulator.RunTo(seconds);
        return simulator.State;
    }
}
