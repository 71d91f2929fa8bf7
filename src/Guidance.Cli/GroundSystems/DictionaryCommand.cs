using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.GroundSystems;
using Guidance.Ground.Text;

namespace Guidance.Cli.GroundSystems;

internal static class DictionaryCommand
{
    private static readonly Argument<string> File =
        new("FILE") { Description = "The file to write: a C header if it ends in .h, a Python module if in .py, and else XTCE." };

    public static Command Create() => Commands.Define(
        "dictionary",
        "Write the protocol as XTCE 1.2 for a ground system, or as C or Python for flight code of your own.",
        "guidance dictionary guidance.xml\nguidance dictionary guidance_protocol.h\nguidance dictionary guidance_protocol.py",
        [File],
        Run);

    private static int Run(Invocation run)
    {
        string path = run.Get(File);
        (FileKind kind, Action<OutputFile> write) = FormatOf(path);
        using OutputFile file = OutputFile.Create(path, kind);
        write(file);
        file.Commit();
        (int telemetry, int commands) = (XtceWriter.Telemetry.Count, XtceWriter.Commands.Count);
        run.Report(
            new { File = path, RootContainer = kind == FileKind.Xtce ? XtceWriter.RootContainer : null, telemetry, commands },
            _ => run.Note($"Wrote {telemetry} telemetry packets and {commands} commands to {path}."));
        return ExitCode.Done;
    }

    private static (FileKind, Action<OutputFile>) FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".H" => (FileKind.ProtocolHeader, file => file.Writer.Write(CHeader.Text())),
        ".PY" => (FileKind.ProtocolModule, file => file.Writer.Write(PythonModule.Text())),
        _ => (FileKind.Xtce, file => XtceWriter.Write(file.Stream)),
    };
}
