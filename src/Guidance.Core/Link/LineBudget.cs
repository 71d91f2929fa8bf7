using System.Buffers.Binary;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>Counts what a cycle has put on the line before its reply, and says how long the line needs for a cycle.</summary>
internal sealed class LineBudget
{
    /// <summary>115,200 baud, at ten bits to the byte.</summary>
    private const int BytesPerSecond = 11_520;

    /// <summary>More than all readings of 16 stations and four commands. A flood must not put the next frame off.</summary>
    private const int MostBytes = 4_096;

    private readonly int statusBytes = new FrameEncoder().Encode(default(StatusReport)).Length;
    private long readingsTime;
    private int readingBytes, commandBytes;

    /// <summary>For the computer's own work, between the frame's last bit and the reply's first.</summary>
    private static Duration Turnaround => Duration.FromMilliseconds(10);

    public void BeginCycle() => readingBytes = commandBytes = 0;

    /// <summary>A measurement, readback or frame. Each begins with its time, and a new time is a new cycle.</summary>
    public void NoteReading(scoped in Packet packet)
    {
        if (BinaryPrimitives.TryReadInt64BigEndian(packet.Payload, out long time) && time != readingsTime)
            (readingsTime, readingBytes) = (time, 0);
        readingBytes = Math.Min(readingBytes + FrameLength(packet), MostBytes);
    }

    public void NoteCommand(scoped in Packet packet, int answerBytes) =>
        commandBytes = Math.Min(commandBytes + FrameLength(packet) + answerBytes, MostBytes);

    /// <summary>For the cycle's input, and then its reports and its status, one after the other.</summary>
    public Duration TimeFor(int reportBytes)
    {
        long bytes = Math.Min(readingBytes + commandBytes, MostBytes) + reportBytes + statusBytes;
        return new Duration(bytes * 1_000_000 / BytesPerSecond) + Turnaround;
    }

    /// <summary>Two delimiters, and a count for each block of COBS.</summary>
    private static int FrameLength(scoped in Packet packet) => packet.Bytes.Length + 3 + packet.Bytes.Length / 254;
}
