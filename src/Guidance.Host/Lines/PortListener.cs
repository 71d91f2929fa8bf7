using Guidance.Core.Link;

namespace Guidance.Hil.Lines;

/// <summary>Copies what arrives on some lines to one stream, and never writes to them.</summary>
internal sealed class PortListener(Stream capture)
{
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();

    public long Bytes { get; private set; }

    public long Frames { get; private set; }

    /// <summary>Until it is cancelled, or the stream fails.</summary>
    public void Listen(IReadOnlyList<DeviceLink> links, CancellationToken cancel)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task[] copies =
            [.. links.Select(link => Task.Run(() => Copy(link, links.Count > 1, stop.Token), CancellationToken.None))];
        Task.WaitAny(copies, CancellationToken.None);
        stop.Cancel();
        Task.WaitAll(copies, CancellationToken.None);
    }

    /// <param name="isShared">A frame is then held until it is whole, so that another line's cannot split it.</param>
    private void Copy(DeviceLink link, bool isShared, CancellationToken cancel)
    {
        var decoder = new FrameDecoder();
        byte[] buffer = new byte[4096], held = [];
        while (!cancel.IsCancellationRequested)
        {
            held = [.. held, .. buffer.AsSpan(0, link.Read(buffer, Patience))];
            int whole = isShared ? Array.LastIndexOf(held, (byte)0) + 1 : held.Length;
            Keep(held.AsSpan(0, whole), decoder);
            held = held[whole..];
            if (held.Length > FrameEncoder.MaxFrameLength)
            {
                Keep([.. held, 0], decoder);
                held = [];
            }
        }

        Keep(held, decoder);
    }

    private void Keep(ReadOnlySpan<byte> bytes, FrameDecoder decoder)
    {
        using Lock.Scope oneAtATime = gate.EnterScope();
        capture.Write(bytes);
        capture.Flush();
        Bytes += bytes.Length;
        while (decoder.TryRead(ref bytes, out _))
            Frames++;
    }
}
