using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.Text;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Flying;

internal static class RecordCommand
{
    private static readonly Argument<string> Capture = new("FILE") { Description = "A new file, for the bytes as they come." };

    private static readonly Option<string[]> Ports = new(LineOptions.Port.Name)
    {
        Description = "The serial port to listen on. Give it twice for a tap on each direction.",
        HelpName = "DEVICE",
        Arity = new(1, 2),
        Required = true,
    };

    private static readonly Option<double?> Seconds =
        Options.Number("--seconds", "N", "Stop after this long. Default: at Ctrl-C.", 0.1, 4e6);

    public static Command Create() => Commands.Define(
        "record",
        "Capture a live serial line, without sending a byte. log, replay and view read the file.",
        "guidance record line.bin --port /dev/ttyUSB0\nguidance record line.bin --port /dev/ttyUSB0 --port /dev/ttyUSB1",
        [Capture, Ports, LineOptions.Baud, Seconds],
        Run);

    private static int Run(Invocation run)
    {
        string path = run.Get(Capture);
        OutputFile.Create(path, FileKind.New).Dispose();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        int baud = run.Get(LineOptions.Baud) ?? DeviceLink.DefaultBaud;
        DeviceLink Open(string port) => new LineChoice(port) { Baud = baud, Warn = text => run.Warn(text) }.Open();
        using DeviceLink first = Open(run.Get(Ports)[0]);
        using DeviceLink? second = run.Get(Ports) is [_, var other] ? Open(other) : null;

        // Written in place, so that whatever ends the tool, the file has what had come.
        OutputFile.Folder(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using var file = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
        var listener = new PortListener(file);
        run.Note($"Listening on {string.Join(" and ", run.Get(Ports))}. Ctrl-C stops.");
        if (run.Get(Seconds) is { } seconds)
            stop.CancelAfter(TimeSpan.FromSeconds(seconds));
        listener.Listen(second is null ? [first] : [first, second], stop.Token);

        if (listener.Frames == 0)
            run.Warn(listener.Bytes == 0 ? "nothing came" : "no sound frame came: check --baud");
        run.Report(
            new { File = path, listener.Bytes, listener.Frames },
            screen => screen.Line($"{path}: {listener.Bytes:N0} bytes, with {listener.Frames:N0} sound frames."));
        return ExitCode.Done;
    }
}
