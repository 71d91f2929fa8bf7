using Guidance.Analysis;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Text;
using TelemetrySim.Flights;

namespace Guidance.Cli.Flying;

/// <summary>A flight as it happens, in the computer's own words: one line for each thing worth saying.</summary>
internal static class Commentary
{
    public static void Follow(FlightSession session, Action<string> say, Action<double> done)
    {
        // The uplinked ephemeris reaches a little past the planned end.
        double spanS = SkySegment.Span.Seconds * session.Setup.Upload.Sky.Length;
        session.StatusReceived += status => done(status.Time.Seconds / spanS);
        session.SolutionReceived += solution => Say(session.Time, Describe(solution));
        session.CommandAnswered += result =>
            Say(session.Time, $"command {result.Command.Verb} {(result.IsAccepted ? "accepted" : $"REFUSED: {result.Reason}")}");
        session.ReportReceived += report =>
        {
            if (report is AssertionReport place)
                Say(session.Time, $"the assertion is at {UserText.Printable($"{place.File}")}:{place.Line}");
        };
        session.EventReceived += report =>
        {
            if (report.Code != EventCode.BurnArmed)
                Say(report.Time, (report.IsAlarm ? $"ALARM {(int)report.Code} " : "") + Wording.Describe(report));
        };

        void Say(Duration time, string text) => say($"{Wording.Clock(time),11}  {text}");
    }

    private static string Describe(SolutionReport solution) => Wording.Words(solution.Manoeuvre) + solution.Status switch
    {
        SolveStatus.Converged =>
            $" solved in {solution.Trials} trials: {solution.DeltaV.Si:0.00} m/s at {Wording.Clock(solution.Ignition)}",
        _ => $" not solved: {Wording.Words(solution.Status)}",
    };
}
