using Guidance.Cli.Shell;
using TelemetrySim.Flights;
using TelemetrySim.Truth;

namespace Guidance.Cli.Missions;

/// <summary>What a flight was to do, beside what it did, as <c>plan</c> and <c>fly</c> print it.</summary>
internal static class RequirementTable
{
    public static void Show(Screen screen, FlightResult flight)
    {
        if (flight.Requirements.Count == 0)
            return;
        screen.Table(
            ["Requirement", "Asked", "Within", "Reached", "Met"],
            flight.Requirements.Select(each => new[]
            {
                each.Step is null ? each.Name : $"{each.Step}: {each.Name}", each.Asked, each.Tolerance ?? "", each.Reached ?? "",
                each.Met ? "yes" : "NO",
            }));
    }

    public static string? Words(FinalOrbit? orbit) => orbit is null ? null
        : $"{orbit.PeriapsisKm:0.0}" + (orbit.ApoapsisKm is { } highKm ? $" by {highKm:0.0} km" : " km, and open,")
            + $" about the {orbit.Body}, at {orbit.InclinationDeg:0.00} deg";
}
