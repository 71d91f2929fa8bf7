using System.Runtime.InteropServices;

namespace Guidance.Hil.Lines;

/// <summary>The Linux calls that .NET does not wrap. The constants are the same on x64 and arm64.</summary>
internal static partial class Libc
{
    public const int OpenReadWrite = 0x2, OpenNoControllingTerminal = 0x100, OpenNonBlocking = 0x800, OpenCloseOnExec = 0x80000;
    public const short PollIn = 0x1, PollOut = 0x4;
    public const int SignalKill = 9, SignalTerminate = 15;

    /// <summary>Larger than any C library's <c>struct termios</c>, whose fields are never read here.</summary>
    public const int TermiosSize = 256;

    [LibraryImport("libc", EntryPoint = "posix_openpt", SetLastError = true)]
    public static partial int OpenPseudoTerminal(int flags);

    [LibraryImport("libc", EntryPoint = "unlockpt", SetLastError = true)]
    public static partial int UnlockPseudoTerminal(int master);

    [LibraryImport("libc", EntryPoint = "ptsname_r", SetLastError = true)]
    public static partial int PseudoTerminalName(int master, Span<byte> name, nuint length);

    [LibraryImport("libc", EntryPoint = "open", SetLastError = true, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int Open(string path, int flags);

    [LibraryImport("libc", EntryPoint = "close")]
    public static partial int Close(int descriptor);

    [LibraryImport("libc", EntryPoint = "tcgetattr", SetLastError = true)]
    public static partial int GetAttributes(int descriptor, Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "cfmakeraw")]
    public static partial void MakeRaw(Span<byte> termios);

    [LibraryImport("libc", EntryPoint = "tcsetattr", SetLastError = true)]
    public static partial int SetAttributes(int descriptor, int when, ReadOnlySpan<byte> termios);

    [LibraryImport("libc", EntryPoint = "read")]
    public static partial nint Read(int descriptor, Span<byte> buffer, nuint length);

    [LibraryImport("libc", EntryPoint = "write")]
    public static partial nint Write(int descriptor, ReadOnlySpan<byte> bytes, nuint length);

    [LibraryImport("libc", EntryPoint = "kill")]
    public static partial int Kill(int process, int signal);

    /// <summary>Waits until the descriptor is ready. False on a timeout or a signal.</summary>
    public static bool WaitUntilReady(int descriptor, short events, TimeSpan timeout)
    {
        var request = new PollRequest(descriptor, events, 0);
        return Poll(ref request, 1, (int)Math.Ceiling(Math.Max(0, timeout.TotalMilliseconds))) > 0;
    }

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
