using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Launching;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>Reads the TOML files of docs/mission-files.md. Whatever it returns fits the computer's number ranges.</summary>
public static class MissionFile
{
    private const int MaxBytes = 256 * 1024;

    /// <summary>A file that leaves everything to its default.</summary>
    private static Section Nothing => new("", "", null);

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
    public static Mission Parse(string text, string path, Ephemeris? ephemeris = null) =>
        Read(new TomlReader(text, path).Read(), path, ephemeris);

    internal static Mission Read(Section root, string path, Ephemeris? ephemeris)
    {
        root.Allowing(
            "name", "description", "end", "start", "injection", "spacecraft", "target", "lunar_orbit", "return", "corrections",
            "navigation", "dispersions", "vehicle", "step", "rules", "entry", "launch", "flown");
        LaunchTables? launch = LaunchTables.Read(root);
        StartTable start = launch?.Start
            ?? StartTable.Read(root, Path.GetDirectoryName(path) ?? "", ephemeris ?? Ephemeris.BuiltIn);
        var files = new PathFiles(Path.GetDirectoryName(path) ?? "", ephemeris ?? Ephemeris.BuiltIn);
        Mission mission = launch is null && EntryTable.IsAlone(root) ? FromEntry(root, start)
            : root["step"] is { } steps ? FromSteps(root, start, steps, files)
            : launch is not null && root["vehicle"] is not null && root["injection"] is null ? FromLaunch(root, start)
            : FromShorthand(root, start);
        mission = launch?.AddTo(mission) ?? mission;
        mission = mission with
        {
            Source = root,
            Dispersions = DispersionsTable.Read(root, mission),
            Name = root["name"]?.AsText() ?? Path.GetFileNameWithoutExtension(path),
            Flown = FlownTables.Read(root),
            Assumed = [.. root.Assumed],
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
    /// <param name="stationsEarthFixedKm">In place of the Deep Space Network's three.</param>
    public static Mission Coasting(
        StateVector start, double positionSigmaM = 100, double velocitySigmaMS = 0.1,
        IEnumerable<Vector3d>? stationsEarthFixedKm = null)
    {
        Mission mission = Assemble(Nothing, start, Phase.ParkingOrbit, VehicleTables.Inert, [], TargetTables.ReadReturn(Nothing));
        StartState estimate = mission.Start.Estimate with
        {
            PositionError = Quantity<Length>.FromSi(positionSigmaM),
            VelocityError = Quantity<Speed>.FromSi(velocitySigmaMS),
        };
        MissionNavigation usual = mission.Navigation;
        return mission with
        {
            Start = mission.Start with { Estimate = estimate },
            Navigation = usual with
            {
                Sensors = usual.Sensors with { StateFixes = false, Tracking = true, Sightings = true },
                Stations = stationsEarthFixedKm?.Select(placeKm => (placeKm * 1000).SiAs<Length>()).ToList() ?? usual.Stations,
                LastingErrors = null,
            },
            Dispersions = DispersionsTable.Read(Nothing, mission),
        };
    }

    /// <summary>
    /// As much of a mission as its load tells. The computer is not told its launcher's drag or its capsule, so it has neither.
    /// </summary>
    internal static Mission FromLoad(FlightPlan plan)
    {
        StateVector start = new MissionStart(Epoch.FromJ2000(plan.Load.EpochSinceJ2000), plan.Load.Start, default).State;
        Mission mission = Assemble(Nothing, start, default, plan.Vehicles[0], [], TargetTables.ReadReturn(Nothing));
        return mission with
        {
            Loaded = plan with { Launch = LaunchPlan.Airless(start, plan.LaunchRows) },
            Navigation = mission.Navigation with { ProcessNoise = plan.Load.Noise },
        };
    }

    private static Mission FromEntry(Section root, StartTable start)
    {
        var mass = Quantity<Mass>.FromSi(EntryTable.Read(root)!.MassKg);
        Vehicle capsule = VehicleTables.Inert with { Mass = mass, DryMass = mass };
        return Assemble(root, start.State, start.Coast, capsule, [], TargetTables.ReadReturn(Nothing));
    }

    /// <summary>With a vehicle and no steps, the flight is the ascent alone.</summary>
    private static Mission FromLaunch(Section root, StartTable start)
    {
        root.Allowing("name", "description", "start", "launch", "vehicle", "navigation", "dispersions", "rules", "flown");
        return Assemble(root, start.State, start.Coast, VehicleTables.ReadFirst(root, []), [], TargetTables.ReadReturn(root));
    }

    private static Mission FromShorthand(Section root, StartTable start)
    {
        var (vehicle, steps, home) = ShorthandTables.Read(root, start);
        bool isUnderWay = start.Coast != Phase.ParkingOrbit;
        return Assemble(root, start.State, start.Coast, vehicle, steps, home) with
        {
            NumbersCorrections = !isUnderWay && root["launch"] is null,
            Warnings = isUnderWay && root["injection"] is not null && root["spacecraft"] is not null
                ? ["the start is after injection, so the stage is taken as dropped and [spacecraft] flies"]
                : [],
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

        // Its other key, the transfer time, is the entry goal's to give.
        root.Table("return", "flight_path_angle", "altitude");
        ReturnPlan abort = TargetTables.ReadReturn(root);
        return Assemble(root, start.State, start.Coast, VehicleTables.ReadFirst(root, steps), steps, abort);
    }

    /// <summary>All but the dispersions, whose defaults depend on the whole.</summary>
    /// <param name="home">The way home as the file's tables give it. An abort follows the steps' own, if they have one.</param>
    private static Mission Assemble(
        Section root, StateVector start, Phase coast, Vehicle vehicle, IReadOnlyList<MissionStep> steps, ReturnPlan home)
    {
        var (navigation, positionError, velocityError) = NavigationTable.Read(root);
        var estimate = new StartState(start.WirePosition, start.WireVelocity, positionError, velocityError);
        return new(new(Epoch.FromJ2000(start.Epoch.SinceJ2000), estimate, coast), vehicle, navigation, home.Following(steps))
        {
            Steps = steps,
            Rules = RulesTable.Read(root),
            Description = root["description"]?.AsText() ?? "",
            Entry = EntryTable.Read(root),
        };
    }

    private static void CheckLength(Mission mission, Section root)
    {
        FlightPlan plan = mission.Compile();
        double days = Timeline.EarliestEnd(plan).Seconds / Epoch.SecondsPerDay;
        if (days <= EphemerisFit.LongestDays)
            return;
        bool stays = plan.MainSteps.Any(step => step.PhaseBefore == Phase.LunarOrbit);
        Setting? cause = root["step"]?.AsList()[^1] ?? (stays ? root.Find("lunar_orbit", "stay") : null);
        throw (cause ?? root.Find("target", "arrival") ?? root.Find("injection", "latest") ?? root.Required("start"))
            .Fault(FormattableString.Invariant(
                $"makes the flight last {days:0.#} days; the limit is {EphemerisFit.LongestDays}"));
    }
}
