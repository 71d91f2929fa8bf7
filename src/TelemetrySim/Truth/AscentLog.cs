using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Launching;
using Guidance.Ground.Orbits;

namespace TelemetrySim.Truth;

/// <summary>The true state when a stage's engines stopped.</summary>
/// <param name="Stage">From 1.</param>
/// <param name="HeightKm">Above the ellipsoid.</param>
/// <param name="SpeedMS">Inertial.</param>
public sealed record StageCutoff(
    int Stage, Duration Time, double HeightKm, double SpeedMS, double FlightPathAngleDeg, double MassKg);

/// <summary>The true orbit that an ascent reached, osculating, once the thrust had died away.</summary>
/// <param name="Time">Of the last cutoff.</param>
/// <param name="PerigeeAltitudeKm">Above the equatorial radius, as is the apogee.</param>
/// <param name="InclinationDeg">To the equator of date.</param>
/// <param name="MassKg">Of the vehicle alone.</param>
public sealed record OrbitInsertion(
    Duration Time, double PerigeeAltitudeKm, double ApogeeAltitudeKm, double InclinationDeg, double MassKg);

/// <summary>What was left when an engine of the launcher stopped.</summary>
internal sealed record AscentLoss(TrueState State, IReadOnlyList<StageLeft> Stages);

/// <summary>The milestones of an ascent.</summary>
internal sealed class AscentLog
{
    private readonly List<StageCutoff> cutoffs = [];

    public IReadOnlyList<StageCutoff> Cutoffs => cutoffs;

    public OrbitInsertion? Insertion { get; private set; }

    /// <summary>The latest.</summary>
    public AscentLoss? Loss { get; set; }

    public void NoteCutoff(int stage, Duration time, in TrueState state, Weather weather) => cutoffs.Add(new(
        stage + 1, time, weather.At(time.Seconds, state).HeightM / 1000, state.VelocityMS.Length,
        PortableMath.Asin(state.PositionM.Unit.Dot(state.VelocityMS.Unit)) / PortableMath.RadiansPerDegree, state.MassKg));

    /// <param name="north">The Earth's axis.</param>
    public void NoteRelease(in TrueState state, Vector3d north)
    {
        var orbit = new Conic(Earth.GmKm3S2, state.PositionM / 1000, state.VelocityMS / 1000);
        Insertion = new(
            cutoffs.LastOrDefault()?.Time ?? default, orbit.PeriapsisRadius - Earth.EquatorialRadiusKm,
            orbit.SemiLatusRectum / (1 - orbit.Eccentricity.Length) - Earth.EquatorialRadiusKm,
            orbit.InclinationTo(north) / PortableMath.RadiansPerDegree, state.MassKg);
    }
}
