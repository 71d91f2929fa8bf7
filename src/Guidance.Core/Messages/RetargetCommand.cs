using Guidance.Core.Link;

namespace Guidance.Core.Messages;

/// <summary>Changes some parameters of a step's goal. Whatever burn is next for that goal is solved afresh.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Step">The step that holds the goal.</param>
/// <param name="Changes">The same kind of goal, with only the parameters that change.</param>
public readonly record struct RetargetCommand(ushort Number, byte Step, GoalValues Changes) : ICommand<RetargetCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.RetargetCommand;

    RetargetCommand IWireValue<RetargetCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Byte(Step), wire.Value(Changes));
}
