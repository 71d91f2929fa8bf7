using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Device.Flying;

/// <summary>
/// Holds bytes from the line until their frame is complete, so that the board can act before the computer sees a frame and
/// never splices into the middle of one. Every byte comes out again, in order.
/// </summary>
internal sealed class FrameGate
{
    private readonly FrameDecoder decoder = new();
    private readonly byte[] held = new byte[2 * FrameEncoder.MaxFrameLength];
    private int length;

    /// <summary>Consumes <paramref name="input"/> up to the end of the next piece. False when it ran out first.</summary>
    /// <param name="piece">One frame, sound or not, or a stretch of noise. Valid until the next call.</param>
    /// <param name="kind">Of a sound frame. A hello counts only if its contents fit, as it does for the computer.</param>
    public bool TryRelease(scoped ref ReadOnlySpan<byte> input, out ReadOnlySpan<byte> piece, out MessageKind? kind)
    {
        kind = null;
        piece = default;
        while (!input.IsEmpty)
        {
            byte next = held[length++] = input[0];
            input = input[1..];
            if (length == held.Length || (next == 0 && length > 1))
            {
                ReadOnlySpan<byte> unread = piece = Drain();
                if (decoder.TryRead(ref unread, out Packet packet) && !IsFalseHello(packet))
                    kind = packet.Kind;
                return true;
            }
        }

        return false;
    }

    /// <summary>Gives up what is held.</summary>
    public ReadOnlySpan<byte> Drain()
    {
        ReadOnlySpan<byte> piece = held.AsSpan(0, length);
        length = 0;
        return piece;
    }

    private static bool IsFalseHello(in Packet packet) => packet.Kind == MessageKind.Hello && !packet.TryRead(out Hello _);
}
