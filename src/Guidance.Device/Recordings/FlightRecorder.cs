using Guidance.Core.Flight;

namespace Guidance.Device.Recordings;

/// <summary>
/// The board's recorder: one file to a flight. When the disk fails it stops until the next flight, since a recording with
/// a hole in it would replay wrongly, and throws nothing.
/// </summary>
internal sealed class FlightRecorder(RecordingShelf shelf, long maxBytes, Action<string> log) : IDisposable
{
    private FileStream? file;
    private RecordingWriter? writer;
    private long syncedLength;

    public bool IsFailing => writer is null;

    /// <summary>Opens the recording. Returns the computer as it left it, if it holds a flight that can be taken up.</summary>
    /// <exception cref="RecordingException">The path cannot be used.</exception>
    public GuidanceComputer? Start()
    {
        try
        {
            file = shelf.OpenCurrent();
            if (file.Length > 0 && TryResume(file) is { } computer)
                return computer;
            StartNext();
            Sync();
        }
        catch (IOException error)
        {
            Fail(error.Message);
        }

        return null;
    }

    /// <summary>Puts the current recording on the shelf, and begins a new one.</summary>
    public void StartNext()
    {
        Dispose();
        try
        {
            file = shelf.OpenCurrent();
            if (file.Length > 0)
            {
                file.Dispose();
                log($"The last recording is now {shelf.Shelve()}.");
                file = shelf.OpenCurrent();
            }

            (writer, syncedLength) = (new(file), 0);
            writer.Flush();
        }
        catch (Exception error) when (IsDiskFailure(error) || error is RecordingException)
        {
            Fail(error.Message);
        }
    }

    public void Write(Direction direction, ReadOnlySpan<byte> bytes) => writer?.Write(direction, bytes);

    /// <summary>After this, what has been written outlives the program.</summary>
    public void Flush()
    {
        try
        {
            writer?.Flush();
            if (writer?.Length > maxBytes)
                Fail($"it has reached its limit of {maxBytes} bytes.");
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            Fail(error.Message);
        }
    }

    /// <summary>After this, it outlives a power cut. An SD card can take longer than a cycle over it.</summary>
    public void Sync()
    {
        if (writer is null || writer.Length == syncedLength)
            return;
        try
        {
            syncedLength = writer.Length;
            file!.Flush(flushToDisk: true);
        }
        catch (IOException error)
        {
            Fail(error.Message);
        }
    }

    public void Dispose()
    {
        try
        {
            writer?.Dispose();
        }
        catch (Exception error) when (IsDiskFailure(error))
        {
            log($"The recording has no end mark: {error.Message}");
        }

        file?.Dispose();
        (file, writer) = (null, null);
    }

    /// <summary>A file that outgrows a quota on its size is reported as an argument out of range.</summary>
    private static bool IsDiskFailure(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    private GuidanceComputer? TryResume(FileStream recording)
    {
        // Whatever is wrong with an old recording, the program must start: it would only meet the same file again.
        try
        {
            var reader = new RecordingReader(new BufferedStream(recording), shelf.CurrentPath);
            GuidanceComputer computer = Rebuild.From(reader, out byte[] unrecordedReply);
            writer = new(recording, reader.Mark);
            writer.Write(Direction.Output, unrecordedReply);
            log($"Rebuilt {computer.Cycles} cycles from {shelf.CurrentPath}.");
            return computer;
        }
        catch (Exception error)
        {
            log($"The last flight cannot be taken up. {error.Message}");
            return null;
        }
    }

    private void Fail(string cause)
    {
        log($"Recording to {shelf.CurrentPath} has stopped, and guidance goes on without it: {cause}");

        // With no end mark, readers will say that the recording was cut short.
        writer = null;
        Dispose();
    }
}
