using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Flying;
using Guidance.Device.Recordings;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace Guidance.Device.Tests;

/// <summary>A mission flown on the bare core up to the end of its injection, for the board program to be held against.</summary>
internal static class DesktopFlight
{
    private static readonly FlightSetup Setup = new(MissionFile.Load("apollo8"), Ephemeris.BuiltIn);

    static DesktopFlight()
    {
        FlightSession session = NewSession();
        var computer = new GuidanceComputer();
        while (!session.IsOver && session.Status?.Phase != Phase.TranslunarCoast)
        {
            Requests.Add(session.NextRequest());
            ReadOnlySpan<byte> input = Requests[^1];
            computer.TryStep(ref input, out ReadOnlySpan<byte> reply);
            Replies.Add(reply.ToArray());
            session.Receive(reply);
        }

        Digest = computer.Digest;
    }

    public static List<byte[]> Requests { get; } = [];

    public static List<byte[]> Replies { get; } = [];

    public static ulong Digest { get; }

    /// <summary>The index of a request in the parking orbit.</summary>
    public static int InOrbit => Replies.FindIndex(reply => Messages<StatusReport>(reply).Count > 0) + 5;

    /// <summary>The index of a request some way into the burn.</summary>
    public static int MidBurn => Replies.FindIndex(reply => Messages<StatusReport>(reply) is [{ Command: not null }]) + 50;

    public static FlightSession NewSession() => new(Setup);

    /// <summary>Sends some of the requests, and returns all that came back.</summary>
    public static byte[] Play(this Avionics avionics, Range requests) =>
        [.. Requests[requests].SelectMany(request => avionics.Answer(request))];

    public static byte[] Answer(this Avionics avionics, byte[] bytes)
    {
        var replies = new List<byte>();
        avionics.Receive(bytes, reply => replies.AddRange(reply));
        avionics.Tick();
        return [.. replies];
    }

    public static List<T> Messages<T>(ReadOnlySpan<byte> bytes) where T : struct, IMessage<T>
    {
        var decoder = new FrameDecoder();
        var messages = new List<T>();
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            if (packet.TryRead(out T message))
                messages.Add(message);
        }

        return messages;
    }

    public static EventCode[] Alarms(byte[] replies) =>
        [.. Messages<EventReport>(replies).Select(report => report.Code).Where(code => code >= EventCode.FrameDamaged)];

    public static byte[] Recorded(string path, Direction wanted)
    {
        using var reader = RecordingReader.Open(path);
        var bytes = new List<byte>();
        while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> piece))
            bytes.AddRange(direction == wanted ? piece : []);
        return [.. bytes];
    }

    /// <summary>The digest of a new core that is given a recording's input and nothing else.</summary>
    public static ulong ReplayedDigest(string path)
    {
        var computer = new GuidanceComputer();
        for (ReadOnlySpan<byte> input = Recorded(path, Direction.Input); !input.IsEmpty;)
            computer.TryStep(ref input, out _);
        return computer.Digest;
    }
}
