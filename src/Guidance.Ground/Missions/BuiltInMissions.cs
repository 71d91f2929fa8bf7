using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>The files of the missions folder, which are compiled in.</summary>
public static class BuiltInMissions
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

    public static string Text(string name)
    {
        if (Names.Contains(name))
            return Resource(Prefix + name);
        string advice = Spelling.Closest(name, Names) is { } meant
            ? $"did you mean {meant}?"
            : $"those are {string.Join(", ", Names)}";
        throw new InputException($"there is no such file, nor a built-in mission of that name; {advice}", name);
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInMissions).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
