using Guidance.Core.Link;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Protocol1;

/// <summary>Turns what today's computer says into what it would have said in protocol 1, to compare with stored data.</summary>
internal static class OutputMigration
{
    /// <summary>The frames for all that was said since a hello. Protocol 1 numbered every kind with one count.</summary>
    public static IEnumerable<byte[]> FramesOf(IEnumerable<object> said)
    {
        var encoder = new FrameEncoder();
        byte[] packet = new byte[Packet.MaxLength];
        foreach (var (sequence, report) in said.Select(Migrate).OfType<object>().Index())
            yield return encoder.Frame(packet.AsSpan(0, Protocol1Wire.Write(report, sequence, packet))).ToArray();
    }

    /// <summary>None for what protocol 1 did not say.</summary>
    private static object? Migrate(object report) => report switch
    {
        Acknowledgement { Subject: MessageKind.Hello, Verdict: not Verdict.Malformed } hello =>
            hello with { Index = Protocol1Wire.Version },
        Acknowledgement { Subject: MessageKind.CycleFrame } frame => frame with { Subject = MessageKind.SensorFrame },

        // The answer to the first part of a load stands for them all.
        Acknowledgement { Subject: MessageKind.FlightLoad } load => load with { Subject = MessageKind.MissionLoad },
        Acknowledgement { Subject: > MessageKind.FlightLoad and <= MessageKind.RuleLoad } => null,
        EventReport { Code: EventCode.ResponseTaken } => null,
        Acknowledgement or StatusReport or EventReport or TrialReport or SolutionReport => report,
        _ => null,
    };
}
