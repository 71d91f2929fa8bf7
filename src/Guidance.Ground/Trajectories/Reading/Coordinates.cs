using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

internal enum Centre
{
    Earth,
    Moon,
    Barycentre,
    Sun,
}

internal enum Frame
{
    Icrf,
    Ecliptic,
    MeanOfDate,
    TrueOfDate,
    Teme,
    EarthFixed,
}

/// <summary>What a file's numbers are relative to, and the names that files give to such things.</summary>
/// <param name="FrameEpoch">Freezes a frame of date.</param>
internal sealed record Coordinates(Centre Centre = Centre.Earth, Frame Frame = Frame.Icrf, Epoch? FrameEpoch = null)
{
    private const double EarthMoonMassRatio = 81.30056;

    public static Centre CentreNamed(string name) => Key(name) switch
    {
        "EARTH" or "399" => Centre.Earth,
        "MOON" or "LUNA" or "301" => Centre.Moon,
        "EARTHMOONBARYCENTER" or "EARTHMOONBARYCENTRE" or "EARTHBARYCENTER" or "EMB" or "3" => Centre.Barycentre,
        _ => throw Unsupported("centre", name, "the Earth, the Moon or their barycentre"),
    };

    public static Frame FrameNamed(string name) => FindFrame(name)
        ?? throw Unsupported("frame", name, "ICRF, GCRF, EME2000, J2000, ECLIPJ2000, MOD, TOD, TEME or ITRF");

    public static Frame? FindFrame(string name) => Key(name) switch
    {
        "ICRF" or "ICRF1" or "ICRF2" or "ICRF3" or "ICRS" or "GCRF" or "GCRS" or "EME2000" or "J2000" or "MJ2000EQ" => Frame.Icrf,
        "ECLIPJ2000" or "ECLIPTIC" or "ECLIPTICJ2000" or "J2000ECLIPTIC" or "MJ2000EC" => Frame.Ecliptic,
        "MOD" or "MEANOFDATE" or "MODEARTH" or "MODEQ" => Frame.MeanOfDate,
        "TOD" or "TRUEOFDATE" or "TODEARTH" or "TODEQ" => Frame.TrueOfDate,
        "TEME" or "TEMEOFDATE" => Frame.Teme,
        "ECEF" or "ECF" or "EARTHFIXED" or "EFG" or "TDR" or "GRC" or "GTOD" or "ITRS" or "WGS84" => Frame.EarthFixed,
        ['I', 'T', 'R', 'F', .. var year] when year.All(char.IsAsciiDigit) => Frame.EarthFixed,
        _ => null,
    };

    /// <summary>
    /// A coordinate system as GMAT and STK name one: EarthMJ2000Eq, Moon J2000, Fixed. About the Moon, axes that are fixed,
    /// inertial or of date are its own, and are not known here.
    /// </summary>
    public static Coordinates? FindSystem(string name) => Key(name) switch
    {
        ['E', 'A', 'R', 'T', 'H', .. var axes] => FindSystem(axes),
        "FIXED" => new(Frame: Frame.EarthFixed),
        "INERTIAL" or "ECI" or "J2000ECI" or "ECIJ2000" => new(),
        (['M', 'O', 'O', 'N', ..] or ['L', 'U', 'N', 'A', ..]) and var key =>
            FindFrame(key[4..]) is { } frame and (Frame.Icrf or Frame.Ecliptic) ? new(Centre.Moon, frame) : null,
        var axes => FindFrame(axes) is { } frame ? new(Frame: frame) : null,
    };

    public static TimeScale ScaleNamed(string name) =>
        FindScale(name) ?? throw Unsupported("time system", name, "UTC, TAI, TT, TDB or GPS");

    public static TimeScale? FindScale(string name) => Key(name) switch
    {
        "UTC" => TimeScale.Utc,
        "TAI" => TimeScale.Tai,
        "TT" or "TDT" => TimeScale.Tt,
        "TDB" => TimeScale.Tdb,
        "GPS" or "GPST" => TimeScale.Gps,
        _ => null,
    };

    /// <summary>A name without its case, spaces and punctuation.</summary>
    public static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    public static InputException Unsupported(string what, string name, string choices) =>
        new($"the {what} {UserText.Quoted(name)} is not supported; it must be {choices}");

    public Axes AxesAt(Epoch epoch) => Frame switch
    {
        Frame.Ecliptic => Axes.EclipticJ2000,
        Frame.MeanOfDate => Earth.MeanOfDate(FrameEpoch ?? epoch),
        Frame.TrueOfDate => Earth.TrueOfDate(FrameEpoch ?? epoch),
        Frame.Teme => Earth.Teme(FrameEpoch ?? epoch),
        Frame.EarthFixed => Earth.Fixed(epoch),
        _ => Axes.Icrf,
    };

    public StateVector ToEarthIcrf(StateVector given, Ephemeris ephemeris)
    {
        StateVector state = Frame == Frame.EarthFixed ? Earth.FixedToIcrf(given) : AxesAt(given.Epoch).ToIcrf(given);
        if (Centre == Centre.Earth)
            return state;
        StateVector body = Centre == Centre.Sun ? ephemeris.SunState(state.Epoch) : ephemeris.MoonState(state.Epoch);
        double share = Centre == Centre.Barycentre ? 1 / (1 + EarthMoonMassRatio) : 1;
        return new(state.Epoch, state.PositionKm + body.PositionKm * share, state.VelocityKmS + body.VelocityKmS * share);
    }
}
