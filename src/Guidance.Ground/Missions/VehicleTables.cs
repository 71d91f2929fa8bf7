using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Missions;

/// <summary>Reads [injection] and [spacecraft], or [vehicle].</summary>
internal static class VehicleTables
{
    private const double DefaultDryShare = 0.01;
    private const double DefaultThrusterMS2 = 0.02, DefaultThrusterIspS = 290;
    private const double ShareLeftAfterInjection = 1.0 / 3;
    private const double HighestMS2 = 200;
    private const string DefaultSunlightArea = "0.004 m2/kg";

    private static readonly string[] VehicleKeys =
        ["mass", "dry_mass", "thrust", "isp", "tail_off", "sunlight_area", "thrusters"];
    private static readonly Bounds Masses = new("1 kg", "30000000 kg");
    public static readonly Bounds DryMasses = new("0.01 kg", "30000000 kg");
    private static readonly Bounds Thrusts = new("0.001 N", "300000000 N");
    private static readonly Bounds Impulses = new("10 s", "10000 s");
    private static readonly Bounds TailOffs = new("0 s", "2 s");
    private static readonly Bounds SunlightAreas = new("0 m2/kg", "10 m2/kg");
    private static readonly Bounds Ignitions = new("0 h", "90 d");
    private static readonly Bounds Separations = new("1 s", "24 h");

    /// <summary>For a flight without burns: the computer wants a vehicle, but will use only its sunlight area.</summary>
    public static Vehicle Inert
    {
        get
        {
            Engine unused = new(Quantity<Force>.FromSi(100), Quantity<Speed>.FromSi(3000), default);
            var sunlight = Quantity<AreaPerMass>.FromSi(SunlightAreas.Si(DefaultSunlightArea));
            return new(Quantity<Mass>.FromSi(1000), Quantity<Mass>.FromSi(500), unused, unused, sunlight);
        }
    }

    public static (Vehicle Stage, Injection Injection) Read(Section root)
    {
        Section injection = root.Table("injection", [.. VehicleKeys, "earliest", "latest", "pitch"]);
        Section spacecraft = root.Table("spacecraft", [.. VehicleKeys, "separation"]);
        Separation? separation = spacecraft.IsPresent
            ? new(
                spacecraft.Duration("separation", Separations, "30 min"),
                ReadVehicle(spacecraft, payloadKg: 0, shareAtCorrections: 1))
            : null;
        double payloadKg = spacecraft.IsPresent ? spacecraft.Si("mass", Masses) : 0;
        if (payloadKg >= injection.Si("mass", Masses))
            throw spacecraft.Required("mass").Fault("must be less than injection.mass, which includes it");

        Vehicle stage = ReadVehicle(injection, payloadKg, ShareLeftAfterInjection);
        (Duration earliest, Duration latest) =
            (injection.Duration("earliest", Ignitions), injection.Duration("latest", Ignitions));
        bool freePitch = injection["pitch"]?.AsOneOf("level", "cheapest") == "cheapest";
        return latest > earliest
            ? (stage, new(earliest, latest, freePitch, separation))
            : throw injection.Required("latest").Fault("must be after earliest");
    }

    /// <summary>After injection there is one vehicle, under any of the three names, and its window may be left open.</summary>
    public static (Vehicle Vehicle, Duration Earliest, Duration Latest) ReadUnderWay(Section root)
    {
        root.Exclusive("injection", "vehicle");
        root.Exclusive("spacecraft", "vehicle");
        Section injection = root.Table("injection", [.. VehicleKeys, "earliest", "latest", "pitch"]);
        Section spacecraft = root.Table("spacecraft", [.. VehicleKeys, "separation"]);
        Section craft = spacecraft.IsPresent ? spacecraft : injection.IsPresent ? injection : root.Table("vehicle", VehicleKeys);
        (Duration earliest, Duration latest) =
            (injection.Duration("earliest", Ignitions, "0 h"), injection.Duration("latest", Ignitions, "90 d"));
        return latest >= earliest
            ? (ReadVehicle(craft, payloadKg: 0, shareAtCorrections: 1), earliest, latest)
            : throw injection.Required("latest").Fault("must be after earliest");
    }

    /// <summary>Its dry mass includes the stage that flies on, and whatever the steps drop before that.</summary>
    public static Vehicle ReadFirst(Section root, IReadOnlyList<MissionStep> steps)
    {
        double droppedKg = steps.TakeWhile(step => step.NextVehicle is null).Sum(step => step.DroppedMass.Si);
        double payloadKg = steps.FirstOrDefault(step => step.NextVehicle is not null)?.NextVehicle?.Mass.Si ?? 0;
        return ReadVehicle(root.Table("vehicle", VehicleKeys), payloadKg, ShareLeftAfterInjection, droppedKg);
    }

    public static Vehicle ReadSpacecraft(Setting table) =>
        ReadVehicle(table.AsSection(VehicleKeys), payloadKg: 0, shareAtCorrections: 1);

    private static Vehicle ReadVehicle(Section table, double payloadKg, double shareAtCorrections, double droppedKg = 0)
    {
        double massKg = table.Si("mass", Masses);
        double dryKg = table.Si("dry_mass", DryMasses, Math.Max(massKg * DefaultDryShare, payloadKg) + droppedKg);
        if (dryKg >= massKg)
            throw table["dry_mass"]?.Fault("must be less than mass")
                ?? table.Required("mass").Fault("must be more than all that it drops or carries");

        // A mass that has been on the wire is rounded, to well under a milligram.
        if (dryKg < payloadKg + droppedKg - 1e-6)
            throw table.Required("dry_mass").Fault("must include the whole of spacecraft.mass, and of all that is dropped");

        Engine main = ReadEngine(table, table.Si("thrust", Thrusts), table.Si("isp", Impulses), massKg, defaultTailOff: "0.1 s");
        return new(
            Quantity<Mass>.FromSi(massKg), Quantity<Mass>.FromSi(dryKg), main,
            table["thrusters"]?.Value is false ? default : ReadThrusters(table, massKg, shareAtCorrections),
            table.Quantity<AreaPerMass>("sunlight_area", SunlightAreas, DefaultSunlightArea));
    }

    /// <summary>What is not given is no better than the main engine.</summary>
    private static Engine ReadThrusters(Section vehicle, double massKg, double shareAtCorrections)
    {
        if (vehicle["thrusters"] is { Value: not Section } other)
            throw other.Fault($"is {other.Shown}; it must be a table, or false if there are none");
        Section table = vehicle.Table("thrusters", "thrust", "isp", "tail_off");
        double thrustN = Math.Min(DefaultThrusterMS2 * massKg * shareAtCorrections, vehicle.Si("thrust", Thrusts));
        double ispS = Math.Min(DefaultThrusterIspS, vehicle.Si("isp", Impulses));
        return ReadEngine(
            table, table.Si("thrust", Thrusts, thrustN), table.Si("isp", Impulses, ispS), massKg, defaultTailOff: "0.02 s");
    }

    private static Engine ReadEngine(Section table, double thrustN, double ispS, double massKg, string defaultTailOff)
    {
        if (thrustN / massKg > HighestMS2)
            throw table.Required("thrust").Fault(FormattableString.Invariant(
                $"gives this mass {thrustN / massKg:0} m/s2; the limit is {HighestMS2} m/s2"));
        return new(
            Quantity<Force>.FromSi(thrustN),
            Quantity<Speed>.FromSi(ispS * Measure.StandardGravity),
            table.Duration("tail_off", TailOffs, defaultTailOff));
    }
}
