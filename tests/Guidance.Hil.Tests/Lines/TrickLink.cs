using Guidance.Hil.Lines;

namespace Guidance.Hil.Tests.Lines;

/// <summary>The real core behind a line on which a test decides what becomes of each reply. Its clock is simulated.</summary>
/// <param name="trick">From the count of writes so far and the reply to the last, what the host gets.</param>
internal sealed class TrickLink(Func<int, byte[], byte[]> trick = null) : DeviceLink("The mock", DefaultBaud)
{
    private readonly InProcessLink core = new();
    private readonly Queue<(long Due, byte[] Bytes)> replies = [];
    private readonly StoppedClock clock = new();
    private int writes;

    internal override TimeProvider Clock => clock;

    /// <summary>From the count of writes so far, how long the device takes over the last.</summary>
    public Func<int, TimeSpan> Delay { get; init; } = _ => TimeSpan.Zero;

    public bool EchoesHost { get; init; }

    /// <summary>What it sends every millisecond once it has nothing else to say.</summary>
    public byte[] Babble { get; init; }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        core.Write(bytes);
        byte[] reply = new byte[4096];
        reply = [.. EchoesHost ? bytes : [], .. reply[..core.Read(reply, TimeSpan.Zero)]];
        writes++;
        replies.Enqueue((clock.Ticks + Delay(writes).Ticks, trick?.Invoke(writes, reply) ?? reply));
    }

    public override int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (Babble is not null && replies.Count == 0)
            replies.Enqueue((clock.Ticks += TimeSpan.TicksPerMillisecond, Babble));
        if (!replies.TryPeek(out var reply) || reply.Due > clock.Ticks + timeout.Ticks)
        {
            clock.Ticks += timeout.Ticks;
            return 0;
        }

        clock.Ticks = Math.Max(clock.Ticks, replies.Dequeue().Due);
        reply.Bytes.CopyTo(buffer);
        return reply.Bytes.Length;
    }

    protected override void Close() => core.Dispose();

    private sealed class StoppedClock : TimeProvider
    {
        public long Ticks { get; set; }

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Ticks;
    }
}
