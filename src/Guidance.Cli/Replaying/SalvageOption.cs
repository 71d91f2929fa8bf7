using System.CommandLine;
using Guidance.Analysis.Replays;
using Guidance.Cli.Shell;

namespace Guidance.Cli.Replaying;

/// <summary>How log and replay open a recording.</summary>
internal static class SalvageOption
{
    public static Option<bool> Salvage { get; } =
        Options.Switch("--salvage", "Read past damage: take every sound cycle, and say what was lost.");

    public static Recording Read(Invocation run, string path) =>
        run.Get(Salvage) ? RecordingFile.Salvage(path) : RecordingFile.Read(path);
}
