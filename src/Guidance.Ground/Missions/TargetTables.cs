using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>What [target], [lunar_orbit] and [return] say, and how far that takes the flight.</summary>
internal sealed record TargetTables(PeriluneTarget Perilune, LunarOrbitTarget? LunarOrbit, EntryTarget Entry, MissionEnd End)
{
    private static readonly string[] Ends = ["perilune", "lunar_orbit", "entry"];
    private static readonly Bounds LunarAltitudes = new("1 km", "30000 km");

    private static readonly Bounds Latitudes = new("-90 deg", "90 deg");
    private static readonly Bounds Inclinations = new("0 deg", "180 deg");
    private static readonly Bounds Stays = new("1 h", "90 d");
    private static readonly Bounds Transfers = new("36 h", "144 h");
    private static readonly Bounds EntryAltitudes = new("50 km", "1000 km");
    private static readonly Bounds EntryAngles = new("-60 deg", "-1 deg");

    public static TargetTables Read(Section root, Epoch start, Duration latestIgnition)
    {
        Section target = root.Table("target", "perilune_altitude", "arrival", "free_return", "latitude", "inclination", "side");
        (Section orbit, Section home) = (OrbitTable(root), ReturnTable(root));

        double periluneM = target.Si("perilune_altitude", LunarAltitudes);
        Duration? arrival = ReadArrival(target, start, latestIgnition);
        (AimKind aim, double aimRadians) = ReadAim(target);
        LunarOrbitTarget? stay = orbit.IsPresent ? ReadLunarOrbit(orbit, home, periluneM) : null;
        if (stay is null && home["transfer"] is { } transfer)
            throw transfer.Fault("needs a [lunar_orbit]: after a flyby, the way out sets the time of the way home");

        MissionEnd end = ReadEnd(root["end"], comesHome: home.IsPresent || arrival is null, orbit.IsPresent);
        return new(
            new(Quantity<Length>.FromSi(periluneM), arrival, aim, Quantity<Angle>.FromSi(aimRadians)),
            end == MissionEnd.Perilune ? null : stay,
            ReadEntry(home),
            end);
    }

    /// <summary>For a start in lunar orbit. Its apolune is zero unless the file asks for another.</summary>
    public static TargetTables ReadFromLunarOrbit(Section root)
    {
        (Section orbit, Section home) = (OrbitTable(root), ReturnTable(root));
        bool comesHome = (root["end"]?.AsOneOf("lunar_orbit", "entry") ?? (home.IsPresent ? "entry" : "")) == "entry";
        LunarOrbitTarget stay = ReadLunarOrbit(orbit, home, periluneM: 0);
        return new(default, stay, ReadEntry(home), comesHome ? MissionEnd.Entry : MissionEnd.LunarOrbit);
    }

    public static EntryTarget ReadEntry(Section home) => new(
        home.Quantity<Length>("altitude", EntryAltitudes, "400000 ft"),
        home.Quantity<Angle>("flight_path_angle", EntryAngles, "-6.5 deg"));

    private static Section OrbitTable(Section root) => root.Table("lunar_orbit", "apolune_altitude", "circularise_after", "stay");

    private static Section ReturnTable(Section root) => root.Table("return", "transfer", "flight_path_angle", "altitude");

    private static Duration? ReadArrival(Section target, Epoch start, Duration latestIgnition)
    {
        bool freeReturn = target["free_return"]?.AsFlag() ?? false;
        if (target["arrival"] is not { } arrival)
            return freeReturn ? null : throw target.Fault("[target] needs an arrival time, or free_return = true");
        if (freeReturn)
            throw arrival.Fault("cannot be given with free_return = true, which chooses the time itself");

        Duration afterStart = arrival.AsMissionTime(start);
        return afterStart > latestIgnition
            ? afterStart
            : throw arrival.Fault($"is before the ignition window closes at {start + latestIgnition}");
    }

    private static (AimKind Aim, double Radians) ReadAim(Section target)
    {
        target.Exclusive("latitude", "inclination");
        if (target["inclination"] is { } inclination)
        {
            bool south = target["side"]?.AsOneOf("north", "south") == "south";
            return (south ? AimKind.InclinationSouth : AimKind.InclinationNorth, Inclinations.Read(inclination));
        }

        if (target["side"] is { } side)
            throw side.Fault("needs an inclination");
        return target["latitude"] is { } latitude ? (AimKind.Latitude, Latitudes.Read(latitude)) : (AimKind.OrbitPlane, 0);
    }

    private static LunarOrbitTarget ReadLunarOrbit(Section orbit, Section home, double periluneM)
    {
        double apoluneM = orbit.Si("apolune_altitude", LunarAltitudes, periluneM);
        if (apoluneM < periluneM)
            throw orbit.Required("apolune_altitude").Fault("is below target.perilune_altitude");

        int revolutions = orbit["circularise_after"]?.AsCount(byte.MaxValue) ?? 0;
        Duration stay = orbit.Duration("stay", Stays, "24 h");
        double axisKm = Moon.RadiusKm + (periluneM + apoluneM) / 2000;
        double waitSeconds = revolutions * Conic.PeriodOf(Moon.GmKm3S2, axisKm);
        if (waitSeconds >= stay.Seconds)
            throw orbit.Required("circularise_after").Fault(FormattableString.Invariant(
                $"takes {waitSeconds / 3600:0.#} h, which is longer than the stay"));
        return new(Quantity<Length>.FromSi(apoluneM), (byte)revolutions, stay, home.Duration("transfer", Transfers, "60 h"));
    }

    private static MissionEnd ReadEnd(Setting? end, bool comesHome, bool orbits) => end?.AsOneOf(Ends) switch
    {
        "perilune" => MissionEnd.Perilune,
        "lunar_orbit" => orbits ? MissionEnd.LunarOrbit : throw end.Fault("is \"lunar_orbit\", but there is no [lunar_orbit]"),
        "entry" => MissionEnd.Entry,
        _ => comesHome ? MissionEnd.Entry : orbits ? MissionEnd.LunarOrbit : MissionEnd.Perilune,
    };
}
