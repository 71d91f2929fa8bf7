namespace Guidance.Device.Lines;

/// <summary>One end of a line that carries bytes both ways. A line that has failed throws <see cref="LinkException"/>.</summary>
public interface IByteLine : IDisposable
{
    /// <summary>Returns what has arrived, or zero when nothing does in time.</summary>
    int Read(Span<byte> buffer, TimeSpan timeout);

    /// <summary>Sends every byte.</summary>
    void Write(ReadOnlySpan<byte> bytes);
}
