using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Reads the TOML files of docs/mission-files.md. Whatever it returns fits the computer's number ranges.</summary>
public static class MissionFile
{
    private const int MaxBytes = 256 * 1024;

    /// <summary>A file, or else the built-in mission of that name.</summary>
    /// <param name="ephemeris">For a start file that is not Earth-centred. The built-in one if null.</param>
    /// <exception cref="InputException">There is no such mission, or it is at fault.</exception>
    public static Mission Load(string pathOrName, Ephemeris? ephemeris = null)
    {
        // A folder named after a mission is likely to be its output.
        if (!File.Exists(pathOrName) && BuiltInMissions.Names.Contains(pathOrName))
            return BuiltInMissions.Load(pathOrName);
        return Path.Exists(pathOrName) || pathOrName.Length == 0
            ? Parse(TextFile.ReadAll(pathOrName, MaxBytes), pathOrName, ephemeris)
            : throw new InputException($"no such file or built-in mission; {BuiltInMissions.Advice(pathOrName)}", pathOrName);
    }

    /// <param name="path">Names the text in errors; a start file is looked for beside it.</param>
    public static Mission Parse(string text, string path, Ephemeris? ephemeris = null)
    {
        Section root = new TomlReader(text, path).Read().Allowing(
            "name", "description", "end", "start", "injection", "spacecraft", "target", "lunar_orbit", "return", "corrections",
            "navigation", "dispersions", "vehicle", "step", "rules", "entry", "launch", "flown");
        LaunchTables? launch = LaunchTables.Read(root);
        StartTable start = launch?.Start
            ?? StartTable.Read(root, Path.GetDirectoryName(path) ?? "", ephemeris ?? Ephemeris.BuiltIn);
        var files = new PathFiles(Path.GetDirectoryName(path) ?? "", ephemeris ?? Ephemeris.BuiltIn);
        Mission mission = launch is null && EntryTable.IsAlone(root) ? FromEntry(root, start)
            : root["step"] is { } steps ? FromSteps(root, start, steps, files)
            : launch is not null && root["vehicle"] is not null && root["injection"] is null ? FromLaunch(root, start)
            : start.Coast == Phase.ParkingOrbit ? FromShorthand(root, start)
            : FromShorthandUnderWay(root, start);
        mission = launch?.AddTo(mission) ?? mission;
        mission = mission with
        {
            Source = new(root),
            Dispersions = DispersionsTable.Read(root, mission),
            Name = root["name"]?.AsText() ?? Path.GetFileNameWithoutExtension(path),
            Flown = FlownTables.Read(root),
            StartFile = start.Source,
            PathFiles = files.Paths.ToArray(),
            Warnings = start.Warnings.Union(files.Warnings).Concat(mission.Warnings.Select(each => $"{path}: {each}")).ToArray(),
            StartPlace = (path, start.Line),
        };
        EntryTable.Check(root, mission);
        CheckLength(mission, root);
        return mission;
    }

    /// <summary>A craft that never burns, for the computer only to track. Everything else has its default.</summary>
    public static Mission Coasting(StateVector start)
    {
        Section nothing = new("", "", null);
        var vehicles = new VehicleTables(VehicleTables.Inert, default, default, null);
        Mission mission =
            Assemble(nothing, start, vehicles, new(default, null, TargetTables.ReadEntry(nothing), MissionEnd.Never));
        return mission with
        {
            Sensors = mission.Sensors with { StateFixes = false, Tracking = true, Sightings = true },
            Dispersions = DispersionsTable.Read(nothing, mission),
        };
    }

    private static Mission FromEntry(Section root, StartTable start)
    {
        var mass = Quantity<Mass>.FromSi(EntryTable.Read(root)!.MassKg);
        Vehicle capsule = VehicleTables.Inert with { Mass = mass, DryMass = mass };
        EntryTarget corridor = TargetTables.ReadEntry(new("", "", null));
        Mission mission =
            Assemble(root, start.State, new(capsule, default, default, null), new(default, null, corridor, MissionEnd.Entry));
        return mission with { Detail = mission.Detail with { Steps = [], StartsIn = start.Coast } };
    }

    /// <summary>With a vehicle and no steps, the flight is the climb alone.</summary>
    private static Mission FromLaunch(Section root, StartTable start)
    {
        root.Allowing("name", "description", "start", "launch", "vehicle", "navigation", "dispersions", "rules", "flown");
        var targets = new TargetTables(default, null, TargetTables.ReadEntry(root.Table("return")), MissionEnd.Perilune);
        Mission mission = Assemble(root, start.State, VehicleTables.ReadFirst(root, []), targets);
        return mission with { Detail = mission.Detail with { Steps = [] } };
    }

    private static Mission FromShorthand(Section root, StartTable start)
    {
        if (root["vehicle"] is { } vehicle)
            throw vehicle.Fault("goes with [[step]] tables, and this file has none; without them the vehicle is in [injection]");

        VehicleTables vehicles = VehicleTables.Read(root);
        return Assemble(root, start.State, vehicles, TargetTables.Read(root, start.State.Epoch, vehicles.Latest));
    }

