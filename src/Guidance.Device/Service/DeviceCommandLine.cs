using System.CommandLine;
using Guidance.Device.Benchmarks;
using Guidance.Device.Checks;
using Guidance.Device.Flying;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;

namespace Guidance.Device.Service;

/// <summary>The arguments and exit codes of <c>guidance-device</c>.</summary>
internal sealed class DeviceCommandLine(TextWriter output, TextWriter errors)
{
    private const int Done = 0, CheckFailed = 1, BadInput = 2, LinkFailed = 3;

    private readonly BoardOptions board = new();
    private readonly Option<int?> keep =
        BoardOptions.Number("--keep", "N", 1, 100_000, "Keep only the last N earlier recordings.");
    private readonly Option<bool> wait = new("--wait") { Description = "Wait for a port that cannot be opened yet." };
    private readonly Option<bool> check = new("--check") { Description = "Say what is wrong with this board, and exit." };
    private readonly Option<bool> benchmark =
        new("--benchmark") { Description = "Time a built-in flight on this board, check its digest, and exit." };
    private readonly Option<string> record = new("--record")
    {
        HelpName = "FILE",
        Description = "Record the flight, and after a restart take it up from this file.",
    };

    public int Run(string[] arguments)
    {
        var command = new RootCommand("Runs the guidance computer on a serial line, until SIGTERM or Ctrl+C.");
        board.AddTo(command);
        foreach (Option option in (Option[])[record, keep, wait, check, benchmark])
            command.Options.Add(option);
        command.SetAction(Run);

        ParseResult parse = command.Parse(arguments, new() { ResponseFileTokenReplacer = null });
        return parse.Errors.Count > 0
            ? Fail(BadInput, $"{parse.Errors[0].Message} See guidance-device --help.")
            : parse.Invoke(new() { Output = output, Error = errors, EnableDefaultExceptionHandler = false });
    }

    private int Run(ParseResult parse)
    {
        string? port = parse.GetValue(board.Port);
        var settings = new DeviceSettings(port ?? BoardOptions.DefaultPort, board.Baud(parse), parse.GetValue(wait), new()
        {
            RecordingPath = parse.GetValue(record),
            KeptRecordings = parse.GetValue(keep),
            Chips = board.Chips(parse),
            Log = Log,
        });
        if (settings.Port.Length == 0 || settings.Avionics.RecordingPath?.Length == 0)
            return Fail(BadInput, "--port and --record need a name that is not empty.");
        if (parse.GetValue(check) || parse.GetValue(benchmark))
        {
            bool isSound = !parse.GetValue(check) || Check(settings);
            bool hasSameBits = !parse.GetValue(benchmark) || BenchmarkReport.Write(BenchmarkReport.FlyBuiltIn(), output);
            return isSound && hasSameBits ? Done : CheckFailed;
        }

        return port is null ? Fail(BadInput, $"Name the serial port, as in --port {BoardOptions.DefaultPort}.") : Serve(settings);
    }

    private bool Check(DeviceSettings settings)
    {
        IReadOnlyList<Finding> findings = BoardCheck.Of(settings, new BoardFiles());
        foreach (Finding finding in findings)
            output.WriteLine(finding);
        return findings.All(finding => finding.Grade != Grade.Problem);
    }

    private int Serve(DeviceSettings settings)
    {
        try
        {
            Say(output, DeviceService.Run(settings));
            return Done;
        }
        catch (Exception error)
        {
            // Even a defect is caught here, so that the engine's pin is lowered and the recording closed on the way out.
            return error switch
            {
                LinkException => Fail(LinkFailed, error.Message),
                RecordingException => Fail(BadInput, error.Message),
                _ => Fail(LinkFailed, $"Internal error. {error}"),
            };
        }
    }

    private int Fail(int exitCode, string message)
    {
        Log(message);
        return exitCode;
    }

    private void Log(string message) => Say(errors, $"guidance-device: {message}");

    private static void Say(TextWriter writer, string line)
    {
        try
        {
            writer.WriteLine(line);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // The log may be on the disk that has just filled up.
        }
    }
}
