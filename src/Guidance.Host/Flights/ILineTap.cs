namespace Guidance.Hil.Flights;

/// <summary>Sees the bytes of a flight as they pass.</summary>
public interface ILineTap
{
    void Sent(ReadOnlySpan<byte> bytes);

    void Received(ReadOnlySpan<byte> bytes);
}
