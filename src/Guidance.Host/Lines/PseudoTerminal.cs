using System.Runtime.InteropServices;
using System.Text;
using Guidance.Device.Lines;

namespace Guidance.Hil.Lines;

/// <summary>The host's end of a Linux pseudo-terminal. A program that opens <see cref="Path"/> sees a serial port.</summary>
internal sealed class PseudoTerminal : IDisposable
{
    private const int Flags = Libc.OpenReadWrite | Libc.OpenNoControllingTerminal | Libc.OpenNonBlocking | Libc.OpenCloseOnExec;

    private int master, slave;

    public PseudoTerminal()
    {
        if (!IsAvailable)
            throw new LinkException("Pseudo-terminals are used on Linux only. Name a serial port with --port instead.");
        master = Checked(Libc.OpenPseudoTerminal(Flags));
        Checked(Libc.UnlockPseudoTerminal(master));
        Span<byte> name = stackalloc byte[128];
        Checked(-Libc.PseudoTerminalName(master, name, (nuint)name.Length));
        Path = Encoding.UTF8.GetString(name[..name.IndexOf((byte)0)]);

        // Held open and raw from the start: otherwise the terminal echoes and edits what is sent before the device opens it.
        slave = Checked(Libc.Open(Path, Flags));
        Span<byte> termios = stackalloc byte[Libc.TermiosSize];
        Checked(Libc.GetAttributes(slave, termios));
        Libc.MakeRaw(termios);
        Checked(Libc.SetAttributes(slave, 0, termios));
    }

    public static bool IsAvailable => OperatingSystem.IsLinux() && File.Exists("/dev/ptmx");

    public string Path { get; }

    /// <summary>Returns what has arrived, or zero when nothing does in time.</summary>
    public int Read(Span<byte> buffer, TimeSpan timeout) =>
        Libc.WaitUntilReady(master, Libc.PollIn, timeout) ? (int)Math.Max(0, Libc.Read(master, buffer, (nuint)buffer.Length)) : 0;

    /// <summary>Returns how many bytes the terminal took, which is zero when it stays full for the whole timeout.</summary>
    public int Write(ReadOnlySpan<byte> bytes, TimeSpan timeout) =>
        Libc.WaitUntilReady(master, Libc.PollOut, timeout) ? (int)Math.Max(0, Libc.Write(master, bytes, (nuint)bytes.Length)) : 0;

    /// <summary>The device sees a hang-up, as it does when a USB adapter is pulled out.</summary>
    public void Dispose()
    {
        if (master < 0)
            return;
        _ = Libc.Close(slave);
        _ = Libc.Close(master);
        master = slave = -1;
    }

    private static int Checked(int result) =>
        result >= 0 ? result : throw new LinkException($"Cannot make a pseudo-terminal: {Marshal.GetLastPInvokeErrorMessage()}.");
}
