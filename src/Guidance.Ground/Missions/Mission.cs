using Guidance.Core.Messages;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>A mission file with every default filled in.</summary>
/// <param name="Name">The user's own text.</param>
/// <param name="Description">The user's own text; may be empty.</param>
/// <param name="Plan">What the computer will be told, but for the count of sky segments.</param>
/// <param name="Sensors">Which measurements the world supplies. Their noise is in the plan.</param>
/// <param name="Dispersions">How far the truth strays from the plan.</param>
public sealed record Mission(string Name, string Description, MissionLoad Plan, SensorChoice Sensors, Dispersions Dispersions)
{
    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Epoch.FromJ2000(Plan.EpochSinceJ2000);

    public StateVector Start => new(Epoch, Vector3d.SiOf(Plan.Start.Position) / 1000, Vector3d.SiOf(Plan.Start.Velocity) / 1000);

    /// <summary>The trajectory file that the start was read from, which no output may replace.</summary>
    public string? StartFile { get; init; }

    /// <summary>What had to be assumed in reading that file.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Where the file gives its start, for a fault that shows only against an ephemeris.</summary>
    internal (string? File, int? Line) StartPlace { get; init; }
}

/// <summary>Which measurements reach the computer, besides its accelerometer's.</summary>
/// <param name="StateFixes">Position and velocity fixes.</param>
/// <param name="Tracking">Range and range rate from the plan's three stations.</param>
/// <param name="Sightings">Directions to the Earth and the Moon.</param>
/// <param name="ElevationMaskRadians">A station hears nothing below this.</param>
public sealed record SensorChoice(bool StateFixes, bool Tracking, bool Sightings, double ElevationMaskRadians);

/// <summary>One-sigma errors of the true world. A share is a fraction of the planned value.</summary>
public sealed record Dispersions(
    double ThrustShare,
    double IspShare,
    double PointingRadians,
    double TailOffShare,
    double MassShare,
    double VentingMS2,
    double SunlightShare);
