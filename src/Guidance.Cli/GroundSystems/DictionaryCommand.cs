using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.GroundSystems;
using Guidance.Ground.Text;

namespace Guidance.Cli.GroundSystems;

internal static class DictionaryCommand
{
    private static readonly Argument<string> File = new("FILE") { Description = "The XML file to write." };

    public static Command Create() => Commands.Define(
        "dictionary",
        "Write the protocol's telemetry and commands as XTCE 1.2, for a ground system.",
        "guidance dictionary guidance.xml",
        [File],
        Run);

    private static int Run(Invocation run)
    {
        string path = run.Get(File);
        using OutputFile file = OutputFile.Create(path, FileKind.Xtce);
        XtceWriter.Write(file.Stream);
        file.Commit();
        (int telemetry, int commands) = (XtceWriter.Telemetry.Count, XtceWriter.Commands.Count);
        run.Report(
            new { File = path, XtceWriter.RootContainer, telemetry, commands },
            _ => run.Note($"Wrote {telemetry} telemetry packets and {commands} commands to {path}."));
        return ExitCode.Done;
    }
}
