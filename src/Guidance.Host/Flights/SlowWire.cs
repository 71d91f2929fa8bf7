using Guidance.Hil.Lines;

namespace Guidance.Hil.Flights;

/// <summary>One direction of a line that takes its time: each frame waits for the last, then for its own bits.</summary>
internal sealed class SlowWire(DeviceLink link)
{
    private readonly Queue<(TimeSpan Arrival, LineFrame Frame)> inFlight = [];
    private TimeSpan freeAt;

    public TimeSpan NextArrival => inFlight.TryPeek(out var first) ? first.Arrival : TimeSpan.MaxValue;

    public void Put(LineFrame frame, TimeSpan now)
    {
        // A real UART has already taken that time, or is about to.
        freeAt = (now > freeAt ? now : freeAt) + (link.HasUart ? TimeSpan.Zero : link.TimeToSend(frame.Bytes.Length));
        inFlight.Enqueue((freeAt, frame));
    }

    public LineFrame? Take(TimeSpan now) => NextArrival <= now ? inFlight.Dequeue().Frame : null;
}
