using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Missions;

/// <summary>What the shorthand says of a craft that starts after injection: the rest of the story, from where it is.</summary>
internal sealed record UnderWayTables(VehicleTables Vehicles, TargetTables Targets, Func<MissionLoad, List<MissionStep>> Expand)
{
    /// <summary>A correction is cheaper the sooner it comes, and by now tracking has settled.</summary>
    private static readonly Duration FirstCorrection = Duration.FromSeconds(3_600);

    public static UnderWayTables Read(Section root, StartTable start)
    {
        VehicleTables vehicles = VehicleTables.ReadUnderWay(root);
        Duration first = Duration.Max(vehicles.Earliest, Duration.Min(FirstCorrection, vehicles.Latest));
        return start.Coast switch
        {
            Phase.TranslunarCoast => Outbound(root, start, vehicles, first),
            Phase.LunarOrbit => InLunarOrbit(root, vehicles),
            _ => Homeward(root, vehicles, first),
        };
    }

    private static UnderWayTables Outbound(Section root, StartTable start, VehicleTables vehicles, Duration first)
    {
        TargetTables targets = TargetTables.Read(root, start.State.Epoch, latestIgnition: vehicles.Earliest);
        return targets.Perilune.Arrival is null
            ? throw root.Find("target", "free_return")!.Fault(
                "is found only at injection, and the craft starts on the way to the Moon; give an arrival, and a [return] table")
            : new(vehicles, targets, load => Shorthand.ExpandOutbound(load, first));
    }

    private static UnderWayTables InLunarOrbit(Section root, VehicleTables vehicles)
    {
        RefusePast("in lunar orbit", root["target"]);
        if ((root.Find("injection", "earliest") ?? root.Find("injection", "latest")) is { } window)
            throw window.Fault("has no use in lunar orbit, where lunar_orbit.stay says when to leave");
        return new(vehicles, TargetTables.ReadFromLunarOrbit(root), load => Shorthand.ExpandInLunarOrbit(load));
    }

    private static UnderWayTables Homeward(Section root, VehicleTables vehicles, Duration first)
    {
        RefusePast("on the way home", root["target"], root["lunar_orbit"], root.Find("return", "transfer"));
        root["end"]?.AsOneOf("entry");
        EntryTarget corridor = TargetTables.ReadEntry(root.Table("return", "flight_path_angle", "altitude"));
        return new(vehicles, new(default, null, corridor, MissionEnd.Entry), load => Shorthand.ExpandHomeward(load, first));
    }

    private static void RefusePast(string where, params Setting?[] settings)
    {
        if (settings.FirstOrDefault(setting => setting is not null) is { } past)
            throw past.Fault($"is for a part of the flight that is over, since the craft starts {where}");
    }
}
