using Guidance.Analysis;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground;

namespace Guidance.Cli.Missions;

/// <summary>The trials of a solve. In text, a run of abandoned trials shares one row.</summary>
internal static class TrialTable
{
    private static readonly string[] Headers =
        ["Trial", "Step", "Ignition s", "Burn s", "Yaw deg", "B.T miss km", "B.R miss km", "Late s", "Outcome"];

    public static void Show(Screen screen, IReadOnlyList<TrialReport> trials) => screen.Table(Headers, Rows(trials));

    public static object Json(TrialReport trial) => new
    {
        trial.Stage,
        trial.Outcome,
        IgnitionS = trial.Ignition.Seconds,
        DurationS = trial.BurnTime.Seconds,
        YawDeg = trial.Yaw.Si / PortableMath.RadiansPerDegree,
        Miss = HasMiss(trial)
            ? new { BtKm = trial.MissT.Si / 1000, BrKm = trial.MissR.Si / 1000, LateS = trial.Lateness.Seconds }
            : null,
    };

    public static bool HasMiss(TrialReport trial) =>
        trial.Stage != TrialStage.Size && trial.Outcome is TrialOutcome.Arrived or TrialOutcome.Impact;

    private static IEnumerable<string[]> Rows(IReadOnlyList<TrialReport> trials)
    {
        for (int first = 0, count; first < trials.Count; first += count)
        {
            TrialReport trial = trials[first];
            bool IsInRun(TrialReport other) => other.Outcome == TrialOutcome.Abandoned && other.Stage == trial.Stage;
            count = Math.Max(1, trials.Skip(first).TakeWhile(IsInRun).Count());
            string span = $"{trial.Ignition.Seconds:0} to {trials[first + count - 1].Ignition.Seconds:0}";
            yield return count == 1
                ? Row(first + 1, trial)
                : [$"{first + 1}-{first + count}", Wording.Words(trial.Stage), span, "", "", "", "", "", Outcome(trial)];
        }
    }

    private static string[] Row(int number, TrialReport trial)
    {
        string[] miss = HasMiss(trial)
            ? [$"{trial.MissT.Si / 1000:0.000}", $"{trial.MissR.Si / 1000:0.000}", $"{trial.Lateness.Seconds:0.000}"]
            : ["", "", ""];
        return
        [
            $"{number}", Wording.Words(trial.Stage), $"{trial.Ignition.Seconds:0.000}", $"{trial.BurnTime.Seconds:0.0000}",
            $"{trial.Yaw.Si / PortableMath.RadiansPerDegree:0.0000}", .. miss, Outcome(trial),
        ];
    }

    private static string Outcome(TrialReport trial) =>
        trial is { Stage: TrialStage.Size, Outcome: TrialOutcome.Arrived } ? "burn only" : Wording.Words(trial.Outcome);
}
