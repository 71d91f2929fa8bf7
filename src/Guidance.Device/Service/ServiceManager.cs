using System.Globalization;
using System.Net.Sockets;

namespace Guidance.Device.Service;

/// <summary>Tells systemd that the program is ready and its loop still turns (sd_notify). Elsewhere it does nothing.</summary>
internal sealed class ServiceManager : IDisposable
{
    private readonly Socket? socket;
    private readonly TimeProvider clock;
    private readonly TimeSpan? pingInterval;
    private long pingedAt;

    /// <param name="variable">Looks up an environment variable.</param>
    public ServiceManager(Func<string, string?> variable, TimeProvider clock, Action<string> log)
    {
        (this.clock, pingedAt) = (clock, clock.GetTimestamp());
        if (variable("NOTIFY_SOCKET") is not { Length: > 0 } address || !OperatingSystem.IsLinux())
            return;

        // A third of the timeout leaves room for the loop's longest wait.
        if (long.TryParse(variable("WATCHDOG_USEC"), NumberStyles.None, CultureInfo.InvariantCulture, out long timeout))
            pingInterval = TimeSpan.FromMicroseconds(Math.Min(timeout, int.MaxValue) / 3);
        try
        {
            socket = new(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { Blocking = false };
            socket.Connect(new UnixDomainSocketEndPoint(address[0] == '@' ? $"\0{address[1..]}" : address));
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            log($"Cannot reach the service manager at {address}: {error.Message}");
            socket?.Dispose();
            socket = null;
        }
    }

    public void Ready() => Send("READY=1"u8);

    public void Alive()
    {
        if (pingInterval is not { } interval || clock.GetElapsedTime(pingedAt) < interval)
            return;
        pingedAt = clock.GetTimestamp();
        Send("WATCHDOG=1"u8);
    }

    public void Dispose()
    {
        Send("STOPPING=1"u8);
        socket?.Dispose();
    }

    private void Send(ReadOnlySpan<byte> message) => socket?.Send(message, SocketFlags.None, out _);
}
