using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Guidance.Device.Lines;

/// <summary>An advisory lock (flock) on a Linux port. The terminal's own exclusive mode does not bind root.</summary>
internal static partial class PortLock
{
    // Read and write, not as a controlling terminal, without waiting for a carrier, and closed on exec.
    private const int OpenFlags = 0x2 | 0x100 | 0x800 | 0x80000;
    private const int ExclusiveAtOnce = 2 | 4, WouldBlock = 11;

    /// <summary>Taken before the port is set up, which would disturb its holder. Null where there is nothing to lock.</summary>
    /// <exception cref="LinkException">Another program has the lock.</exception>
    public static SafeFileHandle? Take(string name)
    {
        if (!OperatingSystem.IsLinux() || Open(name, OpenFlags) is not (>= 0 and var descriptor))
            return null;
        var handle = new SafeFileHandle(descriptor, ownsHandle: true);
        if (Lock(descriptor, ExclusiveAtOnce) == 0 || Marshal.GetLastPInvokeError() != WouldBlock)
            return handle;
        handle.Dispose();
        throw new LinkException($"Cannot open {name}: {PortTrouble.Held}");
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "flock", SetLastError = true)]
    private static partial int Lock(int descriptor, int operation);
}
