using System.IO.Ports;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Lines;

/// <summary>A serial port, held exclusively: 8N1, no flow control. On Linux it reads and writes without allocating.</summary>
public sealed class SerialLine : IByteLine
{
    public const int DefaultBaud = 115_200;

    private readonly SerialPort port;
    private readonly IByteLine carrier;
    private readonly SafeFileHandle? portLock;
    private bool isStuck, isClosed;

    private SerialLine(SerialPort port, SafeFileHandle? portLock, bool portable)
    {
        (this.port, this.portLock) = (port, portLock);
        carrier = (OperatingSystem.IsLinux() && !portable ? DescriptorLine.Of(port) : null) ?? (IByteLine)new PortableLine(port);
    }

    /// <summary>How long the port may refuse to take a byte before a write fails.</summary>
    public TimeSpan WriteTimeout
    {
        get => TimeSpan.FromMilliseconds(port.WriteTimeout);
        set => port.WriteTimeout = (int)Math.Clamp(value.TotalMilliseconds, 1, int.MaxValue);
    }

    /// <exception cref="LinkException">The port cannot be opened; the message says what to do.</exception>
    public static SerialLine Open(string name, int baud = DefaultBaud) => Open(name, baud, portable: false);

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        ObjectDisposedException.ThrowIf(isClosed, this);
        try
        {
            return carrier.Read(buffer, timeout);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            throw Lost(error);
        }
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        ObjectDisposedException.ThrowIf(isClosed, this);
        try
        {
            carrier.Write(bytes);
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            isStuck = true;
            throw Lost(error);
        }
    }

    public void Dispose()
    {
        if (isClosed)
            return;
        isClosed = true;

        // Closing waits for unsent bytes to leave, which on a stuck port they never do.
        if (isStuck)
            EvenIfUnplugged(port.DiscardOutBuffer);
        EvenIfUnplugged(carrier.Dispose);
        portLock?.Dispose();
    }

    internal static SerialLine Open(string name, int baud, bool portable)
    {
        SafeFileHandle? portLock = PortLock.Take(name);
        var port = new SerialPort { WriteTimeout = 5000 };
        try
        {
            (port.PortName, port.BaudRate) = (name, baud);
            port.Open();
            return new(port, portLock, portable);
        }
        catch (Exception error) when (IsPortFailure(error) || error is ArgumentException)
        {
            port.Dispose();
            portLock?.Dispose();
            throw new LinkException($"Cannot open {name}: {PortTrouble.Explain(name, baud, error)}", error);
        }
    }

    private static bool IsPortFailure(Exception error) => error is IOException or UnauthorizedAccessException
        or InvalidOperationException or TimeoutException or OperationCanceledException;

    private static void EvenIfUnplugged(Action action)
    {
        try
        {
            action();
        }
        catch (Exception error) when (IsPortFailure(error))
        {
            // There is nothing left to discard or drain.
        }
    }

    private LinkException Lost(Exception error) => new(
        $"Lost {port.PortName}: {(error is TimeoutException ? "the other end is not reading" : error.Message.TrimEnd('.'))}.",
        error);
}
