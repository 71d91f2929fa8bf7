using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>
/// Something that happened in a cycle. An alarm that keeps recurring is reported at most once in ten minutes.
/// </summary>
/// <param name="Time">The cycle's mission time.</param>
/// <param name="Code">What happened.</param>
/// <param name="Detail">A number whose meaning depends on the code.</param>
public readonly record struct EventReport(Duration Time, EventCode Code, int Detail) : IMessage<EventReport>
{
    /// <summary>Whether it calls for the operator's attention.</summary>
    public bool IsAlarm => Code >= EventCode.FrameDamaged;

    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.EventReport;

    EventReport IWireValue<EventReport>.Transfer(ref Wire wire) => new(
        wire.Duration(Time), wire.Code(Code), wire.Int32(Detail));
}
