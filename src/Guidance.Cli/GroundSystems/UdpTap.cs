using System.CommandLine;
using System.Net;
using Guidance.Cli.Shell;
using Guidance.Ground.GroundSystems;
using Guidance.Hil.Flights;

namespace Guidance.Cli.GroundSystems;

/// <summary>Sends on what the computer says, as it says it. It tells how that went when it is disposed.</summary>
internal sealed class UdpTap : ILineTap, IDisposable
{
    private readonly Invocation run;
    private readonly UdpSender sender;
    private readonly PacketSplitter splitter;

    private UdpTap(Invocation run, IPEndPoint destination)
    {
        (this.run, sender) = (run, new(destination));
        splitter = new(sender.Send);
    }

    public static Option<IPEndPoint?> Option { get; } = Options.Parsed<IPEndPoint?>(
        "--udp", "HOST:PORT", "Send the computer's space packets to a ground system, one to a datagram.", UdpSender.Destination);

    public static UdpTap? Open(Invocation run) => run.Get(Option) is { } destination ? new(run, destination) : null;

    public void Sent(ReadOnlySpan<byte> bytes)
    {
    }

    public void Received(ReadOnlySpan<byte> bytes) => splitter.Write(bytes);

    public void Dispose()
    {
        sender.Dispose();
        string sent = $"{sender.Sent} of {splitter.Packets} packets to {run.Get(Option)}";
        if (sender.Failure is { } failure)
            run.Warn($"sent only {sent}: {failure}");
        else
            run.Note($"Sent {sent}.");
    }
}
