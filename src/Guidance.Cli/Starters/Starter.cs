using Guidance.Ground.GroundSystems;
using Guidance.Ground.Text;

namespace Guidance.Cli.Starters;

/// <summary>A small flight computer to start from. Its source and its mission are the files of the starters folder.</summary>
/// <param name="Extension">Of its source.</param>
/// <param name="Build">The command that builds it, if it needs one.</param>
/// <param name="Device">The command that runs it, as --device takes it.</param>
internal sealed record Starter(
    string Language, string Extension, string ProtocolFile, Func<string> Protocol, string? Build, string Device)
{
    public const string MissionFile = "mission.toml";

    public static IReadOnlyList<Starter> All { get; } =
    [
        new("c", ".c", "guidance_protocol.h", CHeader.Text, "cc -O2 -o computer computer.c -lm", "./computer {port}"),
        new("python", ".py", "guidance_protocol.py", PythonModule.Text, null, "python3 computer.py {port}"),
    ];

    public IEnumerable<(string Name, string Text)> Files =>
        [Embedded($"computer{Extension}"), (ProtocolFile, Protocol()), Embedded(MissionFile)];

    /// <summary>What builds and flies it, in its folder.</summary>
    public IEnumerable<string> NextCommands => new[]
    {
        Build,
        $"guidance fly {MissionFile} --device '{Device}'",
        $"guidance campaign {MissionFile} --device '{Device}' --runs 100",
    }.OfType<string>();

    private static (string, string) Embedded(string name) =>
        (name, EmbeddedText.Read(typeof(Starter).Assembly, $"starters/{name}"));
}
