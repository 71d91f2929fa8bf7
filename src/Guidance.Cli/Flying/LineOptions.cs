using System.CommandLine;
using System.Globalization;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Flying;

/// <summary>The options that say where the flight computer is, and how fast to drive it.</summary>
internal static class LineOptions
{
    public static Option<string?> Port { get; } = new("--port")
    {
        Description = "The serial port of a board that runs guidance-device.",
        HelpName = "DEVICE",
    };

    public static Option<string?> Device { get; } = new("--device")
    {
        Description = "Start this program on a pseudo-terminal; {port} stands for its path. No shell reads it.",
        HelpName = "'COMMAND {port}'",
    };

    public static Option<double?> Baud { get; } =
        Number("--baud", "N", "The line's speed. Default: 115200.", 300, 100_000_000, NumberStyles.None);

    public static Option<double?> Timeout { get; } =
        Number("--timeout", "SECONDS", "How long the device may stay silent. Default: 20.", 0.1, 86_400);

    public static Option<double?> Rate { get; } = Number(
        "--rate", "N", "Do not wait for the device: run at N times real time, as far as --baud allows.", 0.01, 1e9);

    /// <summary>All but <see cref="Rate"/>.</summary>
    public static Symbol[] All => [Port, Device, Baud, Timeout];

    public static bool IsGiven(Invocation run) => run.Has(Port) || run.Has(Device);

    public static LineChoice Read(Invocation run) =>
        new(run.Get(Port), run.Get(Device) is { } command ? DeviceCommand.Parse(command) : null)
        {
            Baud = (int?)run.Get(Baud) ?? DeviceLink.DefaultBaud,
            Warn = run.Warn,
            Timeout = run.Get(Timeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : DeviceLink.DefaultTimeout,
        };

    private static Option<double?> Number(
        string name, string valueName, string description, double least, double most, NumberStyles style = NumberStyles.Float) =>
        SharedOptions.Parsed<double?>(name, valueName, description, text =>
            double.TryParse(text, style, CultureInfo.InvariantCulture, out double value) && value >= least && value <= most
                ? value
                : throw new InputException($"{UserText.Quoted(text)} is not a number from {least} to {most}"));
}
