using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;

namespace Guidance.Ground.Loads;

/// <summary>A flight computer in this process that has taken a load, and is spoken to in messages.</summary>
public sealed class LoadedComputer
{
    private readonly GuidanceComputer computer = new();
    private readonly FrameEncoder encoder = new(Protocol.Version2);
    private readonly FrameDecoder decoder = new();

    /// <exception cref="InputException">The computer refuses the load. The message names the field and its range.</exception>
    public LoadedComputer(Upload upload, ScalarKind scalar = ScalarKind.Float64)
    {
        foreach (object part in upload.Parts(Protocol.Version2).Prepend(new Hello(Protocol.Version2, scalar)))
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
        return said is [.., Acknowledgement { Verdict: not Verdict.Accepted } answer]
            ? throw new InputException(
                $"the flight computer refused the {answer.Subject}: {answer.Verdict.Explain(computer.LastRefusal)}")
            : said;
    }
}
