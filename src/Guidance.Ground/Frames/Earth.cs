using Guidance.Core.Units;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Ground.Frames;

/// <summary>
/// The Earth's shape (WGS 84) and orientation (IAU 2006 precession, IAU 2000 nutation). The Earth-fixed axes take UT1 as
/// UTC and leave out polar motion, which can misplace a point on the equator by 420 m and 15 m.
/// </summary>
internal static class Earth
{
    public const double EquatorialRadiusKm = Physical.EarthRadiusKm;
    public const double GmKm3S2 = Physical.EarthGmKm3S2;
    public const double Flattening = 1 / Physical.EarthInverseFlattening;
    public const double SpinRadiansPerSecond = Physical.EarthRadiansPerSecond;

    internal const double RadiansPerArcsecond = PortableMath.RadiansPerDegree / 3600;

    internal static Conic Orbit(StateVector state) => new(GmKm3S2, state.PositionKm, state.VelocityKmS);

    /// <summary>How far the flattening turns an orbit's node east in one revolution. A prograde orbit's goes west.</summary>
    internal static double NodeRadiansPerRevolution(double semiLatusRectumKm, double cosInclination)
    {
        double share = EquatorialRadiusKm / semiLatusRectumKm;
        return -1.5 * Physical.EarthJ2 * share * share * cosInclination * Math.Tau;
    }

    /// <summary>The mean equator and equinox of date.</summary>
    public static Axes MeanOfDate(Epoch epoch) => Equator(epoch.TdbCenturies, default);

    /// <summary>The true equator and equinox of date. Its Z is the true pole.</summary>
    public static Axes TrueOfDate(Epoch epoch) => Equator(epoch.TdbCenturies, Nutation.Arcseconds(epoch.TdbCenturies));

    /// <summary>The true equator and mean equinox, in which two-line elements are propagated.</summary>
    public static Axes Teme(Epoch epoch)
    {
        double t = epoch.TdbCenturies;
        var nutation = Nutation.Arcseconds(t);
        return Equator(t, nutation).TurnedAboutZ(EquationOfEquinoxesArcseconds(t, nutation.Longitude) * RadiansPerArcsecond);
    }

    /// <summary>X is in the Greenwich meridian and Z is the true pole.</summary>
    public static Axes Fixed(Epoch epoch)
    {
        double t = epoch.TdbCenturies;
        var nutation = Nutation.Arcseconds(t);
        double precession = 0.014506 + t * (4612.156534 + t * 1.3915817);
        double equinoxes = EquationOfEquinoxesArcseconds(t, nutation.Longitude);
        return Equator(t, nutation).TurnedAboutZ(RotationAngle(epoch) + (precession + equinoxes) * RadiansPerArcsecond);
    }

    /// <summary>Turns the axes, and adds the velocity that the Earth's spin gives.</summary>
    public static StateVector FixedToIcrf(StateVector earthFixed)
    {
        Vector3d carried = new Vector3d(0, 0, SpinRadiansPerSecond).Cross(earthFixed.PositionKm);
        return Fixed(earthFixed.Epoch).ToIcrf(earthFixed with { VelocityKmS = earthFixed.VelocityKmS + carried });
    }

    /// <summary>The acceleration of a coasting craft in the Earth-fixed frame, with the Earth as a point.</summary>
    public static Vector3d FreeFallKmS2(Vector3d earthFixedKm, Vector3d earthFixedKmS)
    {
        var spin = new Vector3d(0, 0, SpinRadiansPerSecond);
        Vector3d gravity = earthFixedKm.Unit * (-GmKm3S2 / earthFixedKm.Dot(earthFixedKm));
        return gravity - spin.Cross(2 * earthFixedKmS + spin.Cross(earthFixedKm));
    }

    /// <summary>The Earth-fixed position of a place given by geodetic latitude, east longitude and height.</summary>
    public static Vector3d PlaceKm(double latitudeRadians, double longitudeRadians, double heightKm)
    {
        const double squaredAxisRatio = (1 - Flattening) * (1 - Flattening);
        var (sinLatitude, cosLatitude) = PortableMath.SinCos(latitudeRadians);
        var (sinLongitude, cosLongitude) = PortableMath.SinCos(longitudeRadians);
        double normalKm = EquatorialRadiusKm / Math.Sqrt(1 - (1 - squaredAxisRatio) * sinLatitude * sinLatitude);
        double fromAxisKm = (normalKm + heightKm) * cosLatitude;
        return new(fromAxisKm * cosLongitude, fromAxisKm * sinLongitude, (normalKm * squaredAxisRatio + heightKm) * sinLatitude);
    }

