using Guidance.Core.Flight;
using Guidance.Core.Units;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Recordings;

/// <summary>
/// The board's recorder: one file to a flight. When the disk fails it stops until the next flight, since a recording with
/// a hole in it would replay wrongly, and throws nothing.
/// </summary>
/// <param name="flushToDisk">Waits until a file is on the disk. It is never called in a cycle.</param>
internal sealed class FlightRecorder(RecordingShelf shelf, long maxBytes, Action<SafeFileHandle> flushToDisk, Action<string> log)
    : IDisposable
{
    /// <summary>
    /// A longer recording is not replayed if there is a checkpoint, which bounds a restart: about 10,000 cycles.
    /// </summary>
    public const long LongestReplayBytes = 4 << 20;

    private readonly CheckpointFile checkpoints = new(shelf.CurrentPath, log);
    private readonly DiskSync disk = new(flushToDisk, shelf.Folder);
    private FileStream? file;
    private SafeFileHandle? handle;
    private RecordingWriter? writer;
    private Duration? savedAt;

    public bool IsFailing => writer is null;

    /// <summary>Opens the recording. Returns the computer as it left it, if it holds the whole of a short flight.</summary>
    /// <param name="restartInput">Otherwise, what takes a new computer to the last checkpoint, if there is one.</param>
    /// <exception cref="RecordingException">The path cannot be used.</exception>
    public GuidanceComputer? Start(out byte[] restartInput)
    {
        restartInput = [];
        try
        {
            file = shelf.OpenCurrent();
            handle = file.SafeFileHandle;
            byte[] saved = checkpoints.Open();
            savedAt = Rebuild.From(saved).CheckpointTime;
            if (file.Length > 0 && (savedAt is null || file.Length <= LongestReplayBytes) && TryResume(file) is { } computer)
                return computer;

            restartInput = savedAt is null ? [] : saved;
            if (savedAt is not null)
                log($"Taking the flight up at {savedAt} from {checkpoints.Path}.");
            StartNext();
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
        Close();
        try
        {
            file = shelf.OpenCurrent();
            if (file.Length > 0)
            {
                file.Dispose();
                log($"The last recording is now {shelf.Shelve()}.");
                file = shelf.OpenCurrent();
            }

            (writer, handle) = (new(file), file.SafeFileHandle);
            writer.Flush();
        }
        catch (Exception error) when (IsDiskFailure(error) || error is RecordingException)
        {
            Fail(error.Message);
        }
    }

    public void Write(Direction direction, ReadOnlySpan<byte> bytes) => writer?.Write(direction, bytes);

    /// <summary>After this, what has been written outlives the program, and soon a power cut.</summary>
    /// <param name="computer">Its checkpoint is kept, if it has made a new one or begun a new flight.</param>
    public void Flush(GuidanceComputer computer)
    {
        if (computer.CheckpointTime?.Microseconds != savedAt?.Microseconds)
            checkpoints.Write(computer.RestartInput());
        savedAt = computer.CheckpointTime;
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

        if (disk.TakeFailure() is { } failure && writer is not null)
            Fail(failure);
        disk.Request(writer is null ? null : handle, checkpoints.Handle);
    }

    public void Dispose()
    {
        disk.Dispose();
        Close();
        checkpoints.Dispose();
    }

    private void Close()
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
            if (savedAt is not null && !(computer.CheckpointTime >= savedAt))
                throw new RecordingException(shelf.CurrentPath, "it has lost its end.");
            writer = new(recording, reader.Mark);
            writer.Write(Direction.Output, unrecordedReply);
            log($"Rebuilt {computer.Cycles} cycles from {shelf.CurrentPath}.");
            return computer;
        }
        catch (Exception error)
        {
            log($"The last recording cannot be taken up. {error.Message}");
            return null;
        }
    }

    private void Fail(string cause)
    {
        log($"Recording to {shelf.CurrentPath} has stopped, and guidance goes on without it: {cause}");

        // With no end mark, readers will say that the recording was cut short.
        writer = null;
        Close();
    }
}
