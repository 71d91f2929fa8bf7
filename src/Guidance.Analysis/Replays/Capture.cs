using System.Runtime.InteropServices;
using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using Guidance.Device.Recordings;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Analysis.Replays;

/// <summary>Noise between two sound frames, and how many cycles each direction had carried by then.</summary>
internal readonly record struct Noise(long FromByte, long Length, int FramesBefore, int StatusesBefore);

/// <summary>
/// Reads the bare bytes of a line, in one direction or both. A frame's kind tells which way it went, and its count whether the
/// noise before it had swallowed another.
/// </summary>
internal sealed class Capture
{
    private const int HeadBytes = 1 << 20, MostLosses = 10_000;

    private readonly Frames frames = new();
    private readonly Counts input = new(), output = new();
    private readonly SortedDictionary<long, (Noise Noise, int Cycles)> losses = [];
    private long noiseBytes;
    private bool isProtocol1;

    /// <summary>Noise in which a frame was lost, the earliest in the flight first.</summary>
    public IEnumerable<RecordingLoss> Losses =>
        from loss in losses.Values
        let times = (HasOutput ? output : input).TimesS
        orderby loss.Cycles
        select RecordingLoss.Among(times, new(loss.Noise.FromByte, loss.Noise.Length), loss.Cycles);

    public bool HasOutput { get; private set; }

    /// <summary>It ends with a frame that was not answered, or inside the answer.</summary>
    public bool IsCut { get; private set; }

    /// <summary>A file that has a sound frame in its first mebibyte, and nothing of a recording there.</summary>
    public static bool Is(string path)
    {
        if (new FileInfo(path.Length == 0 ? "." : path) is not { Exists: true, Length: > 0 })
            return false;
        using FileStream file = InputFile.Open(path);
        if (!file.CanSeek)
            return false;

        byte[] head = new byte[HeadBytes];
        head = head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
        return !RecordingFile.BeginsAsRecording(head) && Frames.In(head).Any(frame => frame.Message is not null)
            && !new RecordingSalvage(new MemoryStream(head)).TryRead(out _, out _);
    }

    /// <summary>Each sound frame, with its delimiters.</summary>
    public IEnumerable<(Direction Direction, byte[] Bytes)> Read(Stream file)
    {
        byte[] buffer = new byte[1 << 16];
        for (int length; (length = file.Read(buffer)) > 0;)
        {
            foreach (Frame frame in frames.EndingIn(buffer[..length]))
            {
                if (frame.Message is not { } message)
                {
                    NoteNoise(new(frame.FromByte, frame.Length, input.Cycles, output.Cycles));
                    continue;
                }

                Direction direction = Layout.IsOutput(message) ? Direction.Output : Direction.Input;
                Note(frame, direction);
                yield return (direction, [0, .. frame.Bytes, 0]);
            }
        }
    }

    /// <summary>What was passed over, and what can be done with the rest.</summary>
    public IEnumerable<string> Warnings(bool hasLoad)
    {
        if (noiseBytes > 0)
            yield return Invariant($"{noiseBytes:N0} bytes of the capture are noise or parts of frames, and were passed over.");
        if (Math.Max(input.Restarts, output.Restarts) is > 0 and var restarts)
            yield return Invariant($"The capture has {restarts + 1} flights or restarts. Only the last is shown and checked.");
        if (!hasLoad)
        {
            yield return "The capture lacks the load, or a part of it. 'log' and 'view' give what it holds, in mission time "
                + "alone, with no date, Moon or plan. It cannot be replayed.";
        }
        else if (!HasOutput)
        {
            yield return "The capture has only what the computer was sent. 'replay' and 'view' show what today's core makes of "
                + "that, and 'log --csv FILE --kind sensors' exports it.";
        }
    }

    private void NoteNoise(Noise noise)
    {
        noiseBytes += noise.Length;
        input.NoteNoise(noise);
        output.NoteNoise(noise);
    }

    private void Note(Frame frame, Direction direction)
    {
        bool isOutput = direction == Direction.Output;
        if (isOutput && !HasOutput && input.HasHello && frame.Message is not Acknowledgement { Subject: MessageKind.Hello })
            losses.TryAdd(frame.FromByte, (new(frame.FromByte, 0, 0, 0), 0));
        HasOutput |= isOutput;
        IsCut = HasOutput && frame.Message is not StatusReport;

        // Protocol 1 had one count for all kinds.
        isProtocol1 |= frame.IsProtocol1;
        if ((isOutput ? output : input).Take(frame) is { } noise && !isProtocol1 && losses.Count < MostLosses)
            losses.TryAdd(noise.FromByte, (noise, isOutput ? noise.StatusesBefore : noise.FramesBefore));
    }

    /// <summary>The counts of one direction's kinds of packet, each with the first noise since it last came.</summary>
    private sealed class Counts
    {
        private readonly Dictionary<Type, (int Count, Noise? Since)> kinds = [];

        /// <summary>Of a kind that has not come yet. Its count is known only after a hello.</summary>
        private (int Count, Noise? Since)? unseen;

        /// <summary>Of each cycle since the last hello.</summary>
        public List<double> TimesS { get; } = [];

        public int Cycles => TimesS.Count;

        public bool HasHello => unseen is not null;

        /// <summary>Hellos that came after a cycle.</summary>
        public int Restarts { get; private set; }

        public void NoteNoise(Noise noise)
        {
            if (unseen is (var first, null))
                unseen = (first, noise);
            foreach (Type kind in kinds.Keys)
                CollectionsMarshal.GetValueRefOrNullRef(kinds, kind).Since ??= noise;
        }

        /// <summary>The noise that must have held the frame before this one, if that is missing.</summary>
        public Noise? Take(Frame frame)
        {
            if (frame.Message is Hello or Acknowledgement { Subject: MessageKind.Hello })
            {
                Restarts += Math.Sign(Cycles);
                kinds.Clear();
                TimesS.Clear();
                unseen = (-1, null);
            }

            if (((frame.Message as CycleFrame?)?.Time ?? (frame.Message as StatusReport?)?.Time)?.Seconds is { } timeS
                && (Cycles == 0 || timeS > TimesS[^1]))
                TimesS.Add(timeS);

            Type kind = frame.Message!.GetType();
            (int Count, Noise? Since)? last = kinds.TryGetValue(kind, out var seen) ? seen : unseen;
            int ahead = last is var (count, _) ? Frame.CountsAhead(frame.Sequence, count) : 1;
            if (ahead > 0)
                kinds[kind] = (frame.Sequence, null);
            return ahead > 1 ? last?.Since : null;
        }
    }
}
