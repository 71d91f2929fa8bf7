using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Checks a flight that has run its course against what the truth did.</summary>
internal static class OutcomeCheck
{
    // Far looser than guidance should manage: these mark a failed mission, and a campaign's percentiles grade the rest.
    private const double PeriluneToleranceKm = 25;
    private const double EntryCorridorDeg = 1;

    private const double ApsisToleranceKm = 10, ApsisToleranceShare = 0.01;

    /// <param name="phase">The last that the computer reported.</param>
    public static (FlightOutcome Outcome, string Reason) Judge(FlightResult flight, Phase? phase)
    {
        if (flight.ImpactMissKm is { } missKm && !flight.Events.Any(report => report.Code == EventCode.MissionAborted))
        {
            return PlaceCheck.Shortfall(flight) is { } wrongPlace
                ? (FlightOutcome.Missed, wrongPlace)
                : (FlightOutcome.Complete, Invariant($"hit the Moon {missKm:0.0} km from its site"));
        }

        if (flight is { Impact: { } impact, Entry: null })
            return (FlightOutcome.Impact, $"the craft hit the {impact.Body} at {impact.Epoch}");
        if (flight.Splashdown is not null)
            return JudgeArrival(flight);
        if (AscentCheck.Judge(flight, phase) is { } onTheWayUp)
            return onTheWayUp;
        if (phase == Phase.Safe)
            return (FlightOutcome.Safe, WhySafe(flight.Solutions, flight.Events));
        if (flight.Plan.Steps.Count == 0)
            return (FlightOutcome.Complete, "navigated to the end");
        return phase == Phase.Complete || flight.Impact is not null
            ? JudgeArrival(flight)
            : (FlightOutcome.TimedOut, $"the computer had not finished by {flight.Trajectory[^1][^1].Epoch}");
    }

    /// <summary>Whether a flight that ran to its end is in the lunar orbit asked for, whatever was off on the way.</summary>
    public static bool HasArrived(FlightResult flight) =>
        flight.Plan.MainSteps.Last().PhaseBefore == Phase.LunarOrbit && flight.LunarOrbits.Count > 0
        && !flight.Events.Any(report => report.Code == EventCode.MissionAborted) && LunarOrbitCheck.Shortfall(flight) is null
        && flight.Plan.MainSteps.All(step => step.PhaseBefore != Phase.LunarOrbit || Shortfall(flight, step) is null);

    private static (FlightOutcome, string) JudgeArrival(FlightResult flight)
    {
        Phase last = flight.Plan.MainSteps.Last().PhaseBefore;
        bool missedOrbit = flight.LunarOrbits.Count == 0
            && flight.Plan.MainSteps.Any(step => step.Manoeuvre == Manoeuvre.LunarOrbitInsertion);
        bool gaveUp = missedOrbit || flight.Events.Any(report => report.Code == EventCode.MissionAborted);
        string? abort = gaveUp ? $"gave up {(missedOrbit ? "lunar orbit" : "the mission")}" : null;
        if (flight.Splashdown?.Judge(flight.Plan, abort) is (not FlightOutcome.Complete, _) otherwise)
            return otherwise;
        if (flight is { Splashdown: null, EntryAngleErrorDeg: { } errorDeg } && Math.Abs(errorDeg) > EntryCorridorDeg)
            return (FlightOutcome.Missed, $"entry was {Off(errorDeg, "deg", "steep", "shallow")}");
        if (gaveUp && flight.Entry is not null)
            return (FlightOutcome.Aborted, $"{abort} and came home");
        if (flight.Plan.Pass is not null && flight.Perilune is null)
            return (FlightOutcome.Missed, "the craft did not pass the Moon");
        if (flight.PeriluneErrorKm is { } errorKm && Math.Abs(errorKm) > PeriluneToleranceKm)
            return (FlightOutcome.Missed, $"perilune was {Off(errorKm, "km", "low", "high")}");
        if (flight.Plan.MainSteps.Select(step => Shortfall(flight, step)).OfType<string>().FirstOrDefault() is { } shortfall)
            return (FlightOutcome.Missed, shortfall);
        if (LunarOrbitCheck.Shortfall(flight) is { } wrongOrbit)
            return (FlightOutcome.Missed, wrongOrbit);
        if (!gaveUp && PlaceCheck.Shortfall(flight) is { } wrongPlace)
            return (FlightOutcome.Missed, wrongPlace);

        return last switch
        {
            Phase.ReturnCoast when flight.Splashdown is { } splashdown => splashdown.Judge(flight.Plan, null),
            Phase.ReturnCoast when flight.Plan.Entry is not null => (FlightOutcome.Missed, "the capsule did not come down"),
            Phase.ReturnCoast when flight.Entry is not null => (FlightOutcome.Complete, "reached entry interface"),
            _ when gaveUp || last == Phase.ReturnCoast => (FlightOutcome.Missed, "the craft did not reach entry interface"),
            Phase.TranslunarCoast => (FlightOutcome.Complete, "reached perilune"),
            Phase.LunarOrbit => (FlightOutcome.Complete, "stayed in lunar orbit"),
            Phase.Cruise => (FlightOutcome.Complete, "passed its waypoints"),
            _ => (FlightOutcome.Complete, "flew its steps in Earth orbit"),
        };
    }

    /// <summary>How a step that was to move an apsis left it, if that is not near enough.</summary>
    private static string? Shortfall(FlightResult flight, PlanStep step)
    {
        bool movesApsis = step.Goal.Kind is GoalKind.Apogee or GoalKind.Perigee or GoalKind.Apolune or GoalKind.Perilune;
        if (!step.HasOwnGoal || !movesApsis || flight.StepsNotNeeded.Contains(step.Index))
            return null;

        string name = UserText.Quoted(flight.Plan.Names[step.Index]), apsis = GoalCatalogue.Of(step.Goal.Kind).Name;
        double wantedKm = new Quantity<Length>(step.Goal[0].GetValueOrDefault()).Si / 1000;
        bool Serves(Burn burn) => burn.Step is { } flown && flight.Plan.Steps[flown].GoalStep == step.Index;
        return flight.Burns.LastOrDefault(Serves) switch
        {
            null => $"step {name} was not flown",
            { ApsisAltitudeKm: { } km } => Math.Abs(km - wantedKm) > Math.Max(ApsisToleranceKm, ApsisToleranceShare * wantedKm)
                ? $"step {name} left {apsis} {Off(km - wantedKm, "km", "low", "high")}"
                : null,
            _ => $"step {name} left the craft with no {apsis}",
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
            (EventCode.MissionAborted, _) => "the mission was given up, and the craft waits in Earth orbit",
            (EventCode.None, _) => "the computer went safe",
            _ => Invariant($"the computer went safe after alarm {(int)alarm} {alarm}"),
        };
    }
}
