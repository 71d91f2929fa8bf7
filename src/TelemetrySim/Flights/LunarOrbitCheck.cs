using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Checks the lunar orbit that a flight was left in against the one that its plan asks for.</summary>
internal static class LunarOrbitCheck
{
    // Twice what the computer trims at.
    private const double ApsisToleranceKm = 10, ApsisToleranceShare = 0.01;
    private const double InclinationToleranceDeg = 1;

    /// <summary>What is wrong with it, if anything.</summary>
    public static string? Shortfall(FlightResult flight) => flight.LunarOrbits is [var first, ..]
        ? WrongSize(flight) ?? WrongPlane(flight, first)
        : null;

    /// <summary>The orbit is right if the plan's last burn in it, or any trim after that, left it so. It drifts later.</summary>
    private static string? WrongSize(FlightResult flight)
    {
        List<Burn> burns = [.. flight.Burns.Where(burn => burn.OrbitReached is not null)];
        string?[] faults =
        [
            .. burns.Skip(burns.FindLastIndex(burn => burn.Manoeuvre != Manoeuvre.OrbitTrim))
                .Select(burn => WrongSize(flight, burn.OrbitReached!)),
        ];
        return faults.Contains(null) ? null : faults[^1];
    }

    private static string? WrongSize(FlightResult flight, LunarOrbit orbit) =>
        WantedKm(flight, orbit) is var (lowKm, highKm) && (IsOff(orbit.PeriluneKm, lowKm) || IsOff(orbit.ApoluneKm, highKm))
            ? Invariant($"the lunar orbit was {orbit.PeriluneKm:0} by {orbit.ApoluneKm:0} km, not {lowKm:0} by {highKm:0}")
            : null;

    private static bool IsOff(double altitudeKm, double wantedKm) =>
        Math.Abs(altitudeKm - wantedKm) > Math.Max(ApsisToleranceKm, ApsisToleranceShare * wantedKm);

    /// <summary>Judged at insertion, since the Earth turns the plane afterwards and no step holds it.</summary>
    private static string? WrongPlane(FlightResult flight, LunarOrbit orbit) =>
        flight.Plan.Pass is { Aim: AimKind.InclinationNorth or AimKind.InclinationSouth } pass
        && pass.AimAngle.Si / PortableMath.RadiansPerDegree is var wantedDeg
        && Math.Abs(orbit.InclinationDeg - wantedDeg) > InclinationToleranceDeg
            ? Invariant($"the lunar orbit was inclined at {orbit.InclinationDeg:0.0} deg, not {wantedDeg:0.0}")
            : null;

    /// <summary>None after a step that moves one apsis, which is judged by itself, or that asks for no orbit.</summary>
    private static (double Low, double High)? WantedKm(FlightResult flight, LunarOrbit flown)
    {
        static (double, double) Circle(double altitudeKm) => (altitudeKm, altitudeKm);

        (double Low, double High)? wanted = null;
        foreach (PlanStep step in flight.Plan.MainSteps.Where(step => step.HasOwnGoal))
        {
            wanted = step.Goal.Kind switch
            {
                _ when flight.StepsNotNeeded.Contains(step.Index) => wanted,
                GoalKind.Capture when flight.Plan.Pass is { } pass =>
                    Captured(pass.Altitude.Si / 1000, new Quantity<Length>(step.Goal[0].GetValueOrDefault()).Si / 1000),
                _ when step.PhaseBefore != Phase.LunarOrbit || step.Goal.Kind == GoalKind.Entry => wanted,
                GoalKind.Circular => Circle((step.Trigger.Kind == TriggerKind.Perilune ? wanted?.Low : wanted?.High)
                    ?? (flown.PeriluneKm + flown.ApoluneKm) / 2),
                _ => null,
            };
        }

        return wanted;
    }

    /// <summary>A pass that the ground has raised above the apolune is captured into a circle.</summary>
    private static (double, double) Captured(double passKm, double apoluneKm) => (passKm, Math.Max(passKm, apoluneKm));
}
