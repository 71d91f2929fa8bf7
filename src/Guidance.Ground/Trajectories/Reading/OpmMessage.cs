using System.Text.RegularExpressions;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The keywords of an OPM, in either notation.</summary>
internal sealed partial class OpmMessage(TrajectoryBuilder builder)
{
    private const int MostManoeuvres = 1000;

    private readonly CcsdsMetadata metadata = new(builder);
    private readonly CcsdsValues state = new("state vector");
    private readonly CcsdsValues elements = new("set of Keplerian elements");
    private readonly List<CcsdsValues> manoeuvres = [];

    public void Set(string key, string value, string? unit, int line)
    {
        if (CcsdsValues.IsOfState(key) || key is "MASS" or "SOLAR_RAD_AREA" or "SOLAR_RAD_COEFF")
        {
            state.Set(key, value, unit, line);
        }
        else if (ElementKey().IsMatch(key))
        {
            elements.Set(key, value, unit, line);
        }
        else if (ManoeuvreKey().IsMatch(key))
        {
            if (manoeuvres.Count == 0 || manoeuvres[^1].Has(key))
                manoeuvres.Add(new("manoeuvre"));
            if (manoeuvres.Count > MostManoeuvres)
                throw new InputException($"the file holds more than the limit of {MostManoeuvres} manoeuvres");
            manoeuvres[^1].Set(key, value, unit, line);
        }
        else if (!metadata.Set(key, value, line) && !UnusedKey().IsMatch(key))
        {
            throw CcsdsMetadata.Unknown(key);
        }
    }

    public void Finish()
    {
        Coordinates coordinates = metadata.BeginSegment();
        Epoch epoch = Time(state, "EPOCH");
        var (positionKm, velocityKmS) = state.Has("X") || state.Has("X_DOT") || !elements.Has("SEMI_MAJOR_AXIS")
            ? (state.PositionKm, state.VelocityKmS)
            : FromElements(coordinates);
        builder.Add(epoch, positionKm, velocityKmS);
        builder.MassKg = state.Has("MASS") ? state.Number("MASS", "kg") : null;
        if (builder.MassKg > 0 && state.Has("SOLAR_RAD_AREA") && state.Has("SOLAR_RAD_COEFF"))
        {
            builder.SunlightAreaM2PerKg =
                state.Read("SOLAR_RAD_COEFF", Numbers.Parse) * state.Number("SOLAR_RAD_AREA", "m**2") / builder.MassKg.Value;
        }
        foreach (var (index, values) in manoeuvres.Index())
            builder.Manoeuvres.Add(ReadManoeuvre($"manoeuvre {index + 1}", values, coordinates.Centre));
    }

    private static PlannedBurn InFrame(PlannedBurn burn, string frame, Centre centre) => Coordinates.Key(frame) switch
    {
        "RTN" or "RSW" or "RIC" or "QSW" or "TNW" when centre == Centre.Barycentre =>
            throw new InputException("a frame of the orbit about the barycentre is not supported"),
        "RTN" or "RSW" or "RIC" or "QSW" => burn with { Frame = ManoeuvreFrame.Rtn, AboutMoon = centre == Centre.Moon },
        "TNW" => burn with { Frame = ManoeuvreFrame.Tnw, AboutMoon = centre == Centre.Moon },
        _ => Coordinates.FindFrame(frame) is { } axes
            ? burn with { DeltaVKmS = new Coordinates(Frame: axes).AxesAt(burn.Ignition).ToIcrf(burn.DeltaVKmS) }
            : throw Coordinates.Unsupported("frame", frame, "RTN, RSW, TNW, or a frame that a state can be in"),
    };

    [GeneratedRegex("^MAN_(EPOCH_IGNITION|DURATION|DELTA_MASS|REF_FRAME|DV_[123])$")]
    private static partial Regex ManoeuvreKey();

    [GeneratedRegex("^(SEMI_MAJOR_AXIS|ECCENTRICITY|INCLINATION|RA_OF_ASC_NODE|ARG_OF_PERICENTER|(TRUE|MEAN)_ANOMALY|GM)$")]
    private static partial Regex ElementKey();

    /// <summary>Drag and covariance are not used.</summary>
    [GeneratedRegex("^(DRAG_(AREA|COEFF)|COV_REF_FRAME|C[XYZ](_DOT)?_[XYZ](_DOT)?)$")]
    private static partial Regex UnusedKey();

    /// <summary>The standard has the elements repeat the state vector, but some writers give them alone.</summary>
    private (Vector3d PositionKm, Vector3d VelocityKmS) FromElements(Coordinates coordinates)
    {
        if (coordinates is { Frame: Frame.EarthFixed } or { Centre: Centre.Barycentre })
            throw new InputException("the OPM has no state vector, and elements need inertial axes about the Earth or the Moon");
        double ownGm = coordinates.Centre == Centre.Earth ? Earth.GmKm3S2 : Moon.GmKm3S2;
        double gm = elements.Has("GM") ? elements.Number("GM", "km**3/s**2") : ownGm;
        if (!(Math.Abs(gm / ownGm - 1) < 0.02))
            throw elements.Error("GM", $"it is not the {coordinates.Centre}'s, in km**3/s**2");
        double eccentricity = elements.Read("ECCENTRICITY", Numbers.Parse);
        double anomaly = elements.Has("MEAN_ANOMALY") && !elements.Has("TRUE_ANOMALY")
            ? KeplerianElements.TrueAnomalyOf(Angle("MEAN_ANOMALY"), eccentricity)
            : Angle("TRUE_ANOMALY");
        builder.Warn("the OPM has no state vector; one is worked out from its Keplerian elements");
        return new KeplerianElements(
            elements.Number("SEMI_MAJOR_AXIS", "km"), eccentricity, Angle("INCLINATION"), Angle("RA_OF_ASC_NODE"),
            Angle("ARG_OF_PERICENTER"), anomaly).ToCartesian(gm);

        double Angle(string key) => elements.Number(key, "deg") * PortableMath.RadiansPerDegree;
    }

    private PlannedBurn ReadManoeuvre(string name, CcsdsValues values, Centre centre)
    {
        var burn = new PlannedBurn(
            name, Time(values, "MAN_EPOCH_IGNITION"), values.Number("MAN_DURATION", "s"), values.Number("MAN_DELTA_MASS", "kg"),
            values.Vector("MAN_DV_1", "MAN_DV_2", "MAN_DV_3", "km/s"));
        if (burn.DurationS is < 0 or > 1e9)
            throw values.Error("MAN_DURATION", "it is negative or endless");
        return values.Read("MAN_REF_FRAME", frame => InFrame(burn, frame, centre));
    }

    private Epoch Time(CcsdsValues values, string key)
    {
        TimeScale scale = metadata.Scale;
        return values.Read(key, text => Epoch.Parse(text, scale));
    }
}
