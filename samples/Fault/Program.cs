using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

// Flies Apollo 8 on engines that give 95% of their thrust. The computer is not told, and the results are the truth's.
var setup = new FlightSetup(MissionFile.Load("apollo8"), Ephemeris.BuiltIn)
{
    Seed = 7,
    Faults = [new WeakEngine(ThrustShare: 0.95)],
};
FlightResult flight = InProcessFlight.Fly(setup);

foreach (Burn burn in flight.Burns)
    Console.WriteLine($"{burn.Name}: {burn.DurationS:0.0} s, {burn.DeltaVMS:0.0} m/s");
foreach (var alarm in flight.Events.Where(report => report.IsAlarm).DistinctBy(report => report.Code))
    Console.WriteLine($"Alarm {alarm.Code}");
Console.WriteLine($"{flight.Outcome}: entry {flight.EntryAngleErrorDeg:0.000} deg from the plan");
return flight.Outcome == FlightOutcome.Complete ? 0 : 1;
