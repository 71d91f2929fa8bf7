using Guidance.Core.Messages;
using Guidance.Studies.Plots;
using static Guidance.Analysis.Reports.Plot;

namespace Guidance.Cli.Missions;

/// <summary>A solve as a picture: the secant in ignition time, and the miss of each trial, numbered as in the table.</summary>
internal static class TrialCharts
{
    public static string Svg(IReadOnlyList<TrialReport> trials)
    {
        Numbered[] arrived =
            [.. trials.Select((trial, index) => new Numbered(index + 1, trial)).Where(each => TrialTable.HasMiss(each.Trial))];
        return ChartSvg.Draw([Secant(arrived), Convergence(arrived)], columns: 2);
    }

    /// <summary>The first revolution that was searched. Later ones lie thousands of seconds away.</summary>
    private static Chart Secant(Numbered[] arrived)
    {
        Numbered[] scan = [.. arrived.TakeWhile(each => each.Trial.Stage == TrialStage.Scan)];
        Numbered[] steps = [.. arrived.Skip(scan.Length).TakeWhile(each => each.Trial.Stage == TrialStage.Bracket)];
        Numbered[] bracket = steps is [var first, ..]
            ?
            [
                .. scan.Where(each => each.IgnitionS < first.IgnitionS).TakeLast(1),
                .. scan.Where(each => each.IgnitionS > first.IgnitionS).Take(1),
            ]
            : [];
        Curve[] curves =
        [
            new("scan", scan.Select(Place), CurveStyle.Dots) { Colour = Black },
            new("secant", bracket.Select(Place), CurveStyle.Dashed) { Colour = Red },
            new("bracket", steps.Select(Place), CurveStyle.Dots) { Colour = Red },
        ];
        return Half("Scan, then secant", "ignition (s after the start)", "B·R less its aim (km)", curves) with
        {
            Marks = [.. bracket.Select(each => new Mark($"{each.Number}", each.IgnitionS, Place(each).Y))],
        };

        static (double X, double Y) Place(Numbered each) => (each.IgnitionS, each.Trial.MissR.Si / 1000);
    }

    private static Chart Convergence(Numbered[] arrived)
    {
        Curve Of(string name, TrialStage stage, int colour) => new(
            name, arrived.Where(each => each.Trial.Stage == stage).Select(each => ((double)each.Number, each.MissKm)),
            CurveStyle.Dots)
        { Colour = colour };

        // Trials that follow one another share a difference between their number and their place.
        IEnumerable<Curve> runs = arrived.Index().GroupBy(entry => entry.Item.Number - entry.Index, entry => entry.Item)
            .Select(run => new Curve("", run.Select(each => ((double)each.Number, each.MissKm))) { Colour = Grey });
        Curve[] curves =
        [
            .. runs, Of("scan", TrialStage.Scan, Black), Of("bracket", TrialStage.Bracket, Red),
            Of("slope", TrialStage.Slope, Pink), Of("Broyden", TrialStage.Broyden, Blue), Of("check", TrialStage.Check, Green),
        ];
        return Half("The miss of each trial", "trial", "miss (km)", curves) with { LogY = true };
    }

    private static Chart Half(string title, string xLabel, string yLabel, Curve[] curves) =>
        new(title, xLabel, yLabel, Array.FindAll(curves, curve => curve.Points.Any())) { Width = 540, Height = 440 };

    private sealed record Numbered(int Number, TrialReport Trial)
    {
        public double IgnitionS => Trial.Ignition.Seconds;

        /// <summary>As the solver measures it, with a second late counting as a kilometre.</summary>
        public double MissKm => double.Hypot(double.Hypot(Trial.MissT.Si, Trial.MissR.Si) / 1000, Trial.Lateness.Seconds);
    }
}
