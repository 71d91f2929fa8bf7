using Guidance.Analysis.Outputs;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Analysis.Replays;

/// <summary>Reads a <c>.glog</c> file whole.</summary>
public static class RecordingFile
{
    public const string Extension = ".glog";

    private const long MaxBytes = 1L << 30;

    /// <summary>By its name or its first bytes. A pipe can be read only once, so it is judged by its name.</summary>
    public static bool IsRecording(string path)
    {
        if (path.EndsWith(Extension, StringComparison.OrdinalIgnoreCase))
            return true;
        if (new FileInfo(path.Length == 0 ? "." : path) is not { Exists: true, Length: > 0 })
            return false;

        using FileStream file = InputFile.Open(path);
        Span<byte> head = stackalloc byte[5];
        return file.CanSeek && file.ReadAtLeast(head, head.Length, throwOnEndOfStream: false) == head.Length
            && head is [0x89, ..] && head.EndsWith("GLOG"u8);
    }

    /// <exception cref="InputException">It is not a recording, or is damaged.</exception>
    public static Recording Read(string path)
    {
        using FileStream file = InputFile.Open(path);
        using MemoryStream input = new(), output = new();
        try
        {
            using var reader = new RecordingReader(file, path);
            while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
            {
                if ((file.CanSeek ? file.Length : input.Length + output.Length) > MaxBytes)
                    throw new InputException("the recording is larger than the limit of 1 GiB", path);
                (direction == Direction.Input ? input : output).Write(bytes);
            }

            return new(path, input.ToArray(), output.ToArray())
            {
                IsCut = reader.Cut is not null,
                Notes = reader.Notes,
                Warnings = reader.Cut is null ? [] : [reader.Cut],
            };
        }
        catch (RecordingException fault)
        {
            throw new InputException(fault.Cause + Locate(new(output.ToArray())), path);
        }
    }

    private static string Locate(Transcript sound) => sound.Statuses is [.., var last]
        ? Invariant($" That is in cycle {sound.Statuses.Count + 1}, after mission time {Wording.Clock(last.Time)} in phase ")
            + $"{Field.Word(last.Phase)}; everything before it is sound."
        : "";
}
