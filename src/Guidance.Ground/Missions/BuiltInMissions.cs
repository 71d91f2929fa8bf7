using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;

namespace Guidance.Ground.Missions;

/// <summary>The files of the missions folder, which are compiled in.</summary>
internal static class BuiltInMissions
{
    private const string Prefix = "missions/";

    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(BuiltInMissions).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .Select(name => name[Prefix.Length..])
            .Order(StringComparer.Ordinal),
    ];

    /// <summary>A commented file to start from, which shows every key.</summary>
    public static string Template => Resource("template.toml");

    public static Mission Load(string name) => MissionFile.Parse(Text(name), name);

    public static string Text(string name) => Names.Contains(name)
        ? Resource(Prefix + name)
        : throw new InputException($"no built-in mission is named {UserText.Quoted(name)}; {Advice(name)}");

    /// <summary>Writes the template, or the mission named, where there is no file yet.</summary>
    public static void WriteNew(string path, string? name)
    {
        string text = name is null ? Template : Text(name);
        OutputFile.Write(path, FileKind.New, writer => writer.Write(text));
    }

    internal static string Advice(string typed) => Spelling.Closest(typed, Names) is { } meant
        ? $"did you mean {meant}?"
        : $"the built-in ones are {string.Join(", ", Names)}";

    private static string Resource(string name) => EmbeddedText.Read(typeof(BuiltInMissions).Assembly, name);
}
