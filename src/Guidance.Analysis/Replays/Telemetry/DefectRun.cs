using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>
/// A stretch in which the craft does not coast. It is judged by the states on either side, because those inside may be only
/// the ringing of an interpolator that was run across a burn or a seam.
/// </summary>
internal sealed class DefectRun
{
    /// <summary>Kicks under this share of the largest say nothing of where the thrust points.</summary>
    private const double Negligible = 0.1;

    // No interpolator rings for this many steps and this long.
    private const int LongestRingingSteps = 16;
    private const double LongestRingingSeconds = 7200;

    /// <summary>An engine starts or stops within three steps, so some step changes by a third of the peak.</summary>
    private const double SharpestFade = 0.3;

    /// <summary>A little above the entry interface, so that a file which ends there is included.</summary>
    private const double EntryHeightKm = 125;

    private readonly CoastArcs arcs;
    private readonly Impulse net;
    private readonly double deltaVKmS;
    private readonly double grossKmS;

    /// <param name="defects">With the quiet one on each side, if there is one: it may hold the faint start or end.</param>
    public DefectRun(IReadOnlyList<Defect> defects, CoastArcs arcs)
    {
        (Defects, Loud, this.arcs) = (defects, [.. defects.Where(defect => !defect.IsQuiet)], arcs);
        Vector3d[] kicks = [.. defects.Select(defect => arcs.Join(defect.Before, defect.After)?.DeltaVKmS ?? default)];
        grossKmS = kicks.Sum(kick => kick.Length);
        double leastKmS = Negligible * kicks.Max(kick => kick.Length);
        Vector3d[] strong = Array.FindAll(kicks, kick => kick.Length >= leastKmS);
        IsSteady = strong.Zip(strong.Skip(1)).All(pair => pair.First.Dot(pair.Second) > 0);
        net = arcs.Join(defects[0].Before, defects[^1].After) ?? new(Sum(kicks), 0);
        // A burn that turns spends more than its net change.
        deltaVKmS = IsSteady ? Sum(kicks).Length + strong.Sum(kick => kick.Length) - Sum(strong).Length : net.DeltaVKmS.Length;
    }

    public IReadOnlyList<Defect> Defects { get; }

    public IReadOnlyList<Defect> Loud { get; }

    /// <summary>Whether each step pushes the way that the last did, as an engine does and noise does not.</summary>
    public bool IsSteady { get; }

    public Epoch Start => Loud[0].Start;

    public Epoch End => Loud[^1].End;

    public double Seconds => End.SecondsSince(Start);

    /// <summary>Whether the cause is rather the file's own force model, or its noise.</summary>
    public bool IsMisfit =>
        FadesInAndOut() || Loud.All(IsTwoBody)
            || (!IsSteady && Loud.Count > LongestRingingSteps && Seconds > LongestRingingSeconds);

    /// <summary>No craft brakes on its engine so low, and one that climbs from its pad gains energy.</summary>
    private bool IsDrag => Loud.Any(defect => defect.After.PositionKm.Length < Earth.EquatorialRadiusKm + EntryHeightKm)
        && Earth.Orbit(Loud[^1].After).Energy < Earth.Orbit(Loud[0].Before).Energy;

    /// <summary>
    /// Whether a run close after is of the same event: it takes back what this gave, or one is the other's ripple.
    /// </summary>
    public bool GoesWith(DefectRun next) =>
        (net.DeltaVKmS + next.net.DeltaVKmS).Length < net.DeltaVKmS.Length / 4 || IsRippleOf(next) || next.IsRippleOf(this);

    /// <returns>A burn, a jump, or null if the two sides agree, as they do round a wild state.</returns>
    /// <param name="scatterKmS">A change of velocity that the file shows all the time.</param>
    public DetectedBurn? Judge(double scatterKmS)
    {
        (Defect first, Defect last) = (Loud[0], Loud[^1]);
        double noiseKmS = Math.Max(scatterKmS, Math.Max(first.NoiseKmS, last.NoiseKmS));
        double noiseKm = Math.Max(first.NoiseKm, last.NoiseKm) + noiseKmS * Seconds / 2;
        var found = new DetectedBurn(Start, End, deltaVKmS * 1000);
        if (IsDrag)
            return found with { IsDrag = true };
        if (net.MissKm <= noiseKm + deltaVKmS * Seconds)
            return deltaVKmS > noiseKmS ? found : null;
        double jumpKm = (last.After.PositionKm - arcs.Coast(first.Before, last.After.Epoch)?.PositionKm)?.Length ?? net.MissKm;
        return found with { JumpM = jumpKm * 1000 };
    }

    private static Vector3d Sum(Vector3d[] vectors) => vectors.Aggregate(default(Vector3d), (sum, vector) => sum + vector);

    private bool FadesInAndOut()
    {
        double[] pushes = [.. Defects.Select(defect => defect.DeltaVKmS / defect.End.SecondsSince(defect.Start))];
        double sharpest = SharpestFade * pushes.Max();
        // Resampling smooths a burn too, but no choice of forces makes a push as strong.
        return Loud.Count > 3 && pushes.Max() < Loud.Max(defect => arcs.PerturbationsKmS2(defect.Before))
            && pushes.Zip(pushes.Skip(1)).All(pair => Math.Abs(pair.Second - pair.First) < sharpest);
    }

    /// <summary>A textbook orbit lacks the Earth's flattening, which would otherwise show as a burn at each perigee.</summary>
    private static bool IsTwoBody(Defect defect)
    {
        Conic coasted = Earth.Orbit(defect.Before).After(defect.After.Epoch.SecondsSince(defect.Before.Epoch));
        return (coasted.Velocity - defect.After.VelocityKmS).Length < Negligible * defect.DeltaVKmS;
    }

    private bool IsRippleOf(DefectRun other) => !other.IsSteady && deltaVKmS < Negligible * other.grossKmS;
}
