using Guidance.Core.Messages;
using Guidance.Ground.Time;
using Guidance.Studies.Plots;
using static System.FormattableString;

namespace Guidance.Analysis.Reports;

/// <summary>The parts of a report that need only what the computer said, so that a flight and its replay share them.</summary>
internal static class ComputerSections
{
    private const double CloseKm = 3000;

    public static void AddTargeting(Page page, IReadOnlyList<TrialReport> trials, IReadOnlyList<SolutionReport> solutions)
    {
        if (trials.Count == 0 && solutions.Count == 0)
            return;

        page.Section("Targeting", "Each point is a trial trajectory of the first solve, placed by how far from the aim point it "
            + "crossed the Moon's B-plane. Trials abandoned on the way are not shown. The table has every solve of the flight.");
        (int Index, TrialReport Trial)[] aimed =
            [.. trials.Take(solutions.Count > 0 ? solutions[0].Trials : trials.Count).Index().Where(entry => HasMiss(entry.Item))];
        if (aimed.Length > 0)
            page.Charts(BPlane([.. aimed.Select(entry => entry.Trial)]), Convergence(aimed));
        page.Table(solutions,
        [
            new("Manoeuvre", solution => Wording.Words(solution.Manoeuvre)),
            new("Result", solution => Wording.Words(solution.Status)),
            new("Trials", solution => Invariant($"{solution.Trials}"), IsNumber: true),
            Solved("Ignition", solution => Wording.Clock(solution.Ignition)),
            Solved("Length (s)", solution => Invariant($"{solution.BurnTime.Seconds:N1}")),
            Solved("Delta-v (m/s)", solution => Invariant($"{solution.DeltaV.Si:N2}")),
            Solved("Arrival", solution => Wording.Clock(solution.Arrival)),
            Solved("Altitude (km)", solution => Invariant($"{solution.ArrivalAltitude.Si / 1000:N2}")),
        ], solution => solution.Status != SolveStatus.Converged);
    }

    public static void AddEvents(Page page, IReadOnlyList<EventReport> events, Epoch start)
    {
        page.Section("Events", "As the computer reported them. Alarms are in red.");
        page.Table(events,
        [
            new("Mission time", report => Wording.Clock(report.Time), IsNumber: true),
            new("UTC", report => Utc(start + report.Time)),
            new("Code", report => Invariant($"{(int)report.Code}"), IsNumber: true),
            new("Event", Wording.Describe),
        ], report => report.IsAlarm);
    }

    public static string Utc(Epoch epoch) => epoch.Format(TimeScale.Utc, decimals: 0).Replace('T', ' ');

    private static Column<SolutionReport> Solved(string heading, Func<SolutionReport, string> cell) =>
        new(heading, solution => solution.Status == SolveStatus.Converged ? cell(solution) : "", IsNumber: true);

    private static bool HasMiss(TrialReport trial) => trial.Outcome is TrialOutcome.Arrived or TrialOutcome.Impact && MissKm(trial) > 0;

    private static double MissKm(TrialReport trial) => double.Hypot(trial.MissT.Si, trial.MissR.Si) / 1000;

    /// <summary>The scan misses by far more than the steps that follow it, and would leave those a single dot.</summary>
    private static Chart BPlane(TrialReport[] trials)
    {
        TrialReport[] refining = [.. trials.Where(trial => trial.Stage != TrialStage.Scan || MissKm(trial) < CloseKm)];
        Curve[] curves = ByStage(refining.Length > 0 ? refining : trials, trial => trial.Stage, trial => (trial.MissT.Si / 1000, trial.MissR.Si / 1000));
        return Plot.Half("Trials on the B-plane", "B·T less its aim (km)", "B·R less its aim (km)", curves) with { Marks = [new("aim", 0, 0)] };
    }

    private static Chart Convergence((int Index, TrialReport Trial)[] trials) =>
        Plot.Half("Convergence", "trial", "miss (km)", ByStage(trials, entry => entry.Trial.Stage, entry => (entry.Index + 1, MissKm(entry.Trial))))
        with
        { LogY = true };

    private static Curve[] ByStage<T>(T[] trials, Func<T, TrialStage> stage, Func<T, (double, double)> point) =>
    [
        .. trials.GroupBy(stage).OrderBy(group => group.Key).Select(group => group.Key switch
        {
            TrialStage.Scan => new Curve("scan", group.Select(point), CurveStyle.Dots) { Colour = Plot.Grey },
            TrialStage.Bracket => new("secant", group.Select(point), CurveStyle.LineWithDots) { Colour = Plot.Amber },
            TrialStage.Slope => new("slope", group.Select(point), CurveStyle.Dots) { Colour = Plot.Pink },
            TrialStage.Broyden => new("Broyden", group.Select(point), CurveStyle.LineWithDots) { Colour = Plot.Blue },
            _ => new("check", group.Select(point), CurveStyle.Dots) { Colour = Plot.Green },
        }),
    ];
}
