using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Orbits;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Reads [target], [lunar_orbit] and [return], and how far they take the flight.</summary>
internal static class TargetTables
{
    private static readonly string[] Ends = ["perilune", "lunar_orbit", "entry"];
    private static readonly Bounds LunarAltitudes = new("1 km", "30000 km");

    private static readonly Bounds Inclinations = new("0 deg", "180 deg");
    private static readonly Bounds Stays = new("1 h", "90 d");
    private static readonly Bounds Transfers = new("36 h", "144 h");
    private static readonly Bounds EntryAltitudes = new("50 km", "1000 km");
    private static readonly Bounds EntryAngles = new("-60 deg", "-1 deg");

    public static Shorthand Read(Section root, Epoch start, Duration latestIgnition)
    {
        Section target = root.Table("target", "perilune_altitude", "arrival", "free_return", "latitude", "inclination", "side");
        (Section orbit, Section home) = (OrbitTable(root), ReturnTable(root));

        double periluneM = target.Si("perilune_altitude", LunarAltitudes);
        Duration? arrival = ReadArrival(target, start, latestIgnition);
        (AimKind aim, double aimRadians) = ReadAim(target);
        LunarStay? stay = orbit.IsPresent ? ReadStay(root, periluneM) : null;
        if (stay is null && home["transfer"] is { } transfer)
            throw transfer.Fault("needs a [lunar_orbit]: after a flyby, the way out sets the time of the way home");

        string? end = root["end"]?.AsOneOf(Ends);
        if (end == "lunar_orbit" && stay is null)
            throw root.Required("end").Fault("is \"lunar_orbit\", but there is no [lunar_orbit]");
        return new(
            new(Quantity<Length>.FromSi(periluneM), arrival, aim, Quantity<Angle>.FromSi(aimRadians)),
            CorrectionsTable.Read(root).Outbound,
            end == "perilune" ? null : stay,
            ComesHome: end is null ? home.IsPresent || arrival is null : end == "entry",
            ReadReturn(root));
    }

    public static ReturnPlan ReadReturn(Section root)
    {
        Section home = ReturnTable(root);
        var corridor = new EntryTarget(
            home.Quantity<Length>("altitude", EntryAltitudes, "400000 ft"),
            home.Quantity<Angle>("flight_path_angle", EntryAngles, "-6.5 deg"));
        return new(corridor, home.Duration("transfer", Transfers, "60 h"), CorrectionsTable.Read(root).Return);
    }

    /// <param name="periluneM">The altitude of perilune, which is also the default apolune.</param>
    public static LunarStay ReadStay(Section root, double periluneM)
    {
        Section orbit = OrbitTable(root);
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
        return new(Quantity<Length>.FromSi(apoluneM), (byte)revolutions, stay);
    }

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
        return target["latitude"] is { } latitude ? (AimKind.Latitude, Bounds.Latitudes.Read(latitude)) : (AimKind.OrbitPlane, 0);
    }
}
