using Guidance.Core.Units;
using Guidance.Ground.Launching;
using TelemetrySim.Flights;

namespace TelemetrySim.Planning;

/// <summary>
/// Finds out whether a plan that flies with no errors has room for its mission's own. One that comes near the air, the mountains
/// or the limit of its launcher is flown with them, so that it is refused only for a flight that did fail.
/// </summary>
internal static class Margins
{
    /// <summary>To the air or the mountains.</summary>
    public const double NearKm = 50;

    /// <summary>The most flights catch a plan that fails one time in ten, nine times in ten.</summary>
    private const int FewestFlights = 3, MostFlights = 22;

    private const double LauncherReserveMS = 90;

    /// <summary>A clearance that the errors move by less than this share needs no more than the fewest flights.</summary>
    private const double SmallShare = 0.2;

    /// <summary>The first flight with errors that is not complete, if there is one.</summary>
    /// <param name="setup">With the errors.</param>
    /// <param name="nominal">The complete flight without them.</param>
    public static FlightResult? Mishap(FlightSetup setup, FlightResult nominal)
    {
        bool isInDoubt = setup.Mission.Launch is { } launch && !HasReserve(launch);
        if (!isInDoubt && !(ClearanceKm(nominal) < NearKm))
            return null;

        for (ulong seed = 1; seed <= (ulong)(isInDoubt ? MostFlights : FewestFlights); seed++)
        {
            FlightResult flight = InProcessFlight.Fly(setup with { Seed = seed });
            if (flight.Outcome != FlightOutcome.Complete)
                return flight;
            isInDoubt |= Math.Abs((ClearanceKm(flight) / ClearanceKm(nominal) ?? 1) - 1) > SmallShare;
        }

        return null;
    }

    /// <summary>Guidance expects to reach the orbit with propellant to spare, even if the stack turns more slowly.</summary>
    public static bool HasReserve(LaunchPlan plan)
    {
        var slower = Quantity<Angle>.FromSi(0.85 * plan.Target.TurnPerSecond.Si);
        return GuidedAscent.LeaveAir(plan) is { } aboveAir
            && GuidedAscent.Outlook(plan with { Target = plan.Target with { TurnPerSecond = slower } }, aboveAir)
                is { MarginMS: > LauncherReserveMS, ShortfallMS: < 2 };
    }

    private static double? ClearanceKm(FlightResult flight) => flight.Requirements.Min(each => each.ClearanceKm);
}
