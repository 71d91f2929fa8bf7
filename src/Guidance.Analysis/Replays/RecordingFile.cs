using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;
using static System.FormattableString;

namespace Guidance.Analysis.Replays;

/// <summary>Reads a <c>.glog</c> file or a raw capture of the line, in memory that does not grow with it.</summary>
public static class RecordingFile
{
    public const string Extension = ".glog";

    private const int MaxGiB = 16, MostLosses = 10_000, MostLossesInWords = 20;

    /// <summary>By its name or its first bytes. A pipe can be read only once, so it is judged by its name.</summary>
    public static bool IsRecording(string path)
    {
        if (path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            return true;
        if (new FileInfo(path.Length == 0 ? "." : path) is not { Exists: true, Length: > 0 })
            return false;

        using FileStream file = InputFile.Open(path);
        Span<byte> head = stackalloc byte[5];
        return file.CanSeek
            && (BeginsAsRecording(head[..file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)]) || Capture.Is(path));
    }

    internal static bool BeginsAsRecording(ReadOnlySpan<byte> head) => head is [0x89, .. var rest] && rest.StartsWith("GLOG"u8);

    /// <exception cref="InputException">It is not a recording, or is damaged.</exception>
    public static Recording Read(string path) => Read(path, null);

    /// <param name="tap">Sees the line as it is read.</param>
    internal static Recording Read(string path, ILineTap? tap) => Fill(path, tap, (file, line) =>
    {
        try
        {
            using var reader = new RecordingReader(file, path);
            while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
                line.Add(direction, bytes);
            return new(path, line.Input, line.Output)
            {
                IsCut = reader.Cut is not null,
                Notes = reader.Notes,
                Warnings = reader.Cut is null ? [] : [reader.Cut],
            };
        }
        catch (RecordingException fault)
        {
            string advice = fault.IsDamage ? " --salvage, in log, replay or view, reads what is sound." : "";
            throw new InputException(fault.Cause + Locate(line.Output) + advice, path);
        }
    });

    /// <summary>Reads all that is sound, before and after any damage. The warnings say what was lost.</summary>
    /// <exception cref="InputException">Nothing in it is a record.</exception>
    public static Recording Salvage(string path) => Salvage(path, null);

    internal static Recording Salvage(string path, ILineTap? tap) => Fill(path, tap, (file, line) =>
    {
        var salvage = new RecordingSalvage(file);
        var damages = new List<(RecordingDamage Place, int Cycles)>();
        for (bool isMore = true; isMore;)
        {
            isMore = salvage.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes);
            if (salvage.Damage is { } damage)
            {
                damages.Add((damage, line.Output.Statuses.Count));
                line.Output.NoteLoss();
            }

            if (damages.Count > MostLosses)
                throw new InputException(Invariant($"the recording is damaged in more than {MostLosses:N0} places"), path);
            if (isMore)
                line.Add(direction, bytes);
        }

        if (line.IsEmpty && salvage.Notes.Count == 0)
            throw new InputException("nothing in this file is a record of a flight recording (.glog)", path);
        var timesS = new LazyList<double>(line.Output.Statuses.Count, cycle => line.Output.Statuses[cycle].Time.Seconds);
        RecordingLoss[] losses = [.. damages.Select(damage => RecordingLoss.Among(timesS, damage.Place, damage.Cycles))];
        string[] cut = salvage.HasEndMark ? [] : ["The recording has no end mark, so it may be cut short."];
        return new(path, line.Input, line.Output)
        {
            IsCut = !salvage.HasEndMark,
            Notes = salvage.Notes,
            Losses = losses,
            Warnings = [.. InWords(losses), .. cut],
        };
    });

    private static Recording ReadCapture(FileStream file, Line line)
    {
        var capture = new Capture();
        foreach ((Direction direction, byte[] frame) in capture.Read(file))
            line.Add(direction, frame);
        RecordingLoss[] losses = [.. capture.Losses];
        return new(line.Path, line.Input, capture.HasOutput ? line.Output : null)
        {
            Capture = capture,
            IsCut = capture.IsCut,
            Losses = losses,
            Warnings = [.. InWords(losses)],
        };
    }

    private static IEnumerable<string> InWords(RecordingLoss[] losses) => losses.Take(MostLossesInWords).Select(loss => $"{loss}")
        .Concat(losses.Length > MostLossesInWords ? [Invariant($"It is damaged in {losses.Length} places in all.")] : []);

    private static Recording Fill(string path, ILineTap? tap, Func<FileStream, Line, Recording> read)
    {
        if (Capture.Is(path))
            read = ReadCapture;
        using FileStream file = InputFile.Open(path);
        var line = new Line(path, new(), new([]), tap);
        try
        {
            line.RefuseBeyondLimit(file.CanSeek ? file.Length : 0);
            return read(file, line);
        }
        catch (Exception)
        {
            line.Input.Dispose();
            line.Output.Dispose();
            throw;
        }
    }

    private static string Locate(Transcript sound) => sound.Statuses is [.., var last]
        ? Invariant($" That is in cycle {sound.Statuses.Count + 1}, after mission time {Wording.Clock(last.Time)} in phase ")
            + $"{Field.Word(last.Phase)}; everything before it is sound."
        : "";

    /// <summary>Both directions, as far as they have been read.</summary>
    private sealed record Line(string Path, Spool Input, Transcript Output, ILineTap? Tap)
    {
        private long length;

        public bool IsEmpty => length == 0;

        public void Add(Direction direction, ReadOnlySpan<byte> bytes)
        {
            RefuseBeyondLimit(length += bytes.Length);
            if (direction == Direction.Input)
            {
                Input.Add(bytes);
                Tap?.Sent(bytes);
            }
            else
            {
                Output.Append(bytes.ToArray());
                Tap?.Received(bytes);
            }
        }

        public void RefuseBeyondLimit(long bytes)
        {
            if (bytes > (long)MaxGiB << 30)
                throw new InputException(Invariant($"the recording is larger than the limit of {MaxGiB} GiB"), Path);
        }
    }
}
