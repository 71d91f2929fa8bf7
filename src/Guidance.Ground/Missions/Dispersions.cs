namespace Guidance.Ground.Missions;

/// <summary>
/// One-sigma errors of the true world, per axis. A share is a fraction of the planned value. The computer is told none of them.
/// </summary>
public sealed record Dispersions(
    double ThrustShare,
    double IspShare,
    double PointingRadians,
    double TailOffShare,
    double MassShare,
    double VentingMS2,
    double SunlightShare)
{
    public const int LargestScale = 10;

    /// <summary>The mean push forward of a hydrogen stage's vent, over its first hours in orbit.</summary>
    public double BoilOffMS2 { get; init; }

    /// <summary>The size of a small unannounced thrust. One comes each hour on average.</summary>
    public double PuffMS { get; init; }

    public double StationRangeBiasM { get; init; }

    public double StationPositionM { get; init; }

    /// <summary>Between the stations' clock and the craft's, at mission time zero.</summary>
    public double ClockOffsetS { get; init; }

    public double ClockDriftShare { get; init; }

    /// <summary>What an alignment leaves.</summary>
    public double PlatformTiltRadians { get; init; }

    public double PlatformDriftRadiansPerS { get; init; }

    /// <summary>Of the air at 60 km. It is less below and more above.</summary>
    public double DensityShare { get; init; }

    /// <summary>Each level component at the sea, beyond any forecast that the plan allows for. It is stronger aloft.</summary>
    public double WindMS { get; init; }

    /// <summary>Of a capsule's trim. It is added to the ratio, and is no share of it.</summary>
    public double LiftToDrag { get; init; }

    public double CapsuleMassShare { get; init; }

    /// <summary>Those sensors that are not as good, or as bad, as the load says.</summary>
    public SensorErrors Sensors { get; init; } = new();

    /// <summary>Multiplies every error of the truth: these, the sensors' noise, and the error of the start.</summary>
    public double Scale { get; init; } = 1;
}

/// <summary>The true sizes of errors that the load gives a figure for. Each is that figure unless it is set.</summary>
public sealed record SensorErrors
{
    public double? FixPositionM { get; init; }

    public double? FixVelocityMS { get; init; }

    public double? RangeM { get; init; }

    public double? RangeRateMS { get; init; }

    public double? SightingRadians { get; init; }

    public double? AccelerometerBiasMS2 { get; init; }

    public double? AccelerometerScaleShare { get; init; }

    public double? StartPositionM { get; init; }

    public double? StartVelocityMS { get; init; }
}
