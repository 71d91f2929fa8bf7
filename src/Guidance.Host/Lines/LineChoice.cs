using Guidance.Ground;

namespace Guidance.Hil.Lines;

/// <summary>Where the flight computer is. With neither a port nor a command it is the tool's own device program.</summary>
/// <param name="Port">The serial port of a board.</param>
/// <param name="Command">A program to start on a pseudo-terminal.</param>
public sealed record LineChoice(string? Port = null, DeviceCommand? Command = null)
{
    public int Baud { get; init; } = DeviceLink.DefaultBaud;

    public TimeSpan Timeout { get; init; } = DeviceLink.DefaultTimeout;

    /// <inheritdoc cref="DeviceLink.Warn"/>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>The tool's own device is not started as a program, though it could be.</summary>
    internal bool PrefersInProcess { get; init; }

    /// <summary>The tool's own device runs in this process where there are no pseudo-terminals.</summary>
    public DeviceLink Open() => Open(Restarts.None);

    internal DeviceLink Open(Restarts restarts)
    {
        DeviceLink link = (Port, Command) switch
        {
            (not null, not null) => throw new InputException("Give --port or --device, not both."),
            (not null, _) => new PortLink(Port, Baud),
            (_, null) when PrefersInProcess || !PseudoTerminal.IsAvailable => new InProcessLink(Baud),
            _ => new ProgramLink(Command ?? DeviceCommand.BesideTheTool(), Baud, restarts),
        };
        (link.Timeout, link.Warn) = (Timeout, Warn);
        return link;
    }

    /// <summary>The port, or else a new pseudo-terminal, for a device that someone else starts.</summary>
    /// <param name="port">What the device must open, or be wired to.</param>
    public DeviceLink Serve(bool waitsForEver, out string port)
    {
        DeviceLink link = Port is null ? new TerminalLink("The device", Baud) : new PortLink(Port, Baud);
        (link.Timeout, link.Warn, link.WaitsForFirstAnswer) = (Timeout, Warn, waitsForEver);
        port = Port ?? ((TerminalLink)link).Terminal.Path;
        return link;
    }
}
