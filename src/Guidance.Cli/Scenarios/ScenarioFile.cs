using System.Globalization;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using TelemetrySim.Flights;

namespace Guidance.Cli.Scenarios;

/// <summary>Reads the scenario files of docs/harness.md.</summary>
internal static class ScenarioFile
{
    private const int MaxBytes = 64 * 1024;

    private static readonly Bounds Distances = new("0 km", "10000 km");
    private static readonly Bounds Heights = new("-6000 km", "1000000 km");
    private static readonly Bounds Loads = new("0 g", "1000 g");
    private static readonly Bounds Angles = new("0 deg", "90 deg");
    private static readonly Bounds Times = new("0 s", "100 d");
    private static readonly Bounds Speeds = new("0 m/s", "100 km/s");
    private static readonly string[] AlarmNames = [.. Expectation.AllAlarms.Select(code => code.ToString())];
    private static readonly string[] EventNames = [.. Enum.GetNames<EventCode>().Skip(1).Except(AlarmNames)];

    public static Scenario Load(string path, ScalarKind? scalar = null)
    {
        Section root = new TomlReader(TextFile.ReadAll(path, MaxBytes), path).Read()
            .Allowing("description", "mission", "end", "seed", "scalar", "error_scale", "fault", "command", "expect");
        Mission mission = ReadMission(root, Path.GetDirectoryName(path) ?? "");
        if (root["error_scale"] is { } scale)
            mission = mission.WithErrorScale(ReadErrorScale(scale));
        var faults = new FaultTables(root["fault"]?.AsTables() ?? [], mission.Compile().Stations.Count);
        Expectation expectation = ReadExpectation(root);
        ScalarKind stated = root["scalar"]?.AsOneOf("double", "fixed") == "fixed" ? ScalarKind.Fixed64 : ScalarKind.Float64;
        var setup = new FlightSetup(mission, Ephemeris.BuiltIn)
        {
            Seed = root["seed"] is { } seed ? ReadSeed(seed) : FlightSetup.DefaultSeed,
            Scalar = scalar ?? stated,
            Faults = faults.Faults,
            Commands = CommandFile.Read(root, mission),
            ClaimedVersion = faults.ClaimedVersion,
        };
        return new(Path.GetFileNameWithoutExtension(path), setup, expectation)
        {
            Path = path,
            Description = root["description"]?.AsText(),
        };
    }

    private static Mission ReadMission(Section root, string folder)
    {
        Setting name = root["mission"] ?? throw root.Fault("'mission' is missing at the top of the file");
        string beside = Path.Combine(folder, name.AsText()), builtIn = string.Join(", ", BuiltInMissions.Names);
        Mission mission = File.Exists(beside) ? MissionFile.Load(beside)
            : BuiltInMissions.Names.Contains(name.AsText()) ? BuiltInMissions.Load(name.AsText())
            : throw name.Fault($"is {name.Shown}; it must be a file beside this one, or {builtIn}");
        return root["end"]?.AsOneOf("perilune") is null ? mission : mission.UntilPerilune();
    }

    private static Expectation ReadExpectation(Section root)
    {
        Section table = root.Table(
            "expect", "outcome", "alarms", "may_raise", "perilune_within", "entry_angle_within", "refused", "events",
            "ends_between", "delta_v_between", "flies", "main_burns", "most_alarms", "perigee_between", "apogee_between",
            "splashdown_within", "peak_load_between", "cycles_between", "may_miss");
        return new(ReadOutcomes(table.Required("outcome")), ReadAlarms(table.Required("alarms")))
        {
            Refused = table["refused"]?.AsCount(CommandFile.MostCommands) ?? 0,
            Events = [.. table["events"]?.AsList().Select(item => Enum.Parse<EventCode>(item.AsOneOf(EventNames))) ?? []],
            EndsBetweenS = ReadRange(table["ends_between"], Times),
            DeltaVBetweenMS = ReadRange(table["delta_v_between"], Speeds),
            PerigeeBetweenM = ReadRange(table["perigee_between"], Heights),
            ApogeeBetweenM = ReadRange(table["apogee_between"], Heights),
            PeakLoadBetweenMS2 = ReadRange(table["peak_load_between"], Loads),
            SplashdownWithinKm = table.Given("splashdown_within", Distances) / 1000,
            CyclesBetween = ReadRange(table["cycles_between"], count => count.AsCount(1_000_000)),
            Flies = [.. table["flies"]?.AsList().Select(name => name.AsText()) ?? []],
            MayMiss = table["may_miss"]?.AsList().Select(name => name.AsText()).ToArray(),
            MainBurns = table["main_burns"]?.AsCount(10_000),
            MostAlarms = table["most_alarms"]?.AsCount(1_000_000),
            MayRaise = table["may_raise"] is { } others ? ReadAlarms(others) : [],
            PeriluneWithinKm = table.Given("perilune_within", Distances) / 1000,
            EntryAngleWithinDeg = table.Given("entry_angle_within", Angles) / PortableMath.RadiansPerDegree,
        };
    }

    private static double ReadErrorScale(Setting setting) =>
        setting.Value is Bare number && double.TryParse(number.Text, CultureInfo.InvariantCulture, out double scale)
            && scale is >= 0 and <= Dispersions.LargestScale
            ? scale
            : throw setting.Fault($"is {setting.Shown}; it must be a number from 0 to {Dispersions.LargestScale}");

    private static (double, double)? ReadRange(Setting? range, Bounds bounds) => ReadRange(range, bounds.Read);

    private static (double, double)? ReadRange(Setting? range, Func<Setting, double> read) => range?.AsList() switch
    {
        null => null,
        [var first, var second] when read(first) is var least && read(second) is var most && least <= most => (least, most),
        _ => throw range!.Fault("must be a list of two, the smaller first"),
    };

    /// <summary>One that is too large for a TOML integer goes in quotes.</summary>
    private static ulong ReadSeed(Setting seed) =>
        (seed.Value is Bare number ? number.Text : seed.Value as string) is var digits
        && ulong.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ulong large)
            ? large
            : (ulong)seed.AsCount(int.MaxValue);

    private static FlightOutcome[] ReadOutcomes(Setting oneOrMore) =>
    [
        .. (oneOrMore.Value is IReadOnlyList<Setting> { Count: > 0 } list ? list : [oneOrMore])
            .Select(word => word.AsOneOf(Enum.GetValues<FlightOutcome>())),
    ];

    private static EventCode[] ReadAlarms(Setting list) => list.Value is "any"
        ? Expectation.AnyAlarm
        : [.. list.AsList().Select(item => Enum.Parse<EventCode>(item.AsOneOf(AlarmNames)))];
}
