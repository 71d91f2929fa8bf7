using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Ground.Loads;

/// <summary>A flight computer in this process that has taken a load, and is spoken to in messages.</summary>
public sealed class LoadedComputer
{
    private readonly GuidanceComputer computer = new();
    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();

    /// <exception cref="InputException">The computer refuses the load. The message names the field and its range.</exception>
    public LoadedComputer(Upload upload, ScalarKind scalar = ScalarKind.Float64)
    {
        foreach (object part in upload.Messages(scalar))
            Require(part);
    }

    /// <summary>The latest cycle's report; none before the first.</summary>
    public StatusReport? Status => computer.Status;

    /// <summary>Sends any messages, and returns all that the computer says to them.</summary>
    public IReadOnlyList<object> Send(params IEnumerable<object> messages)
    {
        var said = new List<object>();
        ReadOnlySpan<byte> input = encoder.EncodeAll(messages);
        while (computer.TryStep(ref input, out ReadOnlySpan<byte> reply))
        {
            while (decoder.TryRead(ref reply, out Packet packet))
                said.Add(MessageCatalogue.Read(packet)!);
        }

        return said;
    }

    /// <summary>The same, for messages that must be taken.</summary>
    /// <exception cref="InputException">The computer refuses one.</exception>
    public IReadOnlyList<object> Require(params IEnumerable<object> messages)
    {
        IReadOnlyList<object> said = Send(messages);
        if (said is not [.., Acknowledgement { Verdict: not Verdict.Accepted } answer])
            return said;

        Refusal? refusal = said is [.., Refusal range, _] ? range : null;
        throw new InputException($"the flight computer refused the {answer.Subject}: {answer.Verdict.Explain(refusal)}");
    }
}
