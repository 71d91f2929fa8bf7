using Guidance.Ground;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Interpolation;
using static System.FormattableString;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>Finds the burns and seams in a series of states, by coasting each state to the next.</summary>
internal sealed class BurnDetector
{
    private const string Advice = "If the file is only noisier than was assumed, or made with other forces, raise "
        + "--position-error, --velocity-error or --disturbance";

    private const int MostQuietStepsInASeam = 2;

    /// <summary>A coarse look replaces a fine one only if it finds this much more delta-v.</summary>
    private const double Gain = 1.05;

    /// <summary>Closer positions say little of the velocity between them.</summary>
    private const double ClosestPositionsSeconds = 10;

    /// <summary>Between close states gentle thrust is lost in the noise, so they are looked at again this far apart.</summary>
    private static readonly double[] CoarserSeconds = [30, 300];

    private readonly CoastArcs arcs;
    private readonly FixNoise noise;
    private readonly bool hasVelocity;

    /// <param name="states">At least two, in strict order of time.</param>
    public BurnDetector(BlockList<StateVector> states, bool hasVelocity, CoastArcs arcs, FixNoise noise)
    {
        (this.hasVelocity, this.arcs, this.noise) = (hasVelocity, arcs, noise);
        if (!hasVelocity)
            Interpolator.DeriveVelocities(states);
        (Found, Misfit) = Survey(Defects.Thinned(states, hasVelocity ? 0 : ClosestPositionsSeconds));

        // A file may have close states in its burns alone.
        double closestS = states.Zip(states.Skip(1), (one, next) => next.Epoch.SecondsSince(one.Epoch)).DefaultIfEmpty().Min();
        foreach (double seconds in CoarserSeconds.Where(seconds => Misfit is null && 2 * closestS < seconds))
        {
            foreach (DetectedBurn coarse in Survey(Defects.Thinned(states, seconds)) is (var found, null) ? found : [])
                TakeIfMissed(coarse);
        }
        Found.Sort((one, other) => one.Start.CompareTo(other.Start));
    }

    /// <summary>Burns, jumps and passes through the air, in order.</summary>
    public List<DetectedBurn> Found { get; }

    /// <summary>Says so, if all or part of the file never follows the force model.</summary>
    public string? Misfit { get; }

    private void TakeIfMissed(DetectedBurn coarse)
    {
        bool Overlaps(DetectedBurn fine) => fine.Start < coarse.End && coarse.Start < fine.End;

        List<DetectedBurn> parts = Found.FindAll(Overlaps);
        if (parts.Exists(part => part.JumpM is not null) || coarse.DeltaVMS < Gain * parts.Sum(part => part.DeltaVMS))
            return;
        Found.RemoveAll(Overlaps);
        Found.Add(coarse);
    }

    private (List<DetectedBurn> Found, string? Misfit) Survey(IEnumerable<StateVector> states)
    {
        List<float> deltaVsKmS = [];
        double seconds = 0;
        List<DefectRun> runs = Runs(
            (hasVelocity ? Defects.OfStates(states, arcs, noise) : Defects.OfPositions(states, arcs, noise)).Select(defect =>
            {
                deltaVsKmS.Add((float)defect.DeltaVKmS);
                seconds += defect.End.SecondsSince(defect.Start);
                return defect;
            }));
        deltaVsKmS.Sort();

        // A file may be mostly one long burn, but then it coasts too, and the burn is steady.
        double unexplainedSeconds = runs
            .Where(run => !(run.IsSteady && run.Loud.Count > 2 && run.Loud.Count < 0.9 * deltaVsKmS.Count))
            .SelectMany(run => run.Loud)
            .Sum(defect => defect.End.SecondsSince(defect.Start));
        if (unexplainedSeconds > seconds / 2)
        {
            double typicalMS = deltaVsKmS[deltaVsKmS.Count / 2] * 1000;
            return ([],
                Invariant($"the states do not follow the force model: a coast from one misses the next by {typicalMS:g2} m/s, ")
                + $"so no burn is listed. {Advice}");
        }

        double scatterKmS = deltaVsKmS.Count < 8 ? 0 : 10 * deltaVsKmS[deltaVsKmS.Count / 10];
        ILookup<bool, DefectRun> byMisfit = runs.ToLookup(run => run.IsMisfit);
        List<DetectedBurn> found = [.. byMisfit[false].Select(run => run.Judge(scatterKmS)).OfType<DetectedBurn>()];
        if (byMisfit[true].MaxBy(run => run.Seconds) is not { } longest)
            return (found, null);
        string others = byMisfit[true].Count() is > 1 and var count ? $" and in {count - 1} shorter stretch(es)" : "";
        return (found, $"the states do not follow the force model from {longest.Start} to {longest.End}{others}, "
            + $"so no burn is listed there. {Advice}");
    }

    private List<DefectRun> Runs(IEnumerable<Defect> defects)
    {
        List<DefectRun> runs = [];
        List<Defect> loud = [], lull = [];
        foreach (Defect defect in defects)
        {
            if (!defect.IsQuiet)
            {
                loud.Add(defect);
                continue;
            }
            if (loud.Count > 0)
                Close([defect]);
            if (lull.Count > MostQuietStepsInASeam)
                lull.RemoveAt(0);
            lull.Add(defect);
        }
        if (loud.Count > 0)
            Close([]);
        return runs;

        void Close(Defect[] after)
        {
            var run = new DefectRun([.. lull.TakeLast(1), .. loud, .. after], arcs);
            if (runs is [.., var last] && lull.Count <= MostQuietStepsInASeam && last.GoesWith(run))
                runs[^1] = new([.. last.Defects, .. lull.Skip(1), .. loud, .. after], arcs);
            else
                runs.Add(run);
            (loud, lull) = ([], []);
        }
    }
}
