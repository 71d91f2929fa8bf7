using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Recordings;

/// <summary>Waits until something is on the disk. The runtime's own call hides a failure, and takes no folder.</summary>
internal static partial class Fsync
{
    private const int Interrupted = 4, CannotBeSynced = 22;
    private const int ReadOnlyCloseOnExec = 0x80000;

    /// <exception cref="IOException">The disk has not taken it.</exception>
    public static void File(SafeFileHandle file)
    {
        if (!OperatingSystem.IsLinux())
        {
            RandomAccess.FlushToDisk(file);
            return;
        }

        int error;
        do
            error = Sync(file) == 0 ? 0 : Marshal.GetLastPInvokeError();
        while (error == Interrupted);
        if (error is not (0 or CannotBeSynced))
            throw new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    /// <summary>A new name, or a changed one, does not outlast a power cut until its folder is synced.</summary>
    /// <exception cref="IOException">The disk has not taken it.</exception>
    public static void Folder(string path)
    {
        // A folder that may be written but not read cannot be opened, and that is no fault of the disk.
        int descriptor = OperatingSystem.IsLinux() ? Open(path, ReadOnlyCloseOnExec) : -1;
        if (descriptor < 0)
            return;
        using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
        File(folder);
    }

    [LibraryImport("libc", EntryPoint = "fsync", SetLastError = true)]
    private static partial int Sync(SafeFileHandle file);

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
