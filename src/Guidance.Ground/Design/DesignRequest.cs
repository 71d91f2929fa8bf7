using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;

namespace Guidance.Ground.Design;

internal enum MissionKind
{
    /// <summary>Ends at perilune.</summary>
    Flyby,

    /// <summary>Round the Moon and home, with no burn there.</summary>
    FreeReturn,

    /// <summary>Ends in a circular lunar orbit.</summary>
    Orbit,

    /// <summary>A stay in that orbit, and home.</summary>
    OrbitAndReturn,

    /// <summary>Ends on the surface, at full speed.</summary>
    Impact,
}

/// <summary>The launch azimuths that a range allows, clockwise from north.</summary>
internal readonly record struct AzimuthSector(double FirstDeg, double LastDeg)
{
    private const double HalfWidthDeg = 18;

    /// <summary>Apollo's, from Cape Kennedy.</summary>
    public static AzimuthSector Eastward { get; } = About(90);

    public double MiddleDeg => (FirstDeg + LastDeg) / 2;

    public static AzimuthSector About(double azimuthDeg) => new(azimuthDeg - HalfWidthDeg, azimuthDeg + HalfWidthDeg);

    public bool Holds(double azimuthDeg) => azimuthDeg >= FirstDeg && azimuthDeg <= LastDeg;
}

/// <summary>The mission that a user wants, from a site and no earlier than a time.</summary>
internal sealed record DesignRequest(LaunchSite Site, Epoch After)
{
    public string Name { get; init; } = "mission";

    public MissionKind Kind { get; init; } = MissionKind.Orbit;

    /// <summary>The launch azimuth to fly. With none, the one nearest the middle of the sector that a window offers.</summary>
    public double? AzimuthDeg { get; init; }

    /// <summary>What opens and closes a window. With none: eastward, or about an azimuth that is not.</summary>
    public AzimuthSector? Sector { get; init; }

    /// <summary>The time of perilune or impact. With none, it is <see cref="Transfer"/> after lift-off.</summary>
    public Epoch? Arrival { get; init; }

    /// <summary>From lift-off to arrival. A free return takes it only as a first guess.</summary>
    public Duration Transfer { get; init; } = Duration.FromSeconds(76 * 3600);

    /// <summary>How long a span to list the windows of, from the opening of the first.</summary>
    public Duration Span { get; init; } = Duration.FromSeconds(Epoch.SecondsPerDay);

    public double ParkingAltitudeKm { get; init; } = 185;

    public double PeriluneAltitudeKm { get; init; } = 110;

    /// <summary>To the lunar equator. With none, the pass is retrograde in the plane of the Moon's orbit.</summary>
    public double? InclinationDeg { get; init; }

    /// <summary>Where an impact is to be. By default, near where a craft from the Earth falls vertically.</summary>
    public (double LatitudeDeg, double LongitudeDeg) ImpactSite { get; init; } = (0, -40);

    /// <summary>In lunar orbit.</summary>
    public Duration Stay { get; init; } = Duration.FromSeconds(Epoch.SecondsPerDay);

    /// <summary>A mission whose stage and spacecraft are to fly this one.</summary>
    public Mission Vehicles { get; init; } = BuiltInMissions.Load("apollo8");

    /// <summary>A mission whose [launch] is to carry them from the pad. With none, they start in orbit.</summary>
    public Mission? Launcher { get; init; }

    internal AzimuthSector Allowed => Sector ?? (AzimuthDeg is { } azimuth && !AzimuthSector.Eastward.Holds(azimuth)
        ? AzimuthSector.About(azimuth)
        : AzimuthSector.Eastward);

    internal Epoch ArrivalFor(Epoch liftoff) => Arrival ?? liftoff + Transfer;
}
