using System.IO.Hashing;
using System.Runtime.InteropServices;
using Guidance.Analysis.Protocol1;
using Guidance.Analysis.Spools;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Outputs;

/// <summary>
/// What the computer said since its last hello, cycle by cycle. A reply that was repeated counts once. It is kept as bytes, on
/// disk when it is long, and decoded as it is read.
/// </summary>
public sealed class Transcript : IDisposable
{
    private readonly Frames frames = new();
    private readonly Spool cycles = new();
    private readonly List<byte> openCycle = [];
    private readonly XxHash64 digest = new();

    /// <summary>By type of message. Protocol 1 had one count for all, which is kept under <c>void</c>.</summary>
    private readonly Dictionary<Type, int> lastSequences = [];

    public Transcript(byte[] fromComputer) => Append(fromComputer);

    /// <summary>One for each cycle.</summary>
    public IReadOnlyList<StatusReport> Statuses =>
        new LazyList<StatusReport>(cycles.Count, cycle => (StatusReport)MessagesOf(cycle)[^1]);

    /// <summary>The computer's own digest, unless some of what it said was lost on the way.</summary>
    public ulong Digest => digest.GetCurrentHashAsUInt64();

    public int DamagedFrames { get; private set; }

    /// <summary>It was said in protocol 1, by a release that still spoke that.</summary>
    public bool IsProtocol1 { get; private set; }

    /// <summary>Each ends with its status, but for a last one that may hold what was said after the last status.</summary>
    internal IReadOnlyList<IReadOnlyList<object>> Cycles =>
        new LazyList<IReadOnlyList<object>>(cycles.Count + Math.Sign(openCycle.Count), MessagesOf);

    public TMessage[] All<TMessage>() where TMessage : struct => [.. Each<TMessage>()];

    /// <summary>As <see cref="All"/>, but one at a time, for a flight too long to hold.</summary>
    public IEnumerable<TMessage> Each<TMessage>() where TMessage : struct => Cycles.SelectMany(cycle => cycle).OfType<TMessage>();

    /// <summary>Frees its temporary file now, if it has one.</summary>
    public void Dispose() => cycles.Dispose();

    /// <summary>Counted from zero; none past the end.</summary>
    internal Row[]? RowsOf(int cycle) => cycle < Cycles.Count ? [.. MessagesOf(cycle).Select(message => Row.Of(message)!)] : null;

    /// <param name="piece">The next bytes that the computer sent.</param>
    internal void Append(byte[] piece)
    {
        foreach (Frame frame in frames.EndingIn(piece))
            Add(frame);
    }

    /// <summary>The same, as it would have been said in protocol 1.</summary>
    internal Transcript InProtocol1()
    {
        var migrated = new Transcript([]);
        foreach (byte[] frame in OutputMigration.FramesOf(Cycles.SelectMany(cycle => cycle)))
            migrated.Append(frame);
        return migrated;
    }

    /// <summary>Some number of packets is missing here, so the counts before it say nothing of those after.</summary>
    internal void NoteLoss() => lastSequences.Clear();

    private object[] MessagesOf(int cycle) =>
        [.. Frames.In(cycle < cycles.Count ? cycles[cycle] : [.. openCycle]).Select(frame => frame.Message!)];

    private void Add(Frame frame)
    {
        if (frame.Message is null || !Layout.IsOutput(frame.Message))
        {
            DamagedFrames++;
            return;
        }

        bool isGreeting = frame.Message is Acknowledgement { Subject: MessageKind.Hello, Verdict: not Verdict.Malformed };
        IsProtocol1 = frame.IsProtocol1 || (IsProtocol1 && !isGreeting);
        Type counted = IsProtocol1 ? typeof(void) : frame.Message.GetType();
        if (isGreeting)
        {
            lastSequences.Clear();
            cycles.Clear();
            openCycle.Clear();
            digest.Reset();
        }
        else if (lastSequences.TryGetValue(counted, out int last) && Frame.CountsAhead(frame.Sequence, last) <= 0)
        {
            return;
        }

        lastSequences[counted] = frame.Sequence;
        ReadOnlySpan<byte> delimited = [0, .. frame.Bytes, 0];
        digest.Append(delimited);
        openCycle.AddRange(delimited);
        if (frame.Message is not StatusReport)
            return;
        cycles.Add(CollectionsMarshal.AsSpan(openCycle));
        openCycle.Clear();
    }
}
