using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;

namespace Guidance.Cli.Studies.Catalogue;

/// <summary>The fixed Earth and the Moon of Milner's report.</summary>
internal static class MilnerWorld
{
    public const double Gravitation = 6.67e-11;
    public const double MoonDistanceM = 384_400_000;

    public static Body Earth { get; } = Constants.Earth with { MassKg = 5.97e24, IsFixed = true };

    public static double EarthGm => Gravitation * Earth.MassKg;

    public static Body Moon(double velocityFactor) =>
        (Constants.Moon with { MassKg = 7.35e22 }).At(MoonDistanceM, velocityFactor * Math.Sqrt(EarthGm / MoonDistanceM));

    public static Input<double[]> VelocityFactors(string fallback) =>
        Input.ListOf(Input.Number("--velocity-factor", fallback, 0, 100, "The Moon's first speed over its circular speed."));
}
