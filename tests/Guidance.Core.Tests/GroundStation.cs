using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

namespace Guidance.Core.Tests;

/// <summary>Talks to a computer through real frames, and keeps what it says.</summary>
internal sealed class GroundStation
{
    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();

    public static Upload Apollo8 { get; } = Upload.For(BuiltInMissions.Load("apollo8"), Ephemeris.BuiltIn);

    public GuidanceComputer Computer { get; } = new();

    public List<Acknowledgement> Answers { get; } = [];

    public List<EventReport> Events { get; } = [];

    public List<TrialReport> Trials { get; } = [];

    public List<SolutionReport> Solutions { get; } = [];

    public List<StatusReport> Statuses { get; } = [];

    public StatusReport Status => Statuses[^1];

    public IEnumerable<EventCode> Alarms => Events.Where(report => report.IsAlarm).Select(report => report.Code);

    public static GroundStation Loaded(MissionLoad load, ScalarKind scalar = ScalarKind.Float64, SkySegment[] sky = null)
    {
        var station = new GroundStation();
        station.Send(new Hello(Hello.CurrentVersion, scalar));
        station.Send(load);
        foreach (SkySegment segment in sky ?? Apollo8.Sky)
            station.Send(segment);
        return station;
    }

    public byte[] Send<TMessage>(TMessage message) where TMessage : struct, IMessage<TMessage> => Send(encoder.Encode(message));

    public byte[] Send(ReadOnlySpan<byte> input)
    {
        var said = new List<byte>();
        while (Computer.TryStep(ref input, out ReadOnlySpan<byte> reply))
        {
            said.AddRange(reply);
            while (decoder.TryRead(ref reply, out Packet packet))
            {
                Keep(packet, Answers);
                Keep(packet, Events);
                Keep(packet, Trials);
                Keep(packet, Solutions);
                Keep(packet, Statuses);
            }
        }

        return [.. said];
    }

    public byte[] Frame(double seconds) => Send(default(SensorFrame) with { Time = Duration.FromSeconds(seconds) });

    /// <summary>Sends empty frames when they are asked for, until something is so.</summary>
    public GroundStation RunUntil(Func<GroundStation, bool> done)
    {
        for (int frames = 0; frames < 20_000; frames++)
        {
            Send(default(SensorFrame) with { Time = Statuses.Count == 0 ? default : Status.NextFrameAt });
            if (done(this))
                return this;
        }

        throw new AssertionException("It never happened.");
    }

    private static void Keep<TMessage>(Packet packet, List<TMessage> kept) where TMessage : struct, IMessage<TMessage>
    {
        if (packet.TryRead(out TMessage message))
            kept.Add(message);
    }
}
