using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Launching;

/// <summary>A cycle of a nominal ascent, at its end.</summary>
/// <param name="MeterMS">The sensed speed gained along the way.</param>
/// <param name="UnsensedMS">The velocity less all that was sensed: the pad's own, and gravity's.</param>
internal readonly record struct AscentPoint(
    double TimeS, double MeterMS, Vector3d Attitude, Vector3d VelocityMS, Vector3d UnsensedMS);

/// <summary>What a launcher's own integrating accelerometers have counted since lift-off.</summary>
/// <param name="SpeedMS">Along the way.</param>
/// <param name="RateMS2">Of that.</param>
/// <param name="ElapsedS">Since they were last read.</param>
internal readonly record struct VelocityMeter(Vector3d SensedMS, double SpeedMS, double RateMS2, double ElapsedS);

/// <summary>
/// What a launcher flies by itself while it gets no commands: the autopilot of an early rocket. The ground stores a nominal
/// ascent; the launcher holds its velocity to that, drops each stage as it burns out, and lets the vehicle go after cutoff. It
/// knows nothing of where it is.
/// </summary>
/// <param name="marginMS">It cuts off this much faster than the nominal ascent, to be sure of a perigee above the air.</param>
internal sealed class StoredAscent(LaunchPlan plan, double marginMS)
{
    /// <summary>An error of velocity is taken out over this share of the speed still to be gained, until little is.</summary>
    private const double CorrectionShare = 0.25, FreezeMS = 400;

    /// <summary>A cutoff that the computer has sent stands, if it was to come within this time.</summary>
    private static readonly Duration NearCutoff = Duration.FromSeconds(20);

    private readonly List<AscentPoint> programme = GuidedAscent.Programme(plan);

    /// <summary>Orders as the computer would give them.</summary>
    /// <param name="last">The latest from the computer.</param>
    public AscentCommand Orders(in AscentCommand last, LauncherReadback stack, in VelocityMeter meter)
    {
        LauncherStage stage = plan.Stages[Math.Min(stack.Stage, plan.Stages.Count - 1)];
        if (stack.State == StageState.CutOff && stack.Time >= stack.Since + stage.ReleaseDelay())
        {
            return last with
            {
                Stage = (byte)(plan.Stages.Count - 1),
                Jettisoned = (byte)plan.Jettisons.Count,
                Direction = stack.Attitude,
                Releases = true,
            };
        }

        bool drops = stack.State == StageState.Spent && stack.Stage < plan.Stages.Count - 1
            && stack.Time >= stack.Since + stage.DropDelay;
        Vector3d velocityMS = meter.SensedMS + UnsensedMS((stack.Time - stack.LiftoffAt.GetValueOrDefault()).Seconds);
        double toGoS = Math.Max(0, programme[^1].VelocityMS.Length + marginMS - velocityMS.Length) / meter.RateMS2;
        return last with
        {
            Stage = (byte)Math.Max(last.Stage, stack.Stage + (drops ? 1 : 0)),
            Jettisoned = (byte)plan.Jettisons.Count(part => stack.LiftoffAt + part.Time <= stack.Time),
            IgniteAt = stack.State == StageState.Waiting ? stack.Since + stage.IgnitionDelay : null,
            CutoffAt = last.CutoffAt - last.Time < NearCutoff ? last.CutoffAt
                : toGoS < NearCutoff.Seconds ? stack.Time + Duration.FromSeconds(toGoS)
                : null,
            Direction = stack.State > StageState.Spent ? stack.Attitude : Turned(stack, meter, velocityMS).SiAs<Unitless>(),
        };
    }

    private Vector3d UnsensedMS(double timeS)
    {
        int next = Math.Max(1, programme.FindIndex(point => point.TimeS > timeS) is >= 0 and var at ? at : programme.Count - 1);
        (AscentPoint before, AscentPoint after) = (programme[next - 1], programme[next]);
        double share = (timeS - before.TimeS) / (after.TimeS - before.TimeS);
        return before.UnsensedMS + (after.UnsensedMS - before.UnsensedMS) * share;
    }

    private Vector3d Turned(in LauncherReadback stack, VelocityMeter meter, Vector3d velocityMS)
    {
        AscentPoint point = programme.FirstOrDefault(each => each.MeterMS > meter.SpeedMS, programme[^1]);
        double toGoMS = programme[^1].MeterMS - point.MeterMS;
        Vector3d path = point.VelocityMS.Unit, acrossMS = velocityMS - path * velocityMS.Dot(path);

        // The margin is gained along the last attitude, which in a dogleg is out of the plane. That is allowed for beforehand.
        (Vector3d pole, AscentPoint end) = (Vector3d.SiOf(plan.Target.Pole), programme[^1]);
        acrossMS += pole * (marginMS * end.Attitude.Dot(pole) / Math.Max(end.Attitude.Dot(end.VelocityMS.Unit), 0.5));
        Vector3d wanted =
            toGoMS < FreezeMS ? point.Attitude : (point.Attitude - acrossMS / (CorrectionShare * toGoMS + FreezeMS)).Unit;
        Vector3d held = Vector3d.SiOf(stack.Attitude), change = wanted - held;
        return (held + change * Math.Min(1, plan.Target.TurnPerSecond.Si * meter.ElapsedS / Math.Max(change.Length, 1e-9))).Unit;
    }
}
