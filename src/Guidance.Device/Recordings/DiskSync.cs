using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Recordings;

/// <summary>
/// Sends what has been written to the disk, on a thread of its own: an SD card can take longer than a cycle over it. What is
/// written meanwhile goes with the next round, so the disk is never more than a round and a rest behind, in a burn or out.
/// </summary>
internal sealed class DiskSync : IDisposable
{
    /// <summary>Between rounds, to spare the card.</summary>
    private const int RestMs = 500;

    private readonly AutoResetEvent wanted = new(false);
    private readonly ManualResetEvent stopped = new(false);
    private readonly Action<SafeFileHandle> flush;
    private readonly Thread thread;
    private readonly string folder;
    private volatile SafeFileHandle? recording, checkpoint;
    private SafeFileHandle? named;
    private string? failure;

    /// <param name="flush">Waits until a file is on the disk.</param>
    /// <param name="folder">The files' own.</param>
    public DiskSync(Action<SafeFileHandle> flush, string folder)
    {
        (this.flush, this.folder) = (flush, folder);
        (thread = new(Run) { IsBackground = true, Name = "disk sync" }).Start();
    }

    /// <summary>Why a round has failed since this was last asked, if one has.</summary>
    public string? TakeFailure() => Interlocked.Exchange(ref failure, null);

    /// <summary>Returns at once.</summary>
    public void Request(SafeFileHandle? recordingFile, SafeFileHandle? checkpointFile)
    {
        (recording, checkpoint) = (recordingFile, checkpointFile);
        wanted.Set();
    }

    public void Dispose()
    {
        stopped.Set();
        wanted.Set();
        thread.Join();
        wanted.Dispose();
        stopped.Dispose();
    }

    private void Run()
    {
        do
        {
            wanted.WaitOne();
            Flush(checkpoint);
            Flush(recording);
        }
        while (!stopped.WaitOne(RestMs));
    }

    private void Flush(SafeFileHandle? file)
    {
        try
        {
            if (file is null)
                return;
            flush(file);

            // Each new recording comes with the renaming of the last.
            if (file == recording && file != named)
            {
                named = file;
                Fsync.Folder(folder);
            }
        }
        catch (ObjectDisposedException)
        {
            // A new flight has begun, in a new file.
        }
        catch (IOException error)
        {
            Volatile.Write(ref failure, error.Message);
        }
    }
}
