using System.CommandLine;
using Guidance.Cli.Shell;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

namespace Guidance.Cli.Flying;

/// <summary>Rehearses a mission on the ground, so that one that cannot be flown is not.</summary>
internal static class Preflight
{
    public static Option<bool> Force { get; } = new("--force") { Description = "Fly without rehearsing the plan first." };

    /// <summary>False when the flight is refused, which has then been reported.</summary>
    public static bool Clears(Invocation run, FlightSetup setup)
    {
        // In double whatever the flight's scalar: the two agree on what can be flown, and double is quicker.
        PlanReview review = PlanReview.Of(setup.Mission, setup.Ephemeris);
        run.Warn(review.Warnings);
        if (review.Refusal is not { } refusal)
            return true;

        if (setup.Commands.Count > 0)
        {
            run.Warn($"unless the commands mend it: {refusal}");
            return true;
        }

        run.Report(
            new
            {
                Mission = setup.Mission.Name,
                setup.Seed,
                Scalar = setup.Scalar.Word(),
                Outcome = FlightOutcome.Refused,
                Reason = refusal,
                review.Rehearsal.Flight.Requirements,
                setup.Mission.Assumed,
                Step = review.Rehearsal.Failure?.Name,
                Advice = Missions.PlanCommand.Json(review.Advice),
                Burns = Array.Empty<object>(),
                Alarms = Array.Empty<object>(),
            },
            screen => screen.Line($"{setup.Mission.Name}: not flown. With --force it is flown as far as it goes.", Tone.Warning));
        run.Note(refusal);
        return false;
    }
}
