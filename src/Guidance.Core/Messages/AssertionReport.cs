using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Follows the alarm <see cref="EventCode.AssertionFailed"/>, and names the place in the flight code.</summary>
/// <param name="File">The source file.</param>
/// <param name="Line">The line in it.</param>
public readonly record struct AssertionReport(Label File, int Line) : IMessage<AssertionReport>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.AssertionReport;

    AssertionReport IWireValue<AssertionReport>.Transfer(ref Wire wire) => new(wire.Label(File), wire.Int32(Line));
}
