using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Commands;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;

namespace TelemetrySim.Flights;

/// <summary>A flight's ground commands. Each goes up with every frame from its time on, until it is answered.</summary>
internal sealed class CommandQueue(IEnumerable<GroundCommand> commands, FlightPlan plan)
{
    /// <summary>So that commands, their answers and a cycle fit the line together.</summary>
    private const int MostInOneFrame = 4;

    private readonly FlightPlan loaded = plan;
    private readonly List<CommandResult> results =
        [.. commands.OrderBy(command => command.At.Microseconds).Select(command => new CommandResult(command, null, null))];

    /// <summary>The computer has had this many, by its own count, whether or not their answers came.</summary>
    public int Delivered { get; set; }

    /// <summary>As the commands that were taken have left it.</summary>
    public FlightPlan Plan { get; private set; } = plan;

    public IReadOnlyList<CommandResult> Results => results;

    /// <summary>One that would take the computer out of Safe is still to be answered.</summary>
    public bool MayEndSafe => results.Exists(result => result is { Verdict: null, Command.Verb: "resume" or "abort" });

    /// <summary>The parts of a load that say what the commands have done to the plan and the rules.</summary>
    public IEnumerable<object> Changes =>
    [
        .. Plan.Steps.Except(loaded.Steps).Cast<object>(),
        .. results.Where(result => result.IsAccepted).Select(result => result.Message).OfType<RuleCommand>()
            .Select(command => (object)command.Setting),
    ];

    /// <summary>The computer has gone back to before some commands, which must be sent again.</summary>
    public void Rewind(int taken)
    {
        for (int number = taken; number < results.Count; number++)
            results[number] = results[number] with { Verdict = null, Reason = null };
    }

    /// <summary>Puts one before any that are later and have not been sent.</summary>
    public void Add(GroundCommand command) => results.Insert(
        results.FindLastIndex(other => other.Message is not null || other.Command.At <= command.At) + 1,
        new(command, null, null));

    public IEnumerable<object> DueAt(Duration time, int stepInHand)
    {
        List<object> due = [];
        for (int turn = 0; turn < results.Count && due.Count < MostInOneFrame; turn++)
        {
            // Those that lack only an answer go last, so that lost answers hold no command back.
            int number = (Delivered + turn) % results.Count;
            if (results[number] is not { Verdict: null } waiting || waiting.Command.At > time)
                continue;

            object message = waiting.Message ?? waiting.Command.Compose(new((ushort)number, Plan, stepInHand));
            results[number] = waiting with { Message = message };
            due.Add(message);
        }

        return due;
    }

    /// <summary>The command that an acknowledgement settles. One that came out of turn will be sent again.</summary>
    public CommandResult? Take(Acknowledgement answer, Refusal? refusal)
    {
        if (results.ElementAtOrDefault(answer.Index) is not { Verdict: null, Message: { } message } sent
            || !answer.Answers(message) || answer.Verdict == Verdict.OutOfOrder)
            return null;

        bool isTaken = answer.Verdict == Verdict.Accepted;
        if (isTaken && message is RetargetCommand retarget)
            Plan = Plan.After(retarget);
        return results[answer.Index] =
            sent with { Verdict = answer.Verdict, Reason = isTaken ? null : answer.Verdict.Explain(refusal) };
    }
}
