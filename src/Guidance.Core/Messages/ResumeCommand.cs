using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Takes the computer out of Safe, to try again the step that it gave up, with every engine and all its tries.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
public readonly record struct ResumeCommand(ushort Number) : ICommand<ResumeCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.ResumeCommand;

    ResumeCommand IWireValue<ResumeCommand>.Transfer(ref Wire wire) => new(wire.UInt16(Number));
}
