using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;
using TelemetrySim.Truth;

namespace TelemetrySim.Tests.Flights;

/// <summary>The built-in missions of steps, against the figures of the real flights (docs/flights.md).</summary>
[TestFixture(ScalarKind.Float64)]
[TestFixture(ScalarKind.Fixed64)]
public class RealFlightTests(ScalarKind scalar)
{
    private const double Foot = 0.3048;

    [Test]
    public void Apollo_11_makes_the_burns_that_the_crew_made()
    {
        FlightResult flight = NominalFlights.Of("apollo11", scalar);
        double SinceLaunchS(Epoch epoch) => epoch.SecondsSince(Epoch.Parse("1969-07-16T13:32:00Z"));
        (Burn tli, Burn loi, Burn tei) =
            (BurnOf(flight, "injection"), BurnOf(flight, "lunar orbit insertion"), BurnOf(flight, "trans-Earth injection"));

        Assert.That(SinceLaunchS(tli.Ignition), Is.EqualTo(9_856.2).Within(30));
        Assert.That(C3Km2S2(flight, tli), Is.EqualTo(-14_979_133 * Foot * Foot / 1e6).Within(0.15));
        Assert.That(loi.DeltaVMS, Is.EqualTo(2_917.5 * Foot).Within(3).Percent);
        Assert.That(SinceLaunchS(tei.Ignition), Is.EqualTo(487_422.3).Within(600));
        Assert.That(tei.DeltaVMS, Is.EqualTo(3_279 * Foot).Within(3).Percent);
        Assert.That(flight.Entry.SpeedMS, Is.EqualTo(36_194.4 * Foot).Within(5));

        // With the lunar module still on, the burn would take 300 s.
        Assert.That(tei.DurationS, Is.EqualTo(151.4).Within(10).Percent);
    }

    [Test]
    public void Apollo_13_brings_its_entry_forward_as_the_crew_did()
    {
        FlightResult flight = NominalFlights.Of("apollo13", scalar);
        double SinceLaunchS(Epoch epoch) => epoch.SecondsSince(Epoch.Parse("1970-04-11T19:13:00Z"));
        (Burn tli, Burn hastening) = (BurnOf(flight, "injection"), BurnOf(flight, "PC+2"));

        Assert.That(SinceLaunchS(tli.Ignition), Is.EqualTo(9_346.4).Within(30));
        Assert.That(C3Km2S2(flight, tli), Is.EqualTo(-14_814_090 * Foot * Foot / 1e6).Within(0.15));
        Assert.That(hastening.Ignition.SecondsSince(flight.Perilune.Epoch), Is.EqualTo(7_200).Within(30));
        Assert.That(SinceLaunchS(hastening.Ignition) / 3600, Is.EqualTo(79.46).Within(0.75));
        Assert.That(hastening.DeltaVMS, Is.EqualTo(262).Within(7).Percent);
        Assert.That(SinceLaunchS(flight.Entry.Epoch), Is.EqualTo(513_645.7).Within(10));
        Assert.That(flight.Entry.SpeedMS, Is.EqualTo(36_210.6 * Foot).Within(10));
    }

    [TestCase("outbound powered flyby", 179.5)]
    [TestCase("orbit insertion", 110.6)]
    [TestCase("orbit departure", 138.5)]
    [TestCase("return powered flyby", 292.6)]
    public void Artemis_I_makes_NASAs_large_burns(string name, double deltaVMS) =>
        Assert.That(BurnOf(NominalFlights.Of("artemis1", scalar), name).DeltaVMS, Is.EqualTo(deltaVMS).Within(5).Percent);

    [Test]
    public void Artemis_I_stays_near_the_path_that_Orion_flew()
    {
        Trajectory orion = TrajectoryFile.Read(
            TestPaths.ReferenceData("artemis/Post_TLI_Orion_AsFlown_20221213_EPH_OEM.asc"), Ephemeris.BuiltIn);
        double[] apartKm =
        [
            .. NominalFlights.Of("artemis1", scalar).Trajectory.SelectMany(segment => segment)
                .Where(state => orion.Covers(state.Epoch))
                .DistinctBy(state => (int)(state.Epoch.SecondsSince(orion.Start) / 3600))
                .Select(state => (state.PositionKm - orion.At(state.Epoch).PositionKm).Length).Order(),
        ];
        TestContext.Out.WriteLine($"{apartKm.Length} hours: median {apartKm[apartKm.Length / 2]:0} km, worst {apartKm[^1]:0} km");

        // The file has small burns that the mission does not, and jumps of up to 260 km.
        Assert.That(apartKm, Has.Length.GreaterThan(600).And.All.LessThan(400));
        Assert.That(apartKm[apartKm.Length / 2], Is.LessThan(50));
    }

    [Test]
    public void The_phasing_loops_cost_what_impulses_would_and_keep_ISROs_dates()
    {
        FlightResult flight = NominalFlights.Of("chandrayaan3", scalar);
        Burn[] loops = [.. flight.Burns.TakeWhile(burn => burn.Manoeuvre == Manoeuvre.OrbitChange)];
        Burn tli = BurnOf(flight, "injection");
        static double PerigeeSpeedMS(double lowKm, double highKm) =>
            (lowKm + Earth.EquatorialRadiusKm, highKm + Earth.EquatorialRadiusKm) is var (low, high)
                ? 1000 * Math.Sqrt(2 * Earth.GmKm3S2 * high / (low * (low + high)))
                : 0;

        Assert.That(loops.Append(tli).Select(burn => $"{burn.Ignition}"[5..10]),
            Is.EqualTo(new[] { "07-15", "07-16", "07-18", "07-20", "07-25", "07-31" }));

        // From the first published orbit to the last. Burns of twenty minutes lose a little more than impulses.
        double impulsesMS = PerigeeSpeedMS(230, 369_328) - PerigeeSpeedMS(230, 36_500);
        Assert.That(loops.Append(tli).Sum(burn => burn.DeltaVMS), Is.InRange(impulsesMS, 1.07 * impulsesMS));
        Assert.That(flight.LunarOrbits[0].ApoluneKm, Is.EqualTo(18_074).Within(1).Percent);
    }

    [Test]
    public void Ranger_7_hits_its_site_at_the_speed_that_it_did()
    {
        Impact impact = NominalFlights.Of("ranger7", scalar).Impact;

        Assert.That(impact.Epoch.SecondsSince(Epoch.Parse("1964-07-31T13:25:48.82Z")), Is.Zero.Within(5));
        Assert.That(
            new[] { impact.Point.LatitudeDeg, impact.Point.LongitudeDeg }, Is.EqualTo(new[] { -10.634, -20.677 }).Within(0.2));
        Assert.That(impact.Point.SpeedMS, Is.EqualTo(2_620).Within(10));
    }

    private static Burn BurnOf(FlightResult flight, string name) => flight.Burns.Single(burn => burn.Name == name);

    /// <summary>Ten seconds after cutoff, where NASA gives it.</summary>
    private static double C3Km2S2(FlightResult flight, Burn burn)
    {
        StateVector state =
            flight.Trajectory.SelectMany(segment => segment).First(at => at.Epoch.SecondsSince(burn.Cutoff) >= 10);
        return state.VelocityKmS.Dot(state.VelocityKmS) - 2 * Earth.GmKm3S2 / state.PositionKm.Length;
    }
}
