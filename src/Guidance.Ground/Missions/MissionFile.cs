using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions.Toml;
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
            "navigation", "dispersions");
        StartTable start = StartTable.Read(root, Path.GetDirectoryName(path) ?? "", ephemeris);
        VehicleTables vehicles = VehicleTables.Read(root);
        TargetTables targets = TargetTables.Read(root, start.State.Epoch, vehicles.Latest);
        Mission mission = Assemble(root, start.State, vehicles, targets) with
        {
            Name = root["name"]?.AsText() ?? Path.GetFileNameWithoutExtension(path),
            StartFile = start.Source,
            Warnings = start.Warnings,
            StartPlace = (path, start.Line),
        };
        CheckLength(mission.Plan, root);
        return mission;
    }

    /// <summary>A craft that never burns, for the computer only to track. Everything else has its default.</summary>
    public static Mission Coasting(StateVector start)
    {
        Section nothing = new("", "", null);
        var vehicles = new VehicleTables(VehicleTables.Inert, default, default, null);
        Mission mission =
            Assemble(nothing, start, vehicles, new(default, null, TargetTables.ReadEntry(nothing), MissionEnd.Never));
        return mission with { Sensors = mission.Sensors with { StateFixes = false, Tracking = true, Sightings = true } };
    }

    private static Mission Assemble(Section root, StateVector start, VehicleTables vehicles, TargetTables targets)
    {
        CorrectionsTable corrections = CorrectionsTable.Read(root);
        NavigationTable navigation = NavigationTable.Read(root);
        var startState = new StartState(
            (start.PositionKm * 1000).SiAs<Length>(), (start.VelocityKmS * 1000).SiAs<Speed>(),
            navigation.StartPositionError, navigation.StartVelocityError);
        var plan = new MissionLoad(
            start.Epoch.SinceJ2000, SkySegments: 0, targets.End, startState, vehicles.Stage, vehicles.Earliest, vehicles.Latest,
            vehicles.Separation, targets.Perilune, targets.LunarOrbit, targets.Entry, corrections.Outbound, corrections.Return,
            corrections.Smallest, navigation.Suite)
        { FreePitch = vehicles.FreePitch };
        return new("coast", root["description"]?.AsText() ?? "", plan, navigation.Choice, DispersionsTable.Read(root));
    }

    private static void CheckLength(in MissionLoad plan, Section root)
    {
        double days = Timeline.EarliestEnd(plan).Seconds / Epoch.SecondsPerDay;
        if (days <= SkyFit.LongestDays)
            return;
        Setting? cause = plan.LunarOrbit is null ? null : root.Find("lunar_orbit", "stay");
        throw (cause ?? root.Find("target", "arrival") ?? root.Find("injection", "latest")!)
            .Fault(FormattableString.Invariant($"makes the flight last {days:0.#} days; the limit is {SkyFit.LongestDays}"));
    }
}
