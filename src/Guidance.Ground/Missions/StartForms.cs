using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Missions;

/// <summary>A start state, with the keys to blame if it is in the wrong place or on the wrong path.</summary>
internal sealed record GivenState(StateVector State, Setting Place, Setting Motion);

/// <summary>The ways in which [start] can spell out a state.</summary>
internal static class StartForms
{
    private static readonly string[] Angles = ["inclination", "node", "true_anomaly"];
    private static readonly Bounds Altitudes = new("0 km", "1490000 km"), LunarAltitudes = new("1 km", "50000 km");
    private static readonly Bounds Turns = new("-360 deg", "360 deg"), HalfTurn = new("0 deg", "180 deg");
    private static readonly Bounds Elevations = new("-90 deg", "90 deg"), Speeds = new("0 km/s", "20 km/s");

    private static readonly Form[] Forms =
    [
        new(["position", "velocity"], (start, epoch, _) => FromVectors(start, epoch)),
        new(["perigee_altitude", "apogee_altitude", "argument_of_perigee", .. Angles], (start, epoch, _) =>
            FromElements(start, epoch, "gee", Altitudes, Earth.EquatorialRadiusKm, Earth.GmKm3S2)),
        new(["perilune_altitude", "apolune_altitude", "argument_of_perilune", .. Angles], FromLunarElements),
        new(["latitude", "longitude", "altitude", "speed", "flight_path_angle", "heading"], (start, epoch, _) =>
            FromGroundTrack(start, epoch)),
    ];

    public static string[] Keys { get; } = [.. Forms.SelectMany(form => form.Keys).Distinct()];

    /// <summary>The form is the one that has all the keys given.</summary>
    public static GivenState Read(Section start, Epoch epoch, Ephemeris ephemeris)
    {
        string[] given = [.. start.Settings.Keys.Intersect(Keys)];
        foreach (var (index, key) in given.Index())
        {
            foreach (string earlier in given[..index].Where(earlier => !Forms.Any(form => form.Has(earlier, key))))
                start.Exclusive(earlier, key);
        }

        return Forms.First(form => form.Has(given)).Read(start, epoch, ephemeris);
    }

    private static GivenState FromVectors(Section start, Epoch epoch)
    {
        (Setting position, Setting velocity) = (start.Required("position"), start.Required("velocity"));
        return new(
            new(epoch, position.AsVector(StartTable.Position) / 1000, velocity.AsVector(StartTable.Velocity) / 1000),
            position, velocity);
    }

    /// <summary>Osculating, in the axes that the angles are measured in.</summary>
    /// <param name="body">How the names of its apsides end.</param>
    private static GivenState FromElements(
        Section start, Epoch epoch, string body, Bounds altitudes, double radiusKm, double gmKm3S2)
    {
        Setting low = start.Required($"peri{body}_altitude"), high = start[$"apo{body}_altitude"] ?? low;
        (double lowKm, double highKm) = (radiusKm + altitudes.Read(low) / 1000, radiusKm + altitudes.Read(high) / 1000);
        if (highKm < lowKm)
            throw high.Fault($"is below {low.Name}");

        var (positionKm, velocityKmS) = new KeplerianElements(
            (lowKm + highKm) / 2, (highKm - lowKm) / (highKm + lowKm), start.Si("inclination", HalfTurn),
            start.Si("node", Turns, 0), start.Si($"argument_of_peri{body}", Turns, 0), start.Si("true_anomaly", Turns, 0))
            .ToCartesian(gmKm3S2);
        return new(new(epoch, positionKm, velocityKmS), low, high);
    }

    /// <summary>Against the lunar equator and prime meridian as they stand at the epoch.</summary>
    private static GivenState FromLunarElements(Section start, Epoch epoch, Ephemeris ephemeris)
    {
        GivenState given = FromElements(start, epoch, "lune", LunarAltitudes, Moon.RadiusKm, Moon.GmKm3S2);
        if (!ephemeris.Covers(epoch, epoch))
            throw start.Required("epoch").Fault($"is outside the ephemeris: {ephemeris.DescribeCoverage()}");

        (StateVector moon, StateVector craft) = (ephemeris.MoonState(epoch), Moon.Fixed(epoch).ToIcrf(given.State));
        return given with { State = new(epoch, moon.PositionKm + craft.PositionKm, moon.VelocityKmS + craft.VelocityKmS) };
    }

    /// <summary>As Apollo's reports have it: a geodetic place, and an inertial velocity from the geocentric horizontal.</summary>
    private static GivenState FromGroundTrack(Section start, Epoch epoch)
    {
        (double latitude, double longitude) = (start.Si("latitude", Elevations), start.Si("longitude", Turns));
        Vector3d placeKm = Earth.PlaceKm(latitude, longitude, start.Si("altitude", Altitudes) / 1000);
        double speedKmS = start.Si("speed", Speeds) / 1000;
        var slope = PortableMath.SinCos(start.Si("flight_path_angle", Elevations));
        Vector3d level = Earth.Heading(placeKm, longitude, start.Si("heading", Turns));
        var earthFixedAxes = new StateVector(epoch, placeKm, (level * slope.Cos + placeKm.Unit * slope.Sin) * speedKmS);
        return new(Earth.Fixed(epoch).ToIcrf(earthFixedAxes), start.Required("altitude"), start.Required("speed"));
    }

    private sealed record Form(string[] Keys, Func<Section, Epoch, Ephemeris, GivenState> Read)
    {
        public bool Has(params string[] keys) => keys.All(Keys.Contains);
    }
}
