using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// The sequencer has taken up a step, or the same step again. Trials and solutions that follow are that step's.
/// </summary>
/// <param name="Time">The cycle's mission time.</param>
/// <param name="Step">Its index.</param>
/// <param name="DueAt">Its time, or the time from which its moment is looked for. None while it waits for an arrival.</param>
public readonly record struct StepReport(Duration Time, byte Step, Duration? DueAt) : IMessage<StepReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StepReport;

    StepReport IWireValue<StepReport>.Transfer(ref Wire wire) => new(wire.Duration(Time), wire.Byte(Step), wire.Optional(DueAt));
}
