using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Missions;

/// <summary>What [start] says, the coast that it is on, the line that dates it, and any file that it came from.</summary>
internal sealed record StartTable(StateVector State, Phase Coast, int? Line, string? Source, IReadOnlyList<string> Warnings)
{
    public static readonly Bounds Position = new("-1500000 km", "1500000 km");
    public static readonly Bounds Velocity = new("-20 km/s", "20 km/s");

    /// <param name="folder">Where a relative path begins.</param>
    public static StartTable Read(Section root, string folder, Ephemeris ephemeris)
    {
        Section start = root.Table("start", ["epoch", "file", .. StartForms.Keys]);
        Array.ForEach(StartForms.Keys, key => start.Exclusive("file", key));
        if (start["file"] is { } file)
            return FromFile(file, Path.Combine(folder, file.AsText()), start["epoch"], ephemeris, EntryTable.IsAlone(root));

        Setting date = start.Required("epoch");
        GivenState given = StartForms.Read(start, date.AsEpoch(), ephemeris);
        return new(given.State, StartCoast.Of(given, ephemeris, EntryTable.IsAlone(root)), date.Line, null, []);
    }

    private static StartTable FromFile(Setting file, string path, Setting? date, Ephemeris ephemeris, bool onlyEnters)
    {
        if (!File.Exists(path))
            throw file.Fault($"is {file.Shown}, but there is no file {UserText.Quoted(path)}");
        Trajectory trajectory = TrajectoryFile.Read(path, ephemeris);
        Epoch epoch = date?.AsEpoch() ?? trajectory.Start;
        if (date is not null && !trajectory.Covers(epoch))
            throw date.Fault($"is not covered by {file.Shown}, which runs from {trajectory.Start} to {trajectory.End}");

        StateVector state = trajectory.At(epoch);
        Phase coast = StartCoast.Of(new(state, file, file), ephemeris, onlyEnters);
        List<string> warnings = [.. trajectory.Warnings];
        if (trajectory.Manoeuvres.Count > 0)
            warnings.Add("its burns are ignored, since the computer finds its own");
        return new(state, coast, (date ?? file).Line, path, [.. warnings.Select(warning => $"{path}: {warning}")]);
    }
}
