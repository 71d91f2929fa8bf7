using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Telemetry;

/// <summary>A change of velocity that gravity does not explain, and the fixes that it lies between.</summary>
public sealed record DetectedBurn(Epoch Start, Epoch End, double DeltaVMS);

/// <summary>Reads burns out of a filter that was not told of them: each is a run of fixes that it had not predicted.</summary>
internal sealed class BurnDetector(Upload upload, IReadOnlyList<StatusReport> statuses)
{
    private readonly Propagator<Float64> propagator = new(upload.Sky, upload.Load.InjectionStage.SunlightArea);

    /// <summary>The cycles that had a measurement.</summary>
    private readonly StatusReport[] fixes = [.. statuses.Where(status => status.Filter.Accepted + status.Filter.Rejected > 0)];

    public static bool IsSurprise(StatusReport status) => status.Filter.Widened || status.Filter.Rejected > 0;

    /// <summary>Every run, however small: a jump in the file's positions is one with next to no delta-v.</summary>
    public IEnumerable<DetectedBurn> Find()
    {
        for (int first = 1; first < fixes.Length; first++)
        {
            if (!IsSurprise(fixes[first]))
                continue;
            int last = LastOfRun(first);
            yield return new(upload.Epoch + fixes[first - 1].Time, upload.Epoch + fixes[last].Time, DeltaVMS(first, last));
            first = last;
        }
    }

    private int LastOfRun(int first)
    {
        int last = first;
        while (last + 1 < fixes.Length && IsSurprise(fixes[last + 1]))
            last++;
        return last;
    }

    private double DeltaVMS(int first, int last)
    {
        Vector3d sumMS = default;
        for (int index = first; index <= last; index++)
            sumMS += CorrectionMS(index);
        return sumMS.Length;
    }

    /// <summary>How far a fix moved the estimated velocity from where a coast would have taken it.</summary>
    private Vector3d CorrectionMS(int index)
    {
        var craft = new CraftState(fixes[index - 1].Time, fixes[index - 1].Position, fixes[index - 1].Velocity);
        propagator.Coast(ref craft, fixes[index].Time);
        return craft.Time == fixes[index].Time ? Vector3d.SiOf(fixes[index].Velocity) - Vector3d.SiOf(craft.Velocity) : default;
    }
}
