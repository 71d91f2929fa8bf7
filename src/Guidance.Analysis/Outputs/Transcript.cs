using System.IO.Hashing;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Outputs;

/// <summary>What the computer said since its last hello, cycle by cycle. A reply that was repeated counts once.</summary>
public sealed class Transcript
{
    private const int SequenceCount = 1 << 14;

    private readonly List<List<object>> cycles = [];
    private readonly XxHash64 digest = new();

    /// <summary>By kind from protocol 2 on. Protocol 1 has one count, which is kept under no kind.</summary>
    private readonly Dictionary<Type, int> lastSequences = [];
    private bool countsByKind;

    public Transcript(byte[] fromComputer)
    {
        foreach (Frame frame in Frames.In(fromComputer))
            Add(frame);
        Statuses = All<StatusReport>();
    }

    /// <summary>One for each cycle.</summary>
    public IReadOnlyList<StatusReport> Statuses { get; }

    /// <summary>The computer's own digest, unless some of what it said was lost on the way.</summary>
    public ulong Digest => digest.GetCurrentHashAsUInt64();

    public int DamagedFrames { get; private set; }

    /// <summary>Each ends with its status, but for a last one that may hold what was said after the last status.</summary>
    internal IReadOnlyList<IReadOnlyList<object>> Cycles => cycles;

    public TMessage[] All<TMessage>() where TMessage : struct => [.. cycles.SelectMany(cycle => cycle).OfType<TMessage>()];

    /// <summary>Counted from zero; none past the end.</summary>
    internal Row[]? RowsOf(int cycle) => cycle < cycles.Count ? [.. cycles[cycle].Select(message => Row.Of(message)!)] : null;

    private void Add(Frame frame)
    {
        if (frame.Message is null || Layout.Of(frame.Message) is not { } layout || !Layout.Outputs.Contains(layout))
        {
            DamagedFrames++;
            return;
        }

        bool isGreeting = frame.Message is Acknowledgement { Subject: MessageKind.Hello, Verdict: not Verdict.Malformed };
        countsByKind = isGreeting ? frame.Message is Acknowledgement { Index: >= Protocol.Version2 } : countsByKind;
        Type counted = countsByKind ? layout.Message : typeof(void);
        if (isGreeting)
        {
            lastSequences.Clear();
            cycles.Clear();
            digest.Reset();
        }
        else if (lastSequences.TryGetValue(counted, out int last) && ((last - frame.Sequence) & (SequenceCount - 1)) < SequenceCount / 2)
        {
            return;
        }

        lastSequences[counted] = frame.Sequence;
        if (cycles is [] or [.., [.., StatusReport]])
            cycles.Add([]);
        cycles[^1].Add(frame.Message);
        digest.Append([0, .. frame.Bytes, 0]);
    }
}
