using System.Globalization;
using Guidance.Ground;

namespace Guidance.Cli.Studies;

/// <summary>
/// Shares a study's allowance of work between its runs, refuses a run that would exceed it, and reports progress.
/// </summary>
internal sealed class Effort(Action<double>? progress)
{
    /// <summary>In forces between one pair of bodies. A count, so that every machine refuses the same inputs.</summary>
    private const double Allowance = 5e9;

    /// <summary>How much of its share a run may use before its pace is trusted to foretell the rest.</summary>
    private const double TrialShare = 0.01;

    private int runs = 1;
    private int begun;

    private double Share => Allowance / runs;

    public void Plan(int runCount) => runs = runCount;

    /// <param name="knownWork">What the run is sure to take: nothing, when it chooses its own steps.</param>
    public void Begin(double knownWork)
    {
        begun++;
        Allow(knownWork);
        Report(0, 0);
    }

    public void Report(double work, double fractionOfRun)
    {
        if (work > TrialShare * Share)
            Allow(work / Math.Max(fractionOfRun, 1e-12));
        progress?.Invoke(Math.Min((begun - 1 + fractionOfRun) / runs, 1));
    }

    private void Allow(double work)
    {
        if (work > Share)
        {
            string times = (work / Share).ToString(work / Share < 1e6 ? "#,0.#" : "0.0e0", CultureInfo.InvariantCulture);
            throw new InputException(
                $"this is about {times} times the work a study may do; use a longer step, a looser tolerance or a shorter run");
        }
    }
}
