using Guidance.Core.Messages;
using Guidance.Ground.Plans;
using TelemetrySim.Truth;
using static System.FormattableString;

namespace TelemetrySim.Flights.Judging;

/// <summary>
/// Says whether a flight met its mission. Only the truth can make a flight complete: the computer's word is taken only when it
/// says that it gave up or had not finished.
/// </summary>
internal static class Judge
{
    /// <summary>The flight with its requirements and its outcome.</summary>
    /// <param name="phase">The last that the computer reported.</param>
    public static FlightResult Assess(FlightResult flight, Phase? phase)
    {
        var path = new TruePath(flight);
        flight = flight with
        {
            FinalOrbit = path.FinalOrbit,
            Requirements = [.. new PlanAudit(flight, path).Requirements(), .. Clearances.Of(flight, path)],
        };
        (FlightOutcome, string)? mishap = Mishap(flight, phase, path);
        Requirement? unmet = mishap is null ? flight.Requirements.FirstOrDefault(each => !each.Met) : null;
        (FlightOutcome outcome, string reason) =
            mishap ?? (unmet is null ? (FlightOutcome.Complete, Achievement(flight)) : (FlightOutcome.Missed, $"{unmet}"));
        return flight with { Outcome = outcome, Reason = reason, FailedBy = unmet };
    }

    /// <summary>None if the flight came to the end of its plan.</summary>
    private static (FlightOutcome, string)? Mishap(FlightResult flight, Phase? phase, TruePath path)
    {
        bool hitItsTarget = flight.ImpactMissKm is not null && !flight.WasAborted;
        if (flight is { Impact: { } impact, Entry: null } && !hitItsTarget)
            return (FlightOutcome.Impact, $"the craft hit the {impact.Body} at {impact.Epoch}{Mountains(flight)}");
        if (flight is { Plan.Launch: not null, OrbitInsertion: null } && phase is Phase.Safe or Phase.Complete)
        {
            return flight.StageCutoffs is [.., var last]
                ? (FlightOutcome.Missed, Invariant($"the launcher did not reach orbit: it stopped at {last.SpeedMS:0} m/s"))
                : (FlightOutcome.Safe, "the launch was called off");
        }

        bool missedOrbit = path.Capture is null && flight.Plan.MainSteps.Any(step => step.Goal.Kind == GoalKind.Capture);
        bool isComingHome = flight.Plan.ComesHome
            || (flight.WasAborted && phase is not (Phase.ParkingOrbit or Phase.EarthOrbit or Phase.OrbitChange));
        if (flight.Entry is { } entry && !isComingHome)
        {
            FlightOutcome outcome = flight.Impact is null ? FlightOutcome.Missed : FlightOutcome.Impact;
            return (outcome, $"the craft entered the air at {entry.Epoch}");
        }

        bool hasEnded = phase == Phase.Complete || flight.Impact is not null || flight.Splashdown is not null;
        if (!hasEnded && phase == Phase.Safe)
            return (FlightOutcome.Safe, WhySafe(flight));
        if (!hasEnded && flight.Plan.Steps.Count > 0)
            return (FlightOutcome.TimedOut, $"the computer had not finished by {path.Last.Epoch}");
        if (flight.WasAborted || (missedOrbit && flight.Entry is not null))
            return Abort(flight, missedOrbit ? "lunar orbit" : "the mission");
        return null;
    }

    private static string Mountains(FlightResult flight) => flight is { Impact.Body: Body.Moon, Plan.Impact: null }
        ? Invariant($", where its mountains may reach, {Bodies.MoonPeaksM / 1000} km up")
        : "";

    /// <summary>A mission that was given up owes only a safe entry.</summary>
    private static (FlightOutcome, string) Abort(FlightResult flight, string givenUp) =>
        Arrivals.SafeEntry(flight) is { Met: false } unmet
            ? (FlightOutcome.Missed, $"gave up {givenUp}, and {unmet}")
            : (FlightOutcome.Aborted, $"gave up {givenUp} and {(flight.Splashdown is null ? "came home" : "splashed down")}");

    private static string Achievement(FlightResult flight) => flight switch
    {
        { Plan.Steps: [] } => "navigated to the end",
        { ImpactMissKm: { } km } => Invariant($"hit the Moon {km:0.0} km from its site"),
        { Splashdown.MissKm: { } km } => Invariant($"splashed down {km:0.0} km from its target"),
        { Splashdown: not null } => "splashed down",
        { Entry: not null } => "reached entry interface",
        { OrbitInsertion: { } orbit } when flight.Plan.MainSteps.All(step => step.Action != StepAction.Burn) =>
            Invariant($"reached an orbit of {orbit.PerigeeAltitudeKm:0.0} by {orbit.ApogeeAltitudeKm:0.0} km"),
        _ => flight.Plan.LastCoast switch
        {
            Phase.TranslunarCoast => "reached perilune",
            Phase.LunarOrbit => "stayed in lunar orbit",
            Phase.Cruise => "passed its waypoints",
            _ => "flew its steps in Earth orbit",
        },
    };

    /// <summary>In the computer's own terms: its last solve if that failed, or else its last alarm.</summary>
    private static string WhySafe(FlightResult flight)
    {
        EventCode alarm = flight.Events.LastOrDefault(report => report.IsAlarm).Code;
        return (alarm, flight.Solutions) switch
        {
            (EventCode.NoSolution or EventCode.None, [.., { Status: not SolveStatus.Converged } failed]) =>
                $"the computer found no {failed.Manoeuvre}: {failed.Status}",
            (EventCode.MissionAborted, _) => $"the mission was given up{WhereLeft(flight.FinalOrbit)}",
            (EventCode.None, _) => "the computer went safe",
            _ => Invariant($"the computer went safe after alarm {(int)alarm} {alarm}"),
        };
    }

    private static string WhereLeft(FinalOrbit? orbit) => orbit switch
    {
        null => "",
        { ApoapsisKm: { } highKm } =>
            Invariant($", and the craft is left in an orbit of {orbit.PeriapsisKm:N0} by {highKm:N0} km about the {orbit.Body}"),
        _ => Invariant($", and the craft is left on an open path past the {orbit.Body}, lowest at {orbit.PeriapsisKm:N0} km"),
    };
}
