using System.Text.RegularExpressions;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Planning.Advice;

namespace TelemetrySim.Tests.Missions;

/// <summary>What a user does with the text of a mission file.</summary>
internal static class AsUser
{
    public static string Text(string name) => File.ReadAllText(TestPaths.InRepository(
        BuiltInMissions.Names.Contains(name) ? $"missions/{name}.toml" : $"tests/missions/{name}.toml"));

    public static PlanReview Review(string text) => PlanReview.Of(MissionFile.Parse(text, "m.toml"), Ephemeris.BuiltIn);

    public static FlightResult Fly(string text, ScalarKind scalar = ScalarKind.Float64, ulong seed = 1) => InProcessFlight.Fly(
        new FlightSetup(MissionFile.Parse(text, "m.toml"), Ephemeris.BuiltIn)
        {
            Scalar = scalar,
            Seed = seed,
        });

    /// <summary>Types advice into the file, so that it is the words that are tested and not the mission behind them.</summary>
    public static string Following(string text, Change advice) =>
        advice.Edits.Aggregate(text, (file, edit) => Setting(file, edit.Key, edit.Value));

    /// <param name="key">As "table.key".</param>
    /// <param name="value">None takes the key out.</param>
    public static string Setting(string text, string key, string value)
    {
        string[] parts = [key[..key.LastIndexOf('.')], key[(key.LastIndexOf('.') + 1)..]];
        Match table = Regex.Match(text, $@"^\[{parts[0]}\].*\n((?!\[).*\n?)*", RegexOptions.Multiline);
        if (!table.Success)
            return $"{text}\n[{parts[0]}]\n{parts[1]} = {value}\n";

        string rest = Regex.Replace(table.Value, $"^{parts[1]} *=.*", "", RegexOptions.Multiline);
        return text.Replace(table.Value, value is null ? rest : $"{rest}\n{parts[1]} = {value}\n");
    }

    /// <param name="settings">Each is "table.key = value", or the key alone to take it out.</param>
    public static string With(this string text, params string[] settings) => settings.Select(each => each.Split(" = "))
        .Aggregate(text, (file, parts) => Setting(file, parts[0], parts.ElementAtOrDefault(1)));

    public static double DeltaVMS(this FlightResult flight, params Manoeuvre[] manoeuvres) =>
        flight.Burns.Where(burn => manoeuvres.Contains(burn.Manoeuvre)).Sum(burn => burn.DeltaVMS);
}
