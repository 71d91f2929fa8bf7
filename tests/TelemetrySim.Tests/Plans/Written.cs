using Guidance.Core.Messages;
using Guidance.Ground.Commands;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Plans;

/// <summary>Missions and commands as a user writes them, flown to their ends.</summary>
internal static class Written
{
    /// <summary>A 2,000 kg stage in the parking orbit of probe2028, before its steps.</summary>
    public static readonly string Parked = Text("three-raises").Split("[[step]]")[0];

    public static string Text(string plan) => File.ReadAllText(TestPaths.InRepository($"tests/plans/{plan}.toml"));

    public static Mission Mission(string nameOrText) =>
        nameOrText.Contains('=') ? MissionFile.Parse(nameOrText, "m.toml") : BuiltInMissions.Load(nameOrText);

    /// <param name="commands">Each is the keys of one [[command]], with "; " between them.</param>
    public static FlightSetup Setup(string mission, params string[] commands) => new(Mission(mission), Ephemeris.BuiltIn)
    {
        Commands = commands.Length == 0 ? [] : CommandFile.Parse(Tables("command", commands), "c.toml", Mission(mission)),
    };

    public static FlightResult Fly(string mission, params string[] commands) => InProcessFlight.Fly(Setup(mission, commands));

    public static string Tables(string name, params string[] tables) =>
        string.Concat(tables.Select(keys => $"\n[[{name}]]\n{keys.Replace("; ", "\n")}\n"));

    public static FlightResult Ends(this FlightResult flight, FlightOutcome outcome)
    {
        Assert.That((flight.Outcome, flight.AllocatedBytes), Is.EqualTo((outcome, 0)), flight.Reason);
        return flight;
    }

    public static IEnumerable<EventCode> Alarms(this FlightResult flight) =>
        flight.Events.Where(report => report.IsAlarm).Select(report => report.Code).Distinct();
}
