using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Hil.Lines;

/// <summary>
/// The core in this process, behind a pipe. It is the desktop reference, and the line where there are no pseudo-terminals.
/// An outage is only reported to it. A device that really went through one must recover to the same output.
/// </summary>
internal sealed class InProcessLink(int baud = DeviceLink.DefaultBaud) : DeviceLink("The core", baud), IBreakableLink
{
    private readonly MeteredComputer computer = new();
    private readonly List<byte> unread = [];

    /// <summary>What it is to come back with from each outage in turn, where a device has shown that.</summary>
    public Queue<Recall> Recalls { get; init; } = [];

    public override int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (unread.Count == 0)
            Thread.Sleep(timeout);
        int length = Math.Min(buffer.Length, unread.Count);
        unread[..length].CopyTo(buffer);
        unread.RemoveRange(0, length);
        return length;
    }

    public override void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
            unread.AddRange(computer.Step(ref bytes));
    }

    public override long? Finish() => computer.AllocatedBytes;

    public void Break(LineFault outage) => computer.Suffer(outage, Recalls.TryDequeue(out Recall recall) ? recall : null);

    protected override void Close()
    {
    }
}
