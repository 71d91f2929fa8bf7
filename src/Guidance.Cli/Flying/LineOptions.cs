using System.CommandLine;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Flying;

/// <summary>The options that say where the flight computer is, and how fast to drive it.</summary>
internal static class LineOptions
{
    public static Option<string?> Port { get; } =
        Options.Text("--port", "DEVICE", "The serial port of a board that runs guidance-device.");

    public static Option<string?> Device { get; } = Options.Text(
        "--device", "'COMMAND {port}'",
        "Start this program on a pseudo-terminal; {port} stands for its path. No shell reads it.");

    public static Option<int?> Baud { get; } = Options.Whole("--baud", "The line's speed. Default: 115200.", 300, 100_000_000);

    public static Option<double?> Timeout { get; } =
        Options.Number("--timeout", "SECONDS", "How long the device may stay silent. Default: 20.", 0.1, 86_400);

    public static Option<double?> Rate { get; } = Options.Number(
        "--rate", "N", "Do not wait for the device: run at N times real time, as far as --baud allows.", 0.01, 1e9);

    /// <summary>All but <see cref="Rate"/>.</summary>
    public static Symbol[] All => [Port, Device, Baud, Timeout];

    public static bool IsGiven(Invocation run) => run.Has(Port) || run.Has(Device);

    /// <summary>Those that choose the device, as words to add to another command.</summary>
    public static string Typed(Invocation run) => string.Concat(
        from option in ((Option Name, object? Value)[])[(Port, run.Get(Port)), (Device, run.Get(Device)), (Baud, run.Get(Baud))]
        where option.Value is not null
        select " " + Programs.Show([option.Name.Name, $"{option.Value}"]));

    public static LineChoice Read(Invocation run) =>
        new(run.Get(Port), run.Get(Device) is { } command ? DeviceCommand.Parse(command) : null)
        {
            Baud = run.Get(Baud) ?? DeviceLink.DefaultBaud,
            Warn = text => run.Warn(text),
            Timeout = run.Get(Timeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : DeviceLink.DefaultTimeout,
        };
}
