using Guidance.Core.Flight;
using Guidance.Device.Recordings;

namespace Guidance.Device.Flying;

/// <summary>Everything on the board but the line: the computer, its recorder and its chips.</summary>
public sealed class Avionics(RecordingWriter? recording = null) : IDisposable
{
    private readonly GuidanceComputer computer = new();

    public ulong Digest => computer.Digest;

    public int Cycles => computer.Cycles;

    /// <summary>Takes bytes from the line, in pieces of any size, and sends each reply as it comes.</summary>
    public void Receive(ReadOnlySpan<byte> bytes, Action<ReadOnlySpan<byte>> send)
    {
        recording?.Write(Direction.Input, bytes);
        while (computer.TryStep(ref bytes, out ReadOnlySpan<byte> reply))
        {
            recording?.Write(Direction.Output, reply);
            recording?.Flush();
            send(reply);
        }
    }

    public void Dispose() => recording?.Dispose();
}
