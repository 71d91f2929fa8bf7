using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Core.Flight;

/// <summary>
/// The input that takes a new computer to a checkpoint: the load as it came, but with the steps and rules as they now stand.
/// </summary>
internal sealed class RestartImage(FlightTables tables)
{
    /// <summary>The longest load, and room for every step and rule, and the checkpoint.</summary>
    public const int Capacity = LoadCapacity + 48 * 1024;

    private const int LoadCapacity = (SkySegment.MaxCount + 64) * FrameEncoder.MaxFrameLength;

    private readonly FrameEncoder encoder = new();
    private readonly byte[] image = new byte[Capacity];
    private int loadLength;
    private bool hasOverflowed;

    public void Reset() => (loadLength, hasOverflowed) = (0, false);

    /// <summary>
    /// Takes the hello, and each part of the load that was accepted. What <see cref="For"/> adds is left out, or the image would
    /// grow with each restart from it.
    /// </summary>
    public void Keep(scoped in Packet packet)
    {
        if (packet.Kind is MessageKind.PlanStep or MessageKind.RuleLoad or MessageKind.CheckpointAnnexLoad)
            return;
        hasOverflowed |= loadLength + FrameEncoder.MaxFrameLength > LoadCapacity;
        if (!hasOverflowed)
            loadLength = Append(loadLength, encoder.Frame(packet.Bytes));
    }

    /// <summary>Empty if the load came so many times over that it could not be kept.</summary>
    public ReadOnlySpan<byte> For(scoped in SavedFlight saved)
    {
        if (hasOverflowed)
            return default;

        int length = loadLength;
        encoder.Reset();
        foreach (ref readonly PlanStep step in tables.Steps.AsSpan(0, tables.Load.Steps))
            length = Append(length, encoder.Encode(step));
        foreach (ref readonly RuleDefinition rule in FlightRules.Table)
            length = Append(length, encoder.Encode(tables.Rules.Setting(rule.Rule)));
        length = Append(length, encoder.Encode(new CheckpointAnnexLoad(saved.Annex)));
        return image.AsSpan(0, Append(length, encoder.Encode(new CheckpointLoad(saved.Checkpoint))));
    }

    private int Append(int length, ReadOnlySpan<byte> frame)
    {
        frame.CopyTo(image.AsSpan(length));
        return length + frame.Length;
    }
}
