using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Commands;

/// <summary>What is known when a command is first sent.</summary>
/// <param name="Number">Its place among the flight's commands.</param>
/// <param name="StepInHand">As the computer last reported.</param>
public readonly record struct CommandContext(ushort Number, FlightPlan Plan, int StepInHand);

/// <summary>An order to send in flight. It goes up just before the first frame at or after its time.</summary>
/// <param name="At">A mission time.</param>
/// <param name="Verb">What it does, as a command file says it.</param>
/// <param name="Compose">Makes its message, which may hang on how far the plan has come.</param>
public sealed record GroundCommand(Duration At, string Verb, Func<CommandContext, object> Compose)
{
    /// <summary>Sends a given message, under whichever number is next.</summary>
    public static GroundCommand Of<TCommand>(Duration at, string verb, TCommand command)
        where TCommand : struct, ICommand<TCommand> =>
        new(at, verb, context => command with { Number = context.Number });
}

/// <summary>What became of a command.</summary>
/// <param name="Verdict">None if the flight ended before it was answered.</param>
/// <param name="Reason">Why it was not taken.</param>
public sealed record CommandResult(GroundCommand Command, Verdict? Verdict, string? Reason)
{
    /// <summary>What was sent, if it was.</summary>
    public object? Message { get; init; }

    public bool IsAccepted => Verdict == Core.Messages.Verdict.Accepted;
}
