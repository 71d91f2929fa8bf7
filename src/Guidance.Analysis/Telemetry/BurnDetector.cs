using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Telemetry;

/// <summary>A change of velocity that gravity does not explain, and the fixes that it lies between.</summary>
public sealed record DetectedBurn(Epoch Start, Epoch End, double DeltaVMS)
{
    /// <summary>Set when the position moved farther than the delta-v can explain: a seam in the file, and no burn.</summary>
    public double? JumpM { get; init; }
}

/// <summary>Reads burns out of a filter that was not told of them: each is a run of fixes that it had not predicted.</summary>
internal sealed class BurnDetector(Upload upload, IReadOnlyList<StatusReport> statuses)
{
    /// <summary>
    /// An impulse moves a craft by its size times the time since, and by up to three times that over an orbit.
    /// </summary>
    private const double ReachFactor = 4;

    /// <summary>From positions alone, the filter learns the new velocity only in the fixes after it has widened.</summary>
    private const int SettlingFixes = 3;

    private readonly Propagator<Float64> propagator = new(upload.Sky, upload.Load.InjectionStage.SunlightArea);
    private readonly StatusReport[] fixes = [.. statuses.Where(HasFix)];
    private readonly bool hasVelocity = statuses.Any(status => status.Filter.VelocityResidual.Bits != 0);

    public static bool HasFix(StatusReport status) => status.Filter.Accepted + status.Filter.Rejected > 0;

    public static bool IsSurprise(StatusReport status) => status.Filter.Widened || status.Filter.Rejected > 0;

    /// <summary>A lone wild fix is refused and the next agrees, so only a run in which the filter widened counts.</summary>
    public IEnumerable<DetectedBurn> Find()
    {
        for (int first = 1; first < fixes.Length; first++)
        {
            if (!IsSurprise(fixes[first]))
                continue;
            int last = LastOfRun(first);
            if (fixes[first..(last + 1)].Any(fix => fix.Filter.Widened))
                yield return Measure(first, last);
            first = last;
        }
    }

    private int LastOfRun(int first)
    {
        // With no velocities, a widened filter agrees with one fix whatever the craft does.
        int last = first, reach = hasVelocity ? 1 : SettlingFixes;
        for (int next = first + 1; next < fixes.Length && next - last <= reach; next++)
            last = IsSurprise(fixes[next]) ? next : last;
        return last;
    }

    private DetectedBurn Measure(int first, int last)
    {
        double deltaVMS = hasVelocity
            ? fixes[first..(last + 1)].Sum(fix => fix.Filter.VelocityUpdate.Si)
            : NetCorrectionMS(first, Math.Min(last + SettlingFixes, fixes.Length - 1)).Length;
        double movedM = fixes[first].Filter.PositionResidual.Si;
        double noiseM = 5 * (Vector3d.SiOf(fixes[first].PositionError).Length + upload.Load.Sensors.PositionFixError.Si);
        bool isJump = movedM > ReachFactor * deltaVMS * (fixes[first].Time - fixes[first - 1].Time).Seconds + noiseM;

        // The filter widens one fix late. If the velocity did not change further by then, the burn was already over.
        bool wasOver = hasVelocity && last == first + 1
            && Math.Abs(fixes[last].Filter.VelocityResidual.Si - fixes[first].Filter.VelocityResidual.Si) < 0.02 * deltaVMS;

        // A small burn takes a while to show in positions, so the last fix that agreed may already be after it.
        int before = hasVelocity ? first - 1 : Math.Max(0, first - 2);
        return new(upload.Epoch + fixes[before].Time, upload.Epoch + fixes[wasOver ? first : last].Time, deltaVMS)
        {
            JumpM = isJump ? movedM : null,
        };
    }

    /// <summary>How far these fixes moved the velocity from where coasting would have taken it. Overshoots cancel.</summary>
    private Vector3d NetCorrectionMS(int first, int last)
    {
        Vector3d sumMS = default;
        for (int index = first; index <= last; index++)
        {
            var craft = new CraftState(fixes[index - 1].Time, fixes[index - 1].Position, fixes[index - 1].Velocity);
            propagator.Coast(ref craft, fixes[index].Time);
            if (Math.Abs((fixes[index].Time - craft.Time).Seconds) < 1e-3)
                sumMS += Vector3d.SiOf(fixes[index].Velocity) - Vector3d.SiOf(craft.Velocity);
        }

        return sumMS;
    }
}
