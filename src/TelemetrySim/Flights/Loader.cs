using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace TelemetrySim.Flights;

/// <summary>The start of the protocol: the hello and each part of the load, each sent until it is acknowledged.</summary>
internal sealed class Loader(FlightSetup setup)
{
    private readonly object[] load =
        [new Hello(setup.ClaimedVersion, setup.Scalar), .. setup.Upload.Messages(setup.Scalar).Skip(1)];

    private object[] changes = [];
    private int part;

    public bool IsDone => part == load.Length + changes.Length;

    public object Next => part < load.Length ? load[part] : changes[part - load.Length];

    /// <summary>Loads a computer that has lost the flight: the load again, and then what has changed since.</summary>
    public void BeginAgain(IEnumerable<object> changed)
    {
        changes = [.. changed];
        part = 0;
    }

    /// <summary>False for the late answer to a part that was sent twice.</summary>
    public bool IsAnsweredBy(Acknowledgement answer) => !IsDone && answer.Answers(Next);

    /// <summary>Moves on to the next part, or returns why the load has failed.</summary>
    public string? Take(Acknowledgement answer, Refusal? refusal)
    {
        if (answer.Verdict == Verdict.Accepted)
        {
            part++;
            return null;
        }

        if (answer.Verdict != Verdict.WrongVersion)
            return $"the computer refused the {answer.Subject}: {answer.Verdict.Explain(refusal)}";

        string advice = answer.Index < Protocol.Version ? "; deploy today's guidance-device" : "";
        return FormattableString.Invariant(
            $"the computer speaks protocol version {answer.Index}, not {setup.ClaimedVersion}{advice}");
    }
}
