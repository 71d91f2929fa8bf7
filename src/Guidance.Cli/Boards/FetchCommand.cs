using System.CommandLine;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;

namespace Guidance.Cli.Boards;

internal sealed class FetchCommand
{
    private const string DefaultFolder = "out/board";

    private readonly Argument<string?> destination = SshOptions.Destination(ArgumentArity.ExactlyOne);
    private readonly SshOptions ssh = new();
    private readonly Option<string?> folder =
        Options.Text("--out", "DIR", $"Where they go. Nothing is overwritten. [default: {DefaultFolder}]");

    public Command Define() => Commands.Define(
        "fetch", "Copy a board's flight recordings to this machine.", "guidance fetch pi@raspberrypi.local",
        [destination, folder, .. ssh.All], Run);

    private int Run(Invocation run)
    {
        var fetch = new RecordingFetch(ssh.Target(run, run.Get(destination)!))
        {
            IsInteractive = SshOptions.HasTerminal(run),
            SudoPassword = ssh.SudoPassword(run),
        };
        IReadOnlyList<FetchedRecording> recordings = fetch.Run(run.Get(folder) ?? DefaultFolder, run.Note, run.Cancellation);
        run.Report(new { board = run.Get(destination), recordings }, screen => screen.Table(
            ["Recording", "kB", ""],
            recordings.Select(file => (string[])[file.Path, $"{(file.Bytes + 999) / 1000}", file.IsNew ? "" : "already here"])));
        return ExitCode.Done;
    }
}
