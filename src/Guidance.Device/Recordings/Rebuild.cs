using System.Runtime.InteropServices;
using Guidance.Core.Flight;

namespace Guidance.Device.Recordings;

/// <summary>The computer is a pure function of its input, so its recording is all the checkpoint that it needs.</summary>
internal static class Rebuild
{
    /// <param name="unrecordedReply">What the computer said after the recording's last output, which a cut has taken.</param>
    /// <exception cref="RecordingException">The recording is damaged, or this build does not repeat its replies.</exception>
    public static GuidanceComputer From(RecordingReader reader, out byte[] unrecordedReply)
    {
        var computer = new GuidanceComputer();
        var unmatched = new List<byte>();
        while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
        {
            if (direction == Direction.Input)
            {
                while (computer.TryStep(ref bytes, out ReadOnlySpan<byte> reply))
                    unmatched.AddRange(reply);
            }
            else if (CollectionsMarshal.AsSpan(unmatched).StartsWith(bytes))
            {
                unmatched.RemoveRange(0, bytes.Length);
            }
            else
            {
                throw new RecordingException(reader.Name, $"this build answers cycle {computer.Cycles} differently.");
            }
        }

        unrecordedReply = [.. unmatched];
        return computer;
    }
}