    /// <summary>The Earth-fixed components of a vector that is given east, north and up at a geodetic place.</summary>
    public static Vector3d FromEastNorthUp(Vector3d local, double latitudeRadians, double longitudeRadians) =>
        Axes.Icrf.TurnedAboutZ(longitudeRadians + Math.PI / 2).TurnedAboutX(Math.PI / 2 - latitudeRadians).ToIcrf(local);

    /// <summary>The inverse of <see cref="PlaceKm"/>, by one step of Bowring's method: good to a centimetre in the air.</summary>
    public static (double LatitudeRadians, double LongitudeRadians, double HeightKm) Geodetic(Vector3d earthFixedKm)
    {
        const double axisRatio = 1 - Flattening, focalKm = EquatorialRadiusKm * (1 - axisRatio * axisRatio);
        (double x, double y, double z) = earthFixedKm;
        double fromAxisKm = Math.Sqrt(x * x + y * y);
        Vector3d reduced = new Vector3d(fromAxisKm * axisRatio, 0, z).Unit;
        Vector3d up = new Vector3d(
            fromAxisKm - focalKm * reduced.X * reduced.X * reduced.X, 0,
            z + focalKm / axisRatio * reduced.Z * reduced.Z * reduced.Z).Unit;
        double surfaceKm = EquatorialRadiusKm * Math.Sqrt(up.X * up.X + axisRatio * axisRatio * up.Z * up.Z);
        return (PortableMath.Atan2(up.Z, up.X), PortableMath.Atan2(y, x), fromAxisKm * up.X + z * up.Z - surfaceKm);
    }

    /// <summary>The direction, clockwise from north, in the geocentric horizontal of a place. Both are Earth-fixed.</summary>
    /// <param name="longitudeRadians">The place's, which tells north from east even at a pole.</param>
    internal static Vector3d Heading(Vector3d placeKm, double longitudeRadians, double headingRadians)
    {
        Vector3d east = Axes.Icrf.TurnedAboutZ(longitudeRadians).Y;
        var (sin, cos) = PortableMath.SinCos(headingRadians);
        return placeKm.Unit.Cross(east) * cos + east * sin;
    }

    /// <summary>By the Fukushima-Williams angles, which include the bias between the ICRF and the J2000 equator.</summary>
    private static Axes Equator(double t, (double Longitude, double Obliquity) nutation)
    {
        double gamma = -0.052928 + t * (10.556378 + t * (0.4932044 - t * 0.00031238));
        double phi = 84_381.412819 + t * (-46.811016 + t * (0.0511268 + t * 0.00053289));
        double psi = -0.041775 + t * (5038.481484 + t * (1.5584175 - t * 0.00018522));
        return Axes.Icrf
            .TurnedAboutZ(gamma * RadiansPerArcsecond)
            .TurnedAboutX(phi * RadiansPerArcsecond)
            .TurnedAboutZ(-(psi + nutation.Longitude) * RadiansPerArcsecond)
            .TurnedAboutX(-(MeanObliquityArcseconds(t) + nutation.Obliquity) * RadiansPerArcsecond);
    }

    private static double EquationOfEquinoxesArcseconds(double t, double nutationInLongitude) =>
        nutationInLongitude * PortableMath.Cos(MeanObliquityArcseconds(t) * RadiansPerArcsecond);

    private static double MeanObliquityArcseconds(double t) => 84_381.406 + t * (-46.836769 + t * (-0.0001831 + t * 0.0020034));

    private static double RotationAngle(Epoch epoch)
    {
        // Whole days are whole turns, and are left out to keep the digits.
        ClockReading utc = Clocks.Read(epoch, TimeScale.Utc);
        double sinceNoon = (double)utc.Nanosecond / ClockReading.NanosecondsPerDay - 0.5;
        return Math.Tau * ((0.7790572732640 + sinceNoon + Physical.EarthExtraTurnsPerDay * utc.DaysSinceJ2000) % 1);
    }
}
