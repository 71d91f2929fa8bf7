using Guidance.Core.Messages;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Checks a flight that has run its course against what the truth did.</summary>
internal static class Referee
{
    // Far looser than guidance should manage: these mark a failed mission, and a campaign's percentiles grade the rest.
    private const double PeriluneToleranceKm = 25;
    private const double EntryCorridorDeg = 1;

    /// <summary>Whether there is nothing more to wait for.</summary>
    public static bool HasArrived(in MissionLoad plan, bool perilune, bool lunarOrbit, bool entry) => plan.End switch
    {
        MissionEnd.Never => true,
        MissionEnd.Perilune => perilune,
        MissionEnd.LunarOrbit => lunarOrbit || entry,
        _ => entry,
    };

    /// <param name="phase">The last that the computer reported.</param>
    public static (FlightOutcome Outcome, string Reason) Judge(FlightResult flight, Phase? phase)
    {
        if (flight is { Impact: { } impact, Entry: null })
            return (FlightOutcome.Impact, $"the craft hit the {impact.Body} at {impact.Epoch}");
        if (phase == Phase.Safe)
            return (FlightOutcome.Safe, WhySafe(flight.Solutions, flight.Events));
        if (flight.Setup.Mission.Plan.End == MissionEnd.Never)
            return (FlightOutcome.Complete, "navigated to the end");
        return phase == Phase.Complete || flight.Impact is not null
            ? JudgeArrival(flight)
            : (FlightOutcome.TimedOut, $"the computer had not finished by {flight.Trajectory[^1][^1].Epoch}");
    }

    private static (FlightOutcome, string) JudgeArrival(FlightResult flight)
    {
        MissionLoad plan = flight.Setup.Mission.Plan;
        bool inOrbit = flight.LunarOrbits.Count > 0;
        bool gaveUp = flight.Events.Any(report => report.Code == EventCode.MissionAborted)
            || (plan.LunarOrbit is not null && !inOrbit);
        if (flight.EntryAngleErrorDeg is { } errorDeg && Math.Abs(errorDeg) > EntryCorridorDeg)
            return (FlightOutcome.Missed, $"entry was {Off(errorDeg, "deg", "steep", "shallow")}");
        if (gaveUp && flight.Entry is not null)
            return (FlightOutcome.Aborted, "gave up lunar orbit and came home");
        if (flight.PeriluneErrorKm is not { } errorKm)
            return (FlightOutcome.Missed, "the craft did not pass the Moon");
        if (Math.Abs(errorKm) > PeriluneToleranceKm)
            return (FlightOutcome.Missed, $"perilune was {Off(errorKm, "km", "low", "high")}");
        return plan.End switch
        {
            MissionEnd.Perilune => (FlightOutcome.Complete, "reached perilune"),
            MissionEnd.LunarOrbit when !gaveUp => (FlightOutcome.Complete, "stayed in lunar orbit"),
            MissionEnd.Entry when flight.Entry is not null => (FlightOutcome.Complete, "reached entry interface"),
            _ => (FlightOutcome.Missed, "the craft did not reach entry interface"),
        };
    }

    private static string Off(double error, string unit, string below, string above) =>
        Invariant($"{Math.Abs(error):0.0} {unit} too {(error < 0 ? below : above)}");

    /// <summary>In the computer's own terms: its last solve if that failed, or else its last alarm.</summary>
    private static string WhySafe(IReadOnlyList<SolutionReport> solutions, IReadOnlyList<EventReport> events)
    {
        EventCode alarm = events.LastOrDefault(report => report.IsAlarm).Code;
        return (alarm, solutions) switch
        {
            (EventCode.NoSolution or EventCode.None, [.., { Status: not SolveStatus.Converged } failed]) =>
                $"the computer found no {failed.Manoeuvre}: {failed.Status}",
            (EventCode.None, _) => "the computer went safe",
            _ => Invariant($"the computer went safe after alarm {(int)alarm} {alarm}"),
        };
    }
}
