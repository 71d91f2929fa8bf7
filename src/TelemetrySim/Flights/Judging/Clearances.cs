using Guidance.Ground.Plans;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>
/// What every mission implies, through to its last second: the craft keeps clear of all that it is not sent into.
/// </summary>
internal static class Clearances
{
    public static IEnumerable<Requirement> Of(FlightResult flight, TruePath path)
    {
        FlightPlan plan = flight.Plan;
        if (!plan.ComesHome && (flight.Entry is not null || flight.Lowest.PerigeeKm is not null))
        {
            yield return Above("lowest pass of the Earth", Body.Earth, flight.Lowest.PerigeeKm) with
            {
                Met = flight.Entry is null,
            };
        }

        if (plan.Impact is null && flight.Lowest.PeriluneKm is { } periluneKm)
            yield return Above("lowest pass of the Moon", Body.Moon, periluneKm);
        if (path.FinalBody is { } body)
            yield return Above($"next low point of the final orbit about the {body}", body, path.Flown(body, path.Last)?.LowKm);
        if (plan.Steps.Count > 0)
            yield return new("engine at the end", "off", flight.EngineLeftOn ? "on" : "off", !flight.EngineLeftOn);
    }

    private static Requirement Above(string name, Body body, double? altitudeKm)
    {
        (double floorKm, string obstacle) =
            body == Body.Earth ? (Bodies.EdgeOfTheAirM / 1000, "air") : (Bodies.MoonPeaksM / 1000, "mountains");
        return new(
            name, Invariant($"above the {obstacle}, at {floorKm:0} km"), altitudeKm is { } km ? Requirement.Km(km) : null,
            altitudeKm > floorKm)
        {
            ClearanceKm = altitudeKm - floorKm,
        };
    }
}
