using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>Replaces the navigated state and its uncertainty with the ground's.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="Time">The mission time of the state: near the present, and after the last burn.</param>
/// <param name="State">The state, Earth-centred.</param>
public readonly record struct StateCommand(ushort Number, Duration Time, StartState State) : ICommand<StateCommand>
{
    /// <inheritdoc/>
    public static MessageKind Kind => MessageKind.StateCommand;

    StateCommand IWireValue<StateCommand>.Transfer(ref Wire wire) => new(
        wire.UInt16(Number), wire.Duration(Time), wire.Value(State, name: Wire.Flat));
}
