using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Flights;

public class LunarOrbitCheckTests
{
    /// <summary>Its plan asks for a circular polar orbit at 100 km.</summary>
    private static readonly Lazy<FlightResult> Probe = new(() => Fly(MissionFile.Load("probe2028")));

    [TestCase(100, 100, 90, null)]
    [TestCase(76, 124, 90.9, null)]
    [TestCase(74, 100, 90, "the lunar orbit was 74 by 100 km, not 100 by 100")]
    [TestCase(100, 126, 90, "the lunar orbit was 100 by 126 km, not 100 by 100")]
    [TestCase(100, 1000, 90, "the lunar orbit was 100 by 1000 km, not 100 by 100")]
    [TestCase(100, 100, 88.9, "the lunar orbit was inclined at 88.9 deg, not 90.0")]
    public void An_orbit_outside_the_tolerances_is_missed(double lowKm, double highKm, double inclinationDeg, string reason)
    {
        Burn Moved(Burn burn) =>
            burn.OrbitReached is null ? burn : burn with { OrbitReached = new(burn.Cutoff, lowKm, highKm, inclinationDeg) };

        Assert.That(
            OutcomeCheck.Judge(Probe.Value with { Burns = [.. Probe.Value.Burns.Select(Moved)] }, Phase.Complete),
            Is.EqualTo(reason is null ? (FlightOutcome.Complete, "stayed in lunar orbit") : (FlightOutcome.Missed, reason)));
    }

    [Test]
    public void A_long_insertion_is_complete_only_if_it_reaches_the_orbit_asked_for()
    {
        FlightResult flight = Fly(MissionFile.Parse(
            """
            [start]
            epoch = "2049-11-02T08:08:35Z"
            position = ["5597.9425196 km", "-2466.7641141 km", "3080.3643686 km"]
            velocity = ["4.3747168 km/s", "4.4911746 km/s", "-4.3550002 km/s"]
            [injection]
            mass = "4622.0 kg"
            thrust = "9136.6 N"
            isp = "415 s"
            earliest = "80 min"
            latest = "311 min"
            [spacecraft]
            mass = "1123.4 kg"
            thrust = "607.8 N"
            isp = "297 s"
            [target]
            perilune_altitude = "78 km"
            arrival = "2049-11-06T03:57:44Z"
            [lunar_orbit]
            stay = "3 h"
            """,
            "long-insertion.toml"));

        bool isAsAsked = flight.LunarOrbits[^1] is { PeriluneKm: >= 53, ApoluneKm: <= 103 };
        Assert.That(flight.Outcome, Is.EqualTo(isAsAsked ? FlightOutcome.Complete : FlightOutcome.Missed), flight.Reason);
    }

    private static FlightResult Fly(Mission mission) => InProcessFlight.Fly(new FlightSetup(mission, Ephemeris.BuiltIn));
}
