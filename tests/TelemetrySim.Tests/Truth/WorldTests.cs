using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Truth;

/// <summary>NASA's states are from its Artemis II prediction, Artemis_II_OEM_2026_04_02_to_EI_v3.asc.</summary>
public class WorldTests
{
    private const double OrionSunlightArea = 0.00403;

    private static readonly StateVector AfterInjection = new(
        Epoch.Parse("2026-04-03T03:11:39.109Z"),
        new(-42841.662208089110, -31766.651759663735, -17995.320273653717),
        new(-1.67303774800789, -2.71668931719037, -1.49917821129208));

    [Test]
    public void It_follows_a_day_of_NASAs_coast()
    {
        Simulator simulator = Bench.Coast(Bench.ArtemisOutbound, OrionSunlightArea).Simulate();
        simulator.RunTo(86_400);

        var nasaKm = new Vector3d(-114712.514832977176, -256833.487334712467, -140872.844765799586);
        double errorM = (simulator.State.PositionKm - nasaKm).Length * 1000;
        TestContext.Out.WriteLine($"{errorM:0.00} m");
        Assert.That(errorM, Is.LessThan(2));
    }

    [Test]
    public void It_follows_NASAs_coast_through_the_flyby()
    {
        Simulator simulator = Bench.Coast(AfterInjection, OrionSunlightArea).Simulate();
        simulator.ReadAt(Epoch.Parse("2026-04-09T15:11:39.109Z") - AfterInjection.Epoch);

        var nasaKm = new Vector3d(-53229.765059049118, -204666.469064773322, -125475.113756919498);
        double errorKm = (simulator.State.PositionKm - nasaKm).Length;
        Perilune perilune = simulator.World.Milestones.Passes[0];
        TestContext.Out.WriteLine($"{errorKm:0.000} km; {perilune}");
        Assert.That(errorKm, Is.LessThan(1));
        Assert.That(perilune.AltitudeKm + 1737.4, Is.EqualTo(8281.6).Within(0.5));
        Assert.That(perilune.Epoch.SecondsSince(Epoch.Parse("2026-04-06T23:03:21Z")), Is.Zero.Within(3));
    }

    [Test]
    public void Ten_times_shorter_steps_move_the_end_of_a_translunar_leg_by_under_a_metre()
    {
        static StateVector Fly(double nearS, double farS)
        {
            Simulator simulator = Bench.Exact(Bench.Apollo8).Simulate();
            for (double time = 0; time < 9_500; time += nearS)
                simulator.RunTo(time);
            simulator.RunTo(9_500);
            simulator.Fire(9_500, 9_822, simulator.State.VelocityKmS.Unit);
            for (double time = 9_500; time < 240_000; time += time < 20_000 ? nearS : farS)
                simulator.RunTo(time);
            simulator.RunTo(240_000);
            return simulator.State;
        }

        StateVector coarse = Fly(1e6, 1e6);
        TestContext.Out.WriteLine($"{coarse.MetresFrom(Fly(2.5, 60)):0.000} m at {coarse.PositionKm.Length:0} km");
        Assert.That(coarse.PositionKm.Length, Is.GreaterThan(250_000));
        Assert.That(coarse.MetresFrom(Fly(2.5, 60)), Is.LessThan(1));
    }

    [Test]
    public void Entry_is_located_at_the_angle_and_speed_of_the_conic()
    {
        const double startM = 7e6, speedMS = 10_600, angle = -0.3, entryM = 6_378_137 + 121_920;
        Simulator simulator = Falling(startM, speedMS, angle);
        simulator.RunTo(600);

        double entryMS = Math.Sqrt(speedMS * speedMS + 2 * Bodies.EarthGmM3S2 * (1 / entryM - 1 / startM));
        double entryDeg = -double.RadiansToDegrees(Math.Acos(startM * speedMS * Math.Cos(angle) / (entryM * entryMS)));
        Entry entry = simulator.World.Milestones.Entry;
        Assert.That(entry.SpeedMS, Is.EqualTo(entryMS).Within(2));
        Assert.That(entry.FlightPathAngleDeg, Is.EqualTo(entryDeg).Within(0.05));

        Simulator again = Falling(startM, speedMS, angle);
        again.ReadAt(entry.Epoch - Bench.ArtemisOutbound.Epoch);
        Assert.That(again.State.PositionKm.Length * 1000, Is.EqualTo(entryM).Within(0.01));
    }

