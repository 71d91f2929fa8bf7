using System.Text;
using System.Text.Json;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Ground.Text;
using TelemetrySim.Faults;
using static System.FormattableString;

namespace TelemetrySim.Flights;

/// <summary>Writes a flight's faults as a scenario file, which <c>guidance hil</c> flies to the same end.</summary>
internal static class ScenarioWriter
{
    /// <param name="setup">Its commands must be of those that take no keys.</param>
    /// <param name="mission">A built-in mission's name, or a path that is absolute or counts from the scenario's folder.</param>
    /// <param name="outcomes">Those with which the scenario passes.</param>
    public static string Text(FlightSetup setup, string mission, string description, params FlightOutcome[] outcomes)
    {
        string[] head =
        [
            Pair("description", UserText.Printable(description)), Pair("mission", mission),
            setup.Seed > long.MaxValue ? Pair("seed", Invariant($"{setup.Seed}")) : Invariant($"seed = {setup.Seed}"),
            Pair("scalar", setup.Scalar == ScalarKind.Fixed64 ? "fixed" : "double"),
            .. setup.Mission.Dispersions.Scale is not 1 and var scale ? [Invariant($"error_scale = {scale}")] : (string[])[],
        ];
        string[] expect =
        [
            "[expect]", $"outcome = [{string.Join(", ", outcomes.Select(outcome => Quoted(Word(outcome))))}]", "alarms = []",
            Pair("may_raise", "any"),
        ];
        IEnumerable<IEnumerable<string>> tables =
        [
            head,
            .. setup.Faults.Select(fault => Lines("[[fault]]", KeysOf(fault))),
            .. setup.Commands.Select(command => Lines("[[command]]", KeysOf(command))),
            expect,
        ];
        return string.Join("\n\n", tables.Select(lines => string.Join('\n', lines))) + "\n";
    }

    /// <summary>The same faults and commands on one line.</summary>
    public static string Summary(FlightSetup setup) => string.Join(
        "; ",
        setup.Faults.Select(KeysOf).Concat(setup.Commands.Select(KeysOf)).Select(keys =>
            string.Join(", ", keys.Select((pair, place) => place == 0 ? pair.Value : $"{pair.Key} {pair.Value}"))));

    private static (string Key, string Value)[] KeysOf(GroundCommand command) => [("do", command.Verb), ("at", Time(command.At))];

    private static (string Key, string Value)[] KeysOf(Fault fault) => fault switch
    {
        LineFault { Kind: LineFaultKind.NoiseAtStart } noise => [("kind", Word(noise.Kind))],
        LineFault line =>
        [
            ("kind", Word(line.Kind)), .. Given("packet", line.Packet is { } packet ? Word(packet) : null),
            .. KeysOf(line.Window), .. Given("share", line.Share == 1 ? null : Percent(line.Share)),
            .. Given("direction", line.Way == Way.Both ? null : Word(line.Way)),
            .. Given("loses", line.Kind == LineFaultKind.PowerCut ? Word(line.Loses) : null),
        ],
        StuckSensor stuck => KeysOf("stuck_sensor", stuck),
        BiasedSensor biased => [.. KeysOf("biased_sensor", biased), ("size", Size(biased.Size, biased.Sensor, "m/s2"))],
        WildSensor wild =>
            [.. KeysOf("wild_sensor", wild), ("size", Size(wild.Size, wild.Sensor, "m/s")), ("share", Percent(wild.Share))],
        TrackingOutage outage => [("kind", "no_tracking"), .. KeysOf(outage.Window)],
        WeakEngine weak =>
            [("kind", "weak_engine"), .. KeysOf(new FaultWindow(weak.From)), ("thrust", Percent(weak.ThrustShare))],
        EngineOut engine => [("kind", "engine_out"), ("at", Time(engine.At))],
        NoIgnition dead => [("kind", "no_ignition"), ("burn", Word(dead.Manoeuvre))],
        _ => throw new ArgumentException($"No scenario can say {fault}.", nameof(fault)),
    };

    private static (string, string)[] KeysOf(string kind, SensorFault fault) =>
    [
        ("kind", kind), ("sensor", Word(fault.Sensor)),
        .. Given("station", fault.Station is { } station ? Invariant($"{station}") : null), .. KeysOf(fault.Window),
    ];

    private static (string, string)[] KeysOf(FaultWindow window) =>
    [
        .. Given("burn", window.Start.FromIgnitionOf == Manoeuvre.None ? null : Word(window.Start.FromIgnitionOf)),
        ("at", Time(window.Start.Offset)), .. Given("lasts", window.Length is { } length ? Time(length) : null),
    ];

    private static (string, string)[] Given(string key, string? value) => value is null ? [] : [(key, value)];

    private static IEnumerable<string> Lines(string header, (string Key, string Value)[] keys) =>
        keys.Select(pair => pair.Key == "station" ? $"{pair.Key} = {pair.Value}" : Pair(pair.Key, pair.Value)).Prepend(header);

    private static string Size(double si, Sensor sensor, string accelerometerUnit) => Invariant($"{si} ") + sensor switch
    {
        Sensor.PositionFix or Sensor.Range => "m",
        Sensor.Sighting => "rad",
        Sensor.Accelerometer => accelerometerUnit,
        _ => "m/s",
    };

    private static string Time(Duration time) => Invariant($"{time.Microseconds / 1_000_000m} s");

    private static string Percent(double share) => Invariant($"{Math.Round(100 * share, 9)} %");

    private static string Word(Enum choice) => JsonNamingPolicy.SnakeCaseLower.ConvertName(choice.ToString());

    private static string Pair(string key, string text) => $"{key} = {Quoted(text)}";

    private static string Quoted(string text) => text.Aggregate(
        new StringBuilder("\""),
        (quoted, letter) => letter is '"' or '\\' ? quoted.Append('\\').Append(letter)
            : char.IsControl(letter) ? quoted.Append(Invariant($"\\u{(int)letter:x4}"))
            : quoted.Append(letter)) + "\"";
}
