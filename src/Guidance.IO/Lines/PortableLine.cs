using System.IO.Ports;

namespace Guidance.Device.Lines;

/// <summary>Moves an open port's data through the library, which works everywhere but allocates.</summary>
internal sealed class PortableLine(SerialPort port) : IByteLine
{
    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        port.ReadTimeout = (int)Math.Clamp(Math.Ceiling(timeout.TotalMilliseconds), 1, int.MaxValue);
        try
        {
            return port.BaseStream.Read(buffer);
        }
        catch (TimeoutException)
        {
            return 0;
        }
    }

    public void Write(ReadOnlySpan<byte> bytes) => port.BaseStream.Write(bytes);

    public void Dispose() => port.Dispose();
}
