using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

// Solves Apollo 8's trans-lunar injection (TLI) as the flight computer does. A mission file's path will do for the name.
Mission mission = MissionFile.Load("apollo8");
InjectionSolve solve = InjectionSolve.Run(Upload.For(mission, Ephemeris.BuiltIn), ScalarKind.Float64);
if (!solve.Converged)
{
    Console.Error.WriteLine($"No injection: {solve.Explanation}");
    return 1;
}

SolutionReport burn = solve.Solution;
Console.WriteLine($"Ignite at {mission.Epoch + burn.Ignition}, found in {solve.Trials.Count} trials");
Console.WriteLine($"Burn {burn.BurnTime.Seconds:0.0} s for {burn.DeltaV.Si:0} m/s");
Console.WriteLine($"Perilune {burn.ArrivalAltitude.Si / 1000:0.0} km at {mission.Epoch + burn.Arrival}");
return 0;
