using Guidance.Core.Dynamics;

namespace Guidance.Ground.Fitting;

/// <summary>The random accelerations that a fit allows for, as white noise.</summary>
/// <param name="Gravity">A multiple of what the harmonics that the force model leaves out are expected to do.</param>
/// <param name="PuffsMS">The velocity that venting and thrusters add to each axis in an hour.</param>
internal readonly record struct Disturbance(double Gravity, double PuffsMS)
{
    /// <summary>The fall in deviance that is needed to prefer one model to another. Chance gives it once in forty fits.</summary>
    public const double Evidence = 4;

    public const double ApolloPuffsMS = 0.03;

    /// <summary>What those harmonics add to each axis of gravity at the surface, as a share of it.</summary>
    private const double EarthRoughness = 6e-6, MoonRoughness = 1.5e-4;

    /// <summary>Too small to move anything, and large enough to divide by.</summary>
    private const double LeastKmS2 = 1e-15;

    private static readonly double[] GravityLevels = [1, 3];

    /// <summary>The last is a burn's.</summary>
    private static readonly double[] PuffLevelsMS = [0, 3e-4, 1e-3, 3e-3, 0.01, ApolloPuffsMS, 0.1, 0.3];

    public static Disturbance Expected => new(Gravity: 1, PuffsMS: 0);

    public bool IsExcessive => PuffsMS == PuffLevelsMS[^1];

    /// <summary>The level under which the data are likeliest: first of the puffs, and then of gravity.</summary>
    public Disturbance Likeliest(Func<Disturbance, double> deviance)
    {
        double Score(Disturbance level) => deviance(level)
            + (level.PuffsMS == Expected.PuffsMS ? 0 : Evidence) + (level.Gravity == Expected.Gravity ? 0 : Evidence);

        double gravity = Gravity;
        Disturbance puffs = PuffLevelsMS.Select(level => new Disturbance(gravity, level)).MinBy(Score);
        return GravityLevels.Select(level => puffs with { Gravity = level }).MinBy(Score);
    }

    /// <summary>One sigma of the mean acceleration in a step, on each axis.</summary>
    public double SigmaKmS2(ArcStep step)
    {
        // The third degree is the first that is left out, and its pull lasts for about half a radian of orbit.
        RulingBody body = step.Ruler;
        double closeness = Math.Min(1, body.RadiusKm / body.DistanceKm), squared = closeness * closeness;
        double pullKmS2 = Gravity * (body.Body == Body.Earth ? EarthRoughness : MoonRoughness)
            * body.GmKm3S2 / (body.RadiusKm * body.RadiusKm) * squared * squared * closeness;
        double densityKm2S3 = pullKmS2 * pullKmS2 * body.SecondsPerRadian / 2 + PuffsMS * PuffsMS / 1e6 / 3600;
        return Math.Max(LeastKmS2, Math.Sqrt(densityKm2S3 / step.Seconds));
    }
}
