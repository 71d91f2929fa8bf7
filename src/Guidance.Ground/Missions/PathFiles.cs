using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Missions;

/// <summary>The trajectory files that a mission takes its waypoints from. Each is read once.</summary>
/// <param name="folder">Where a relative path begins.</param>
internal sealed class PathFiles(string folder, Ephemeris ephemeris)
{
    private readonly OrderedDictionary<string, Trajectory> read = [];

    public IEnumerable<string> Paths => read.Keys;

    public IEnumerable<string> Warnings => read.SelectMany(file => file.Value.Warnings.Select(each => $"{file.Key}: {each}"));

    /// <summary>The goal of passing where a file's path is at a time.</summary>
    public GoalValues ReadWaypoint(Section goal, Epoch start)
    {
        (Setting file, Setting date) = (goal.Allowing("file", "arrival").Required("file"), goal.Required("arrival"));
        Trajectory path = Open(file);
        Duration arrival = date.AsMissionTime(start);
        if (arrival.Microseconds <= 0)
            throw date.Fault($"is not after the start, {start}");
        if (!path.Covers(start + arrival))
            throw date.Fault($"is not covered by {file.Shown}, which runs from {path.Start} to {path.End}");

        StateVector state = path.At(start + arrival);
        GoalValues values = Waypoint.Through(state.WirePosition, state.WireVelocity, arrival);
        LimitCheck check = default;
        GoalCatalogue.Of(values.Kind).Check(values, default, arrival, ref check);
        return check.Refusal is null
            ? values
            : throw date.Fault($"finds the path of {file.Shown} too far from the Earth, or too fast, for a waypoint");
    }

    private Trajectory Open(Setting file)
    {
        string path = Path.Combine(folder, file.AsText());
        if (!File.Exists(path))
            throw file.Fault($"is {file.Shown}, but there is no file {UserText.Quoted(path)}");
        return read.TryGetValue(path, out Trajectory? known) ? known : read[path] = TrajectoryFile.Read(path, ephemeris);
    }
}
