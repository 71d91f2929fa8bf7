using Guidance.Device.Lines;

namespace Guidance.Hil.Lines;

/// <summary>A serial port, with a board at the other end of its cable.</summary>
internal sealed class PortLink(string port, int baud) : DeviceLink($"The device on {port}", baud)
{
    private readonly SerialLine line = SerialLine.Open(port, baud);

    internal override bool HasUart { get; } =
        !(File.Exists(port) ? File.ResolveLinkTarget(port, returnFinalTarget: true)?.FullName ?? port : port)
            .StartsWith("/dev/pts/", StringComparison.Ordinal);

    public override int Read(Span<byte> buffer, TimeSpan timeout) => line.Read(buffer, timeout);

    public override void Write(ReadOnlySpan<byte> bytes) => line.Write(bytes);

    protected override void Close() => line.Dispose();
}
