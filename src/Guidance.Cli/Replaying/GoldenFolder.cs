using System.Text.RegularExpressions;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Cli.Scenarios;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using TelemetrySim.Flights;

namespace Guidance.Cli.Replaying;

/// <summary>What <c>verify</c> finds in or under a folder: recordings to replay, and missions and scenarios to fly.</summary>
internal sealed partial class GoldenFolder
{
    private const int MostTomlBytes = 1 << 20;

    private static readonly EnumerationOptions Everywhere =
        new() { RecurseSubdirectories = true, MatchCasing = MatchCasing.CaseInsensitive, IgnoreInaccessible = false };

    private readonly string folder;
    private readonly GoldenUse use;

    /// <exception cref="InputException">There is nothing to check, which must not pass.</exception>
    public GoldenFolder(string folder, GoldenUse use)
    {
        (this.folder, this.use) = (folder, use);
        if (File.Exists(folder))
            throw new InputException("this is a file, not a folder; for one, use 'replay' or 'fly' with --golden", folder);
        if (!Directory.Exists(folder))
            throw new InputException("no such folder", folder);

        Recordings = Find(RecordingFile.Extension);
        string[] toml = [.. Find(".toml").Where(path => Text(path) is not { } text || MissionOrScenario().IsMatch(text))];
        string[] flights = [.. toml, .. Find(".mission").Where(path => !toml.Contains(Path.ChangeExtension(path, ".toml")))];

        // Until one has a golden, missions that lie among recordings are only what those were made from.
        Flights = use.Update || Recordings.Count == 0 || flights.Any(path => File.Exists(GoldenOf(path))) ? flights : [];
        PassedOver = [.. flights.Except(Flights)];
        if (Recordings.Count + Flights.Count == 0)
            throw new InputException($"the folder holds no recording ({RecordingFile.Extension}), mission or scenario", folder);
        Orphans = [.. Find(GoldenFile.Extension).Except(Recordings.Concat(Flights).Select(GoldenOf))];
    }

    public IReadOnlyList<string> Recordings { get; }

    /// <summary>Files of missions and of scenarios.</summary>
    public IReadOnlyList<string> Flights { get; }

    /// <summary>Missions and scenarios that are not flown.</summary>
    public IReadOnlyList<string> PassedOver { get; }

    /// <summary>Goldens with nothing beside them to check.</summary>
    public IReadOnlyList<string> Orphans { get; }

    /// <summary>NAME.golden. A flight leaves that to a recording of the same name, and keeps its own extension.</summary>
    public string GoldenOf(string path) =>
        !Recordings.Contains(path) && Recordings.Contains(Path.ChangeExtension(path, RecordingFile.Extension))
            ? path + GoldenFile.Extension
            : Path.ChangeExtension(path, GoldenFile.Extension);

    public string NameOf(string path) => Path.GetRelativePath(folder, path).Replace(Path.DirectorySeparatorChar, '/');

    /// <summary>A scenario as it is written, or a mission that must complete with its golden's seed and scalar.</summary>
    /// <exception cref="InputException">The file or its golden is at fault.</exception>
    public Scenario Load(string path)
    {
        var golden = new FlightGolden(GoldenOf(path), use);
        if (NamesMission().IsMatch(Text(path) ?? ""))
            return ScenarioFile.Load(path) with { Name = NameOf(path), Golden = golden };

        var setup = new FlightSetup(MissionFile.Load(path).WithErrorScale(golden.Settings.ErrorScale), Ephemeris.BuiltIn)
        {
            Seed = golden.Settings.Seed,
            Scalar = golden.Settings.Scalar,
        };
        return new(NameOf(path), setup, new([FlightOutcome.Complete], []) { MayRaise = Expectation.AnyAlarm })
        {
            Path = path,
            Golden = golden,
        };
    }

    /// <summary>None if it cannot be read. It then counts as a mission, whose check says why.</summary>
    private static string? Text(string path)
    {
        try
        {
            return TextFile.ReadAll(path, MostTomlBytes);
        }
        catch (InputException)
        {
            return null;
        }
    }

    // By their text, so that one with a mistake in it is still found. Other TOML files, as of commands, are passed over.
    [GeneratedRegex(@"^\s*(mission\s*=|\[+\s*(start|launch|vehicle|step|injection|target|expect)\b)", RegexOptions.Multiline)]
    private static partial Regex MissionOrScenario();

    [GeneratedRegex(@"^\s*(mission\s*=|\[\s*expect\s*\])", RegexOptions.Multiline)]
    private static partial Regex NamesMission();

    private string[] Find(string extension) =>
        [.. Directory.GetFiles(folder, "*" + extension, Everywhere).Order(StringComparer.Ordinal)];
}
