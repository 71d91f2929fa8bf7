using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace TelemetrySim.Flights;

/// <summary>
/// The start of the protocol: the hello, the mission and each sky segment, each sent until it is acknowledged.
/// </summary>
internal sealed class Loader(FlightSetup setup)
{
    private const int PartsBeforeSky = 2;

    private int part;

    public bool IsDone => part == PartsBeforeSky + setup.Upload.Sky.Length;

    public ReadOnlySpan<byte> Encode(FrameEncoder encoder) => part switch
    {
        0 => encoder.Encode(new Hello(setup.ProtocolVersion, setup.Scalar)),
        1 => encoder.Encode(setup.Upload.Load),
        _ => encoder.Encode(setup.Upload.Sky[part - PartsBeforeSky]),
    };

    /// <summary>False for the late answer to a part that was sent twice.</summary>
    public bool IsAnsweredBy(Acknowledgement answer) => part switch
    {
        0 => answer.Subject == MessageKind.Hello,
        1 => answer.Subject == MessageKind.MissionLoad,
        _ => !IsDone && answer.Subject == MessageKind.SkySegment
            && (answer.Index == part - PartsBeforeSky || answer.Verdict != Verdict.Accepted),
    };

    public void MoveOn() => part++;

    public string Explain(Acknowledgement refusal) => refusal.Verdict == Verdict.WrongVersion
        ? FormattableString.Invariant($"the computer speaks protocol version {refusal.Index}, not {setup.ProtocolVersion}")
        : $"the computer refused the {refusal.Subject}: {refusal.Verdict}";
}
