using Guidance.Hil.Flights;

namespace Guidance.Cli.Flying;

/// <summary>Shows the line to each tap that there is.</summary>
internal sealed class TapList(params ILineTap?[] taps) : ILineTap
{
    public void Sent(ReadOnlySpan<byte> bytes)
    {
        foreach (ILineTap? tap in taps)
            tap?.Sent(bytes);
    }

    public void Received(ReadOnlySpan<byte> bytes)
    {
        foreach (ILineTap? tap in taps)
            tap?.Received(bytes);
    }
}
