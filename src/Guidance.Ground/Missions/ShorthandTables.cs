using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Missions;

/// <summary>What a file in shorthand says: its first vehicle, the steps that it stands for, and its way home.</summary>
internal sealed record ShorthandTables(Vehicle Vehicle, IReadOnlyList<MissionStep> Steps, ReturnPlan Return)
{
    /// <summary>A correction is cheaper the sooner it comes, and by now tracking has settled.</summary>
    private static readonly Duration FirstCorrection = Duration.FromSeconds(3_600);

    public static ShorthandTables Read(Section root, StartTable start)
    {
        if (start.Coast == Phase.ParkingOrbit)
            return FromParkingOrbit(root, start);

        var (vehicle, earliest, latest) = VehicleTables.ReadUnderWay(root);
        Duration first = Duration.Max(earliest, Duration.Min(FirstCorrection, latest));
        IReadOnlyList<MissionStep> steps = start.Coast switch
        {
            Phase.TranslunarCoast => Outbound(root, start, earliest).FromTranslunarCoast(first),
            Phase.LunarOrbit => InLunarOrbit(root),
            _ => Homeward(root).FromReturnCoast(first),
        };
        return new(vehicle, steps, TargetTables.ReadReturn(root));
    }

    private static ShorthandTables FromParkingOrbit(Section root, StartTable start)
    {
        if (root["vehicle"] is { } vehicle)
            throw vehicle.Fault("goes with [[step]] tables, and this file has none; without them the vehicle is in [injection]");

        var (stage, injection) = VehicleTables.Read(root);
        Shorthand shorthand = TargetTables.Read(root, start.State.Epoch, injection.Latest);
        return new(stage, shorthand.FromParkingOrbit(injection), shorthand.Return);
    }

    private static Shorthand Outbound(Section root, StartTable start, Duration earliest)
    {
        Shorthand shorthand = TargetTables.Read(root, start.State.Epoch, latestIgnition: earliest);
        return shorthand.Perilune.Arrival is null
            ? throw root.Find("target", "free_return")!.Fault(
                "is found only at injection, and the craft starts on the way to the Moon; give an arrival, and a [return] table")
            : shorthand;
    }

    private static List<MissionStep> InLunarOrbit(Section root)
    {
        RefusePast("in lunar orbit", root["target"]);
        if ((root.Find("injection", "earliest") ?? root.Find("injection", "latest")) is { } window)
            throw window.Fault("has no use in lunar orbit, where lunar_orbit.stay says when to leave");

        bool comesHome = root["end"] is { } end ? end.AsOneOf("lunar_orbit", "entry") == "entry" : root["return"] is not null;
        LunarStay stay = TargetTables.ReadStay(root, periluneM: 0);
        return PastTheMoon(root, comesHome).FromLunarOrbit(stay);
    }

    private static Shorthand Homeward(Section root)
    {
        RefusePast("on the way home", root["target"], root["lunar_orbit"], root.Find("return", "transfer"));
        root["end"]?.AsOneOf("entry");
        return PastTheMoon(root, comesHome: true);
    }

    private static Shorthand PastTheMoon(Section root, bool comesHome) =>
        new(Perilune: default, OutboundCorrections: new([]), Stay: null, comesHome, TargetTables.ReadReturn(root));

    private static void RefusePast(string where, params Setting?[] settings)
    {
        if (settings.FirstOrDefault(setting => setting is not null) is { } past)
            throw past.Fault($"is for a part of the flight that is over, since the craft starts {where}");
    }
}
