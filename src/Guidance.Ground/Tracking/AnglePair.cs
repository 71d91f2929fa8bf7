using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Reading;

namespace Guidance.Ground.Tracking;

/// <summary>The kinds of ANGLE_TYPE in a TDM.</summary>
internal enum AngleType
{
    AzEl,
    RaDec,
    XEYN,
    XSYE,
}

/// <summary>What two angles mean. The first is a longitude about some pole, and the second a latitude.</summary>
/// <param name="Frame">Of right ascension and declination.</param>
internal readonly record struct AnglePair(AngleType Type, Frame Frame = Frame.Icrf)
{
    public string Name(Observable angle) => Type switch
    {
        AngleType.AzEl => angle == Observable.Angle1 ? "azimuth" : "elevation",
        AngleType.RaDec => angle == Observable.Angle1 ? "right ascension" : "declination",
        _ => angle == Observable.Angle1 ? "X angle" : "Y angle",
    };

    /// <param name="axes">From <see cref="AxesAt"/>.</param>
    public static (double FirstDeg, double SecondDeg) Of(Vector3d sight, Axes axes)
    {
        var (x, y, z) = axes.FromIcrf(sight);
        return (
            PortableMath.Atan2(y, x) / PortableMath.RadiansPerDegree,
            PortableMath.Atan2(z, Math.Sqrt(x * x + y * y)) / PortableMath.RadiansPerDegree);
    }

    /// <summary>The unit vectors on the sky along which the first and the second grow, in the ICRF.</summary>
    public static (Vector3d First, Vector3d Second) Directions(Vector3d unitSight, Axes axes)
    {
        Vector3d local = axes.FromIcrf(unitSight), across = new Vector3d(0, 0, 1).Cross(local).Unit;
        return (axes.ToIcrf(across), axes.ToIcrf(local.Cross(across)));
    }

    /// <summary>A unit vector, moved by small angles on the sky in the ways that the first and the second grow.</summary>
    public Vector3d Turned(Vector3d sight, GroundStation station, Epoch epoch, double firstDeg, double secondDeg)
    {
        var (first, second) = Directions(sight, AxesAt(station, epoch));
        return (sight + (first * firstDeg + second * secondDeg) * PortableMath.RadiansPerDegree).Unit;
    }

    /// <summary>Where the first angle is 0, where it is 90 degrees, and the pole. Azimuth's are left-handed.</summary>
    public Axes AxesAt(GroundStation station, Epoch epoch)
    {
        if (Type == AngleType.RaDec)
            return new Coordinates(Frame: Frame).AxesAt(epoch);
        (Axes earth, Axes horizon) = (Earth.Fixed(epoch), station.Horizon);
        (Vector3d east, Vector3d north, Vector3d up) =
            (earth.ToIcrf(horizon.X), earth.ToIcrf(horizon.Y), earth.ToIcrf(horizon.Z));
        return Type switch
        {
            AngleType.AzEl => new(north, east, up),
            AngleType.XEYN => new(up, east, north),
            _ => new(up, -north, east),
        };
    }
}