    [Test]
    public void The_truth_stops_on_the_Earths_surface()
    {
        Simulator simulator = Falling(7e6, 10_600, -1);
        simulator.RunTo(600);

        Assert.That(simulator.World.Milestones.Impact, Is.EqualTo(new Impact(simulator.State.Epoch, Body.Earth)));
        Assert.That(simulator.State.PositionKm.Length, Is.EqualTo(6378.137).Within(1e-4));
    }

    [TestCase(0.05, false)]
    [TestCase(-0.05, true)]
    public void A_dip_below_the_Moon_s_mountains_within_one_step_is_an_impact(double periluneKm, bool hits)
    {
        // The height of a pass is tuned by flying it, for the lunar field moves it by more than the margin.
        static Simulator Pass(double sideKm)
        {
            StateVector moon = Ephemeris.BuiltIn.MoonState(Bench.ArtemisOutbound.Epoch);
            (Vector3d offsetKm, Vector3d passingKmS) = (new(sideKm, -250, 0), new(0, 2.5, 0));
            var start = new StateVector(moon.Epoch, moon.PositionKm + offsetKm, moon.VelocityKmS + passingKmS);
            Simulator simulator = Bench.Coast(start).Simulate();
            simulator.RunTo(1000);
            return simulator;
        }

        static double HeightKm(double sideKm) => Pass(sideKm).World.Milestones.Passes[0].AltitudeKm;
        double slope = (HeightKm(1770) - HeightKm(1765)) / 5;
        Milestones seen = Pass(1765 + (11 + periluneKm - HeightKm(1765)) / slope).World.Milestones;

        Assert.That(seen.Impact?.Body, hits ? Is.EqualTo(Body.Moon) : Is.Null);
        Assert.That(seen.Passes, hits ? Is.Empty : Is.Not.Empty);
    }

    [Test]
    public void The_start_is_dispersed_by_the_loads_start_error()
    {
        StateVector[] starts = [.. Enumerable.Range(0, 500).Select(seed => Bench.Apollo8.Simulate((ulong)seed).State)];

        Assert.That(
            starts.Select(start => start.MetresFrom(Bench.Apollo8.Start.State)).Rms(),
            Is.EqualTo(100 * Math.Sqrt(3)).Within(6).Percent);
        Assert.That(
            starts.Select(start => (start.VelocityKmS - Bench.Apollo8.Start.State.VelocityKmS).Length * 1000).Rms(),
            Is.EqualTo(0.1 * Math.Sqrt(3)).Within(6).Percent);
    }

    [TestCase(0.1, true)]
    [TestCase(2, false)]
    public void Venting_acts_along_the_velocity_until_a_burn_that_is_more_than_a_trim(double burnS, bool goesOn)
    {
        Simulator simulator =
            (Bench.DeepSpace with { Dispersions = Bench.DeepSpace.Dispersions with { VentingMS2 = 1e-4 } }).Simulate();
        simulator.Fire(100, 100 + burnS);
        simulator.RunTo(100);
        Vector3d vented = simulator.World.State.SensedMS;
        simulator.RunTo(110);
        Vector3d afterBurn = simulator.World.State.SensedMS;
        simulator.RunTo(1000);

        Assert.That(Math.Abs(vented.Unit.Dot(simulator.State.VelocityKmS.Unit)), Is.EqualTo(1).Within(1e-4));
        Assert.That(
            (simulator.World.State.SensedMS - afterBurn).Length, Is.EqualTo(goesOn ? 8.9 * vented.Length : 0).Within(1).Percent);
    }

    // A microsecond of thrust ends the parking orbit, after which entry is watched for.
    private static Simulator Falling(double radiusM, double speedMS, double angle)
    {
        Vector3d velocityKmS = new Vector3d(Math.Sin(angle), Math.Cos(angle), 0) * (speedMS / 1000);
        Simulator simulator = Bench.Coast(new(Bench.ArtemisOutbound.Epoch, new(radiusM / 1000, 0, 0), velocityKmS)).Simulate();
        simulator.Fire(0, 1e-6);
        return simulator;
    }
}
