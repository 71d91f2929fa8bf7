namespace Guidance.Core.Messages;

/// <summary>
/// An order from the ground, sent between cycles. Commands are numbered from zero and taken strictly in turn, so one that is
/// lost cannot be overtaken, and one that comes again gets its first answer and acts once.
/// </summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface ICommand<TSelf> : IMessage<TSelf> where TSelf : struct
{
    /// <summary>Its place among the flight's commands. The acknowledgement repeats it as its index.</summary>
    ushort Number { get; init; }
}
