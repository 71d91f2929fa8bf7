using Guidance.Device.Lines;

namespace Guidance.Hil.Lines;

/// <summary>
/// A serial port, with a board at the other end of its cable. While its adapter is unplugged it is a silent line, and it is
/// opened again as soon as it is back. Whoever waits for an answer decides when to give up.
/// </summary>
internal sealed class PortLink(string port, int baud) : DeviceLink($"The device on {port}", baud)
{
    private static readonly TimeSpan ReopenInterval = TimeSpan.FromMilliseconds(50);

    private SerialLine? line = SerialLine.Open(port, baud);

    internal override bool HasUart { get; } =
        !(File.Exists(port) ? File.ResolveLinkTarget(port, returnFinalTarget: true)?.FullName ?? port : port)
            .StartsWith("/dev/pts/", StringComparison.Ordinal);

    public override int Read(Span<byte> buffer, TimeSpan timeout)
    {
        try
        {
            return Line().Read(buffer, timeout);
        }
        catch (LinkException error)
        {
            Lose(error);
            Thread.Sleep(timeout < ReopenInterval ? timeout : ReopenInterval);
            return 0;
        }
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        try
        {
            Line().Write(bytes);
        }
        catch (LinkException error)
        {
            Lose(error);
        }
    }

    protected override void Close() => line?.Dispose();

    private SerialLine Line()
    {
        if (line is not null)
            return line;
        (line, Outage) = (SerialLine.Open(port, Baud), null);
        Warn($"{port} is back.");
        return line;
    }

    private void Lose(LinkException error)
    {
        if (line is not null)
            Warn($"{error.Message} Waiting for it to come back.");
        line?.Dispose();
        (line, Outage) = (null, error.Message);
    }
}
