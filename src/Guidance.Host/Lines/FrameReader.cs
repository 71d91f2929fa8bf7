namespace Guidance.Hil.Lines;

/// <summary>The sound frames that come from a device, less any echo of the host's own.</summary>
internal sealed class FrameReader(DeviceLink link)
{
    private readonly FrameSplitter splitter = new();
    private readonly byte[] buffer = new byte[4096];
    private int start, end;

    public long BytesRead { get; private set; }

    public int DamagedFrames => splitter.DamagedFrames;

    /// <summary>The next frame, or null when none is complete in time. What has already arrived is never late.</summary>
    public LineFrame? Read(TimeSpan timeout)
    {
        long started = link.Clock.GetTimestamp();
        for (bool hasLooked = false; ;)
        {
            ReadOnlySpan<byte> unread = buffer.AsSpan(start..end);
            LineFrame? frame = splitter.Next(ref unread);
            start = end - unread.Length;
            if (frame is not null && !link.Admits(frame))
                continue;
            TimeSpan left = timeout - link.Clock.GetElapsedTime(started);
            if (frame is not null || (hasLooked && left <= TimeSpan.Zero))
                return frame;

            (start, end) = (0, link.Read(buffer, left > TimeSpan.Zero ? left : TimeSpan.Zero));
            (BytesRead, hasLooked) = (BytesRead + end, true);
        }
    }
}
