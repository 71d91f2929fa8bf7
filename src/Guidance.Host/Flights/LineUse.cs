using Guidance.Core.Messages;
using Guidance.Hil.Lines;

namespace Guidance.Hil.Flights;

/// <summary>What a flight asks of the line.</summary>
public sealed class LineUse(DeviceLink link)
{
    public int Baud => link.Baud;

    public long BytesSent { get; private set; }

    public long BytesReceived { get; private set; }

    /// <summary>
    /// The largest share of a cycle, flown in real time, that its frame and then its reply spend on the line. The flight fits
    /// the baud rate when this is below one.
    /// </summary>
    public double BusiestCycleShare { get; private set; }

    internal void Count(int sent, int received) => (BytesSent, BytesReceived) = (BytesSent + sent, BytesReceived + received);

    internal void NoteCycle(long bytes, StatusReport? status)
    {
        if (status is { } cycle && cycle.NextFrameAt > cycle.Time)
        {
            double share = link.TimeToSend(bytes).TotalSeconds / (cycle.NextFrameAt - cycle.Time).Seconds;
            BusiestCycleShare = Math.Max(BusiestCycleShare, share);
        }
    }
}
