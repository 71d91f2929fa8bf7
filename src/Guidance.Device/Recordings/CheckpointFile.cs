using Guidance.Core.Flight;
using Guidance.Core.Link;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Recordings;

/// <summary>
/// The input that takes a new computer to the flight's latest checkpoint, kept beside the recording. It is overwritten in place:
/// each frame has its own check, so one that a power cut has torn is refused, and the host is asked instead.
/// </summary>
internal sealed class CheckpointFile(string recordingPath, Action<string> log) : IDisposable
{
    /// <summary>Open from the start of the program, since opening allocates.</summary>
    public SafeFileHandle? Handle { get; private set; }

    public string Path { get; } = recordingPath + ".checkpoint";

    /// <summary>Opens or creates the file, and returns what it holds.</summary>
    public byte[] Open()
    {
        try
        {
            Handle = File.OpenHandle(Path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.Read);
            byte[] image = new byte[Math.Min(RandomAccess.GetLength(Handle), GuidanceComputer.LongestRestartInput)];
            image = image[..RandomAccess.Read(Handle, image, 0)];
            return IsTorn(image) ? [] : image;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            Fail(error.Message);
            return [];
        }
    }

    /// <param name="image">Empty when there is no flight to take up.</param>
    public void Write(ReadOnlySpan<byte> image)
    {
        try
        {
            if (Handle is null)
                return;
            RandomAccess.Write(Handle, image, 0);
            RandomAccess.SetLength(Handle, image.Length);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException)
        {
            // An old checkpoint is worse than none.
            Fail(error.Message);
            TryDelete();
        }
    }

    /// <summary>An empty one is not left lying about.</summary>
    public void Dispose()
    {
        if (Handle is { IsClosed: false } && RandomAccess.GetLength(Handle) == 0)
            TryDelete();
        Handle?.Dispose();
    }

    private static bool IsTorn(ReadOnlySpan<byte> image)
    {
        var decoder = new FrameDecoder();
        while (!image.IsEmpty)
            decoder.TryRead(ref image, out _);
        return decoder.DamagedFrames > 0;
    }

    private void Fail(string cause)
    {
        log($"No checkpoint can be kept in {Path}: {cause}");
        Handle?.Dispose();
        Handle = null;
    }

    private void TryDelete()
    {
        try
        {
            File.Delete(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            log($"{Path} cannot be removed: {error.Message}");
        }
    }
}
