using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Guidance.Ground.Text;

namespace Guidance.Ground.GroundSystems;

/// <summary>Sends each packet as one UDP datagram. A failure is kept to be told afterwards, and never stops a flight.</summary>
internal sealed class UdpSender(IPEndPoint destination) : IDisposable
{
    /// <summary>UDP has no flow control, and a flight flat out would overrun the receiver's buffer.</summary>
    public const int MostPacketsPerSecond = 2000;

    private const int LongestBurst = 20;

    private readonly Socket socket = new(destination.AddressFamily, SocketType.Dgram, ProtocolType.Udp);
    private long burstBegan = Stopwatch.GetTimestamp();
    private int tried;

    public int Sent { get; private set; }

    /// <summary>Why a packet could not be sent, if one could not.</summary>
    public string? Failure { get; private set; }

    /// <summary>Reads <c>HOST:PORT</c>, with an IPv6 address in brackets. A name's IPv4 address is preferred.</summary>
    public static IPEndPoint Destination(string text)
    {
        int colon = text.LastIndexOf(':');
        string host = text[..Math.Max(0, colon)];
        if (!ushort.TryParse(text[(colon + 1)..], NumberStyles.None, CultureInfo.InvariantCulture, out ushort port) || port == 0
            || Uri.CheckHostName(host) == UriHostNameType.Unknown || (host.Contains(':') && host[0] != '['))
            throw new InputException($"{UserText.Quoted(text)} is not HOST:PORT, such as 127.0.0.1:10015");
        try
        {
            return new(Dns.GetHostAddresses(host).OrderBy(address => address.AddressFamily).First(), port);
        }
        catch (Exception e) when (e is SocketException or ArgumentException or InvalidOperationException)
        {
            throw new InputException($"{UserText.Quoted(host)} is no address that can be sent to");
        }
    }

    public void Send(ReadOnlySpan<byte> packet)
    {
        if (++tried % LongestBurst == 0)
        {
            TimeSpan early =
                TimeSpan.FromSeconds((double)LongestBurst / MostPacketsPerSecond) - Stopwatch.GetElapsedTime(burstBegan);
            if (early > TimeSpan.Zero)
                Thread.Sleep(early);
            burstBegan = Stopwatch.GetTimestamp();
        }
        try
        {
            socket.SendTo(packet, destination);
            Sent++;
        }
        catch (SocketException e)
        {
            Failure ??= e.Message;
        }
    }

    public void Dispose() => socket.Dispose();
}
