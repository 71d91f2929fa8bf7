using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;

namespace Guidance.Core.Tests;

/// <summary>Talks to a computer through real frames, and keeps what it says.</summary>
internal sealed class GroundStation
{
    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();

    public static Mission Mission { get; } = BuiltInMissions.Load("apollo8");

    public static Upload Apollo8 { get; } = Upload.For(Mission, Ephemeris.BuiltIn);

    public GuidanceComputer Computer { get; } = new();

    public List<Acknowledgement> Answers { get; } = [];

    public List<EventReport> Events { get; } = [];

    public List<TrialReport> Trials { get; } = [];

    public List<SolutionReport> Solutions { get; } = [];

    public List<StatusReport> Statuses { get; } = [];

    public StatusReport Status => Statuses[^1];

    public IEnumerable<EventCode> Alarms => Events.Where(report => report.IsAlarm).Select(report => report.Code);

    /// <summary>A variant of Apollo 8, under the same sky.</summary>
    public static Upload UploadOf(Mission mission)
    {
        FlightPlan plan = mission.Compile();
        return new(plan with { Load = plan.Load with { SkySegments = Apollo8.Plan.Load.SkySegments } }, Apollo8.Sky);
    }

    /// <summary>Apollo 8 with another injection.</summary>
    public static Mission WithInjection(Func<MissionStep, MissionStep> change) =>
        Mission with { Steps = [change(Mission.Steps[0]), .. Mission.Steps.Skip(1)] };

    public static GroundStation Loaded(Mission mission, ScalarKind scalar = ScalarKind.Float64)
    {
        var station = new GroundStation();
        station.Send(UploadOf(mission).Messages(scalar));
        return station;
    }

    public byte[] Send(params IEnumerable<object> messages) => SendBytes(encoder.EncodeAll(messages));

    public byte[] SendBytes(ReadOnlySpan<byte> input)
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

    public byte[] Frame(double seconds) => Send(new CycleFrame(Duration.FromSeconds(seconds), default));

    /// <summary>Sends empty frames when they are asked for, until something is so.</summary>
    public GroundStation RunUntil(Func<GroundStation, bool> done)
    {
        for (int frames = 0; frames < 20_000; frames++)
        {
            Send(new CycleFrame(Statuses.Count == 0 ? default : Status.NextFrameAt, default));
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
