using System.Text.Json.Nodes;
using Guidance.Cli.Studies.Catalogue;
using Guidance.Cli.Studies.Results;

namespace Guidance.Studies.Tests;

/// <summary>Runs a study from the words of its command line, and reads its JSON.</summary>
internal static class Studied
{
    public static StudyResult Result(string command, Action<double> progress = null)
    {
        string[] parts = command.Split(" --");
        var given = parts[1..].Select(part => part.Split(' ', 2))
            .ToDictionary(words => "--" + words[0], words => words.ElementAtOrDefault(1) ?? "true");
        return Study.All.Single(study => study.Name == parts[0]).Run(given, progress);
    }

    public static JsonNode Json(string command) => Result(command).ToJson();

    public static double Number(this JsonNode node, string key) => (double)node[key];

    public static string Text(this JsonNode node, string key) => (string)node[key];

    public static JsonArray Rows(this JsonNode node, string table) => node[table].AsArray();

    public static JsonNode Row(this JsonNode node, string table, string key, string value) =>
        node.Rows(table).Single(row => row.Text(key) == value);
}
