using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using Guidance.Shared;
using TelemetrySim.Faults;

namespace TelemetrySim.Flights;

/// <summary>A flight computer in this process, with a count of what it allocates.</summary>
internal sealed class MeteredComputer
{
    private GuidanceComputer computer = new();

    static MeteredComputer() => JitRuntime.GrowCastCache();

    public long AllocatedBytes { get; private set; }

    /// <summary>Consumes input up to the end of the next sound packet, and returns the reply.</summary>
    public ReadOnlySpan<byte> Step(scoped ref ReadOnlySpan<byte> input)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        computer.TryStep(ref input, out ReadOnlySpan<byte> reply);
        AllocatedBytes += GC.GetAllocatedBytesForCurrentThread() - before;
        return reply;
    }

    /// <summary>Comes through an outage as the board program would.</summary>
    /// <param name="recall">In place of what the outage should leave it with.</param>
    public void Suffer(LineFault outage, Recall? recall = null)
    {
        recall ??= outage.Kind != LineFaultKind.PowerCut ? Recall.Everything
            : outage.Loses == DiskLoss.Everything ? Recall.Nothing
            : Recall.Checkpoint;
        if (recall == Recall.Everything)
        {
            Tell(outage.Kind == LineFaultKind.Unplug ? BoardFaults.LinkLost : BoardFaults.Restarted);
            return;
        }

        ReadOnlySpan<byte> saved = recall == Recall.Checkpoint ? computer.RestartInput() : default;
        computer = new();
        while (!saved.IsEmpty)
            Step(ref saved);
    }

    /// <summary>Says that something has happened to its board, as the board program would.</summary>
    private void Tell(BoardFaults fault)
    {
        ReadOnlySpan<byte> news = new FrameEncoder().EncodeAll(new BoardInput(false, fault, null), default(BoardInput));
        while (!news.IsEmpty)
            Step(ref news);
    }
}