    private static Mission FromShorthandUnderWay(Section root, StartTable start)
    {
        var (vehicles, targets, expand) = UnderWayTables.Read(root, start);
        Mission mission = Assemble(root, start.State, vehicles, targets);
        return WithSteps(mission, expand(mission.Plan), start.Coast) with
        {
            Warnings = root["injection"] is null || root["spacecraft"] is null
                ? []
                : ["the start is after injection, so the stage is taken as dropped and [spacecraft] flies"],
        };
    }

    private static Mission FromSteps(Section root, StartTable start, Setting list, PathFiles files)
    {
        foreach (string key in (string[])["injection", "spacecraft", "target", "lunar_orbit", "corrections", "end"])
        {
            if (root[key] is { } shorthand)
                throw shorthand.Fault("is shorthand for steps, and this file has its own; 'guidance plan --toml' writes it out");
        }

        IReadOnlyList<MissionStep> steps = new StepTables(start.State.Epoch, start.Coast, files).Read(list);
        if (start.Coast == Phase.TranslunarCoast
            && steps[0].Goal?.Kind is not (GoalKind.LunarPass or GoalKind.Impact or GoalKind.Waypoint))
        {
            throw steps[0].Fault(
                "comes first on the way to the Moon, so its goal must give perilune_altitude and arrival, "
                + "or be an impact or a waypoint");
        }

        if (root["return"] is { } home && steps.Any(step => step.Goal?.Kind == GoalKind.Entry))
            throw home.Fault(
                "says only where an abort comes home, and a step of this file has an entry goal that says so already");

        EntryTarget corridor = TargetTables.ReadEntry(root.Table("return", "flight_path_angle", "altitude"));
        Mission mission =
            Assemble(root, start.State, VehicleTables.ReadFirst(root, steps), new(default, null, corridor, default));
        return WithSteps(mission, steps, start.Coast);
    }

    private static Mission WithSteps(Mission mission, IReadOnlyList<MissionStep> steps, Phase startsIn) => mission with
    {
        Plan = Shorthand.Summarise(steps, mission.Plan),
        Detail = mission.Detail with { Steps = steps, StartsIn = startsIn },
    };

    /// <summary>All but the dispersions, whose defaults depend on the whole.</summary>
    private static Mission Assemble(Section root, StateVector start, VehicleTables vehicles, TargetTables targets)
    {
        CorrectionsTable corrections = CorrectionsTable.Read(root);
        NavigationTable navigation = NavigationTable.Read(root);
        var startState = new StartState(
            (start.PositionKm * 1000).SiAs<Length>(), (start.VelocityKmS * 1000).SiAs<Speed>(),
            navigation.StartPositionError, navigation.StartVelocityError);
        RuleLoad[] rules = RulesTable.Read(root);
        Quantity<Speed> smallest = corrections.Smallest;
        foreach (RuleLoad rule in rules.Where(rule => rule.Rule == FlightRule.SmallestCorrection))
        {
            smallest = root.Find("corrections", "smallest") is { } twice
                ? throw twice.Fault("cannot be given together with rules.smallest_correction")
                : Quantity<Speed>.FromSi(rule.Millionths / 1e6);
        }

        var plan = new MissionLoad(
            start.Epoch.SinceJ2000, SkySegments: 0, targets.End, startState, vehicles.Stage, vehicles.Earliest, vehicles.Latest,
            vehicles.Separation, targets.Perilune, targets.LunarOrbit, targets.Entry, corrections.Outbound, corrections.Return,
            smallest, navigation.Suite)
        { FreePitch = vehicles.FreePitch };
        return new("coast", root["description"]?.AsText() ?? "", plan, navigation.Choice, new(0, 0, 0, 0, 0, 0, 0))
        {
            Detail = new()
            {
                Stations = navigation.Stations,
                Navigation = navigation.Assumed,
                Entry = EntryTable.Read(root),
                Rules = [.. rules.Where(rule => rule.Rule != FlightRule.SmallestCorrection)],
            },
        };
    }

    private static void CheckLength(Mission mission, Section root)
    {
        double days = Timeline.EarliestEnd(mission.Compile()).Seconds / Epoch.SecondsPerDay;
        if (days <= EphemerisFit.LongestDays)
            return;
        bool stays = mission.Compile().MainSteps.Any(step => step.PhaseBefore == Phase.LunarOrbit);
        Setting? cause = root["step"]?.AsList()[^1] ?? (stays ? root.Find("lunar_orbit", "stay") : null);
        throw (cause ?? root.Find("target", "arrival") ?? root.Find("injection", "latest") ?? root.Required("start"))
            .Fault(FormattableString.Invariant(
                $"makes the flight last {days:0.#} days; the limit is {EphemerisFit.LongestDays}"));
    }
}
