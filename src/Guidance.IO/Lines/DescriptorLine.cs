using System.Diagnostics;
using System.IO.Ports;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Guidance.Device.Lines;

/// <summary>
/// Moves an open port's data on its Linux file descriptor. <see cref="SerialPort"/> allocates on every call, polls in
/// milliseconds, and does not notice an unplugged adapter.
/// </summary>
internal sealed partial class DescriptorLine(SerialPort port, int descriptor) : IByteLine
{
    private const short Readable = 0x1, Writable = 0x4;
    private const int Interrupted = 4, WouldBlock = 11;
    private const MethodImplOptions CompiledOnce = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    /// <summary>
    /// The JIT allocates when it binds a native function, and binds it again when it recompiles the caller. So each is
    /// compiled once, and first called here, on no descriptor.
    /// </summary>
    static DescriptorLine()
    {
        var request = new PollRequest(-1, 0, 0);
        _ = (Poll(ref request, 1, 0), ReadBytes(-1, [], 0), WriteBytes(-1, [], 0));
    }

    /// <summary>Null where the library no longer keeps its handle in the field that this reads.</summary>
    public static DescriptorLine? Of(SerialPort port)
    {
        FieldInfo? field = Type.GetType("System.IO.Ports.SerialStream, System.IO.Ports")
            ?.GetField("_handle", BindingFlags.Instance | BindingFlags.NonPublic);
        return field?.GetValue(port.BaseStream) is SafeHandle handle ? new(port, (int)handle.DangerousGetHandle()) : null;
    }

    public int Read(Span<byte> buffer, TimeSpan timeout)
    {
        if (buffer.IsEmpty || !WaitUntil(Readable, timeout))
            return 0;

        // A terminal that is ready and has nothing to give has hung up.
        nint count = ReadBytes(descriptor, buffer, (nuint)buffer.Length);
        return count == 0 ? throw new IOException("the other end hung up") : Moved(count);
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty)
        {
            bytes = bytes[Moved(WriteBytes(descriptor, bytes, (nuint)bytes.Length))..];
            if (!bytes.IsEmpty && !WaitUntil(Writable, TimeSpan.FromMilliseconds(port.WriteTimeout)))
                throw new TimeoutException();
        }
    }

    public void Dispose() => port.Dispose();

    private static int Moved(nint result)
    {
        if (result >= 0)
            return (int)result;
        int error = Marshal.GetLastPInvokeError();
        return error is Interrupted or WouldBlock ? 0 : throw new IOException(Marshal.GetPInvokeErrorMessage(error));
    }

    /// <summary>True also when the descriptor has failed, which the next read or write reports.</summary>
    private bool WaitUntil(short events, TimeSpan timeout)
    {
        var request = new PollRequest(descriptor, events, 0);
        for (long started = Stopwatch.GetTimestamp(); ;)
        {
            double leftMs = (timeout - Stopwatch.GetElapsedTime(started)).TotalMilliseconds;
            int ready = Poll(ref request, 1, (int)Math.Clamp(Math.Ceiling(leftMs), 0, int.MaxValue));
            if (ready >= 0)
                return ready > 0;
            _ = Moved(ready);
        }
    }

    [LibraryImport("libc", EntryPoint = "poll", SetLastError = true), MethodImpl(CompiledOnce)]
    private static partial int Poll(ref PollRequest request, nuint count, int timeoutMs);

    [LibraryImport("libc", EntryPoint = "read", SetLastError = true), MethodImpl(CompiledOnce)]
    private static partial nint ReadBytes(int descriptor, Span<byte> buffer, nuint length);

    [LibraryImport("libc", EntryPoint = "write", SetLastError = true), MethodImpl(CompiledOnce)]
    private static partial nint WriteBytes(int descriptor, ReadOnlySpan<byte> bytes, nuint length);

    private readonly record struct PollRequest(int Descriptor, short Events, short ReturnedEvents);
}
