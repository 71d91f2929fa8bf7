using Guidance.Core.Integration.Methods;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;

namespace Guidance.Ground.Trajectories.Propagation;

internal sealed record PropagationOptions
{
    private const double MostSunlightAreaM2PerKg = 100;
    private const double MostEvaluations = 1e9;

    public Ephemeris Ephemeris { get; init; } = Ephemeris.BuiltIn;

    public ScalarKind Scalar { get; init; }

    /// <summary>Reflectivity times area over mass.</summary>
    public double SunlightAreaM2PerKg { get; init; }

    public Method Method { get; init; }

    /// <summary>Without one, the method must be able to choose its own steps.</summary>
    public Duration? Step { get; init; }

    public IReadOnlyList<PlannedBurn> Manoeuvres { get; init; } = [];

    /// <summary>At the start. It lets a burn's acceleration grow as the craft lightens.</summary>
    public double? MassKg { get; init; }

    /// <summary>Whether to keep the states on the way, and not only the last.</summary>
    public bool KeepsPath { get; init; }

    /// <summary>The time between kept states. Without one, they come closer together where the path bends.</summary>
    public Duration? Spacing { get; init; }

    internal void Check(double spanSeconds)
    {
        if (SunlightAreaM2PerKg is not (>= 0 and <= MostSunlightAreaM2PerKg))
            throw new InputException(
                $"--srp, or else an OPM's SOLAR_RAD_* over its mass, must be between 0 and {MostSunlightAreaM2PerKg} m2/kg");
        if (Step is null && !Method.IsAdaptive)
            throw new InputException($"{Method} needs a step, such as --step 10s");
        if (spanSeconds / Step?.Seconds * Method.EvaluationsPerStep > MostEvaluations)
            throw new InputException(
                $"a step of {Step} would take more than the limit of {MostEvaluations:N0} force evaluations");
        if (KeepsPath && Spacing is { } spacing)
            Resampling.CheckCount(spanSeconds, spacing);
    }
}
