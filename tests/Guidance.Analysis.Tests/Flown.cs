using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Device.Recordings;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Tests;

/// <summary>A flight made in this process, with the bytes of each exchange.</summary>
internal sealed record Flown(FlightResult Result, IReadOnlyList<byte[]> Requests, IReadOnlyList<byte[]> Replies)
{
    private static readonly Lazy<Flown> SharedFlyby =
        new(() => Fly(TestPaths.InRepository("tests/flights/flyby.toml"), ScalarKind.Float64));
    private static readonly Lazy<Flown> SharedApollo8 = new(() => Fly("apollo8", ScalarKind.Float64));

    public static Flown Apollo8 => SharedApollo8.Value;

    public static Flown Flyby => SharedFlyby.Value;

    public Recording Recording =>
        new("flight.glog", [.. Requests.SelectMany(bytes => bytes)], [.. Replies.SelectMany(bytes => bytes)]);

    public static Flown Fly(string mission, ScalarKind scalar)
    {
        List<byte[]> requests = [], replies = [];
        var setup = new FlightSetup(MissionFile.Load(mission), Ephemeris.BuiltIn) { Scalar = scalar };
        var session = new FlightSession(setup);
        return new(InProcessFlight.Fly(session, bytes => requests.Add(bytes.ToArray()), bytes => replies.Add(bytes.ToArray())),
            requests, replies);
    }

    /// <summary>Which exchange a cycle is, after the hello and the load.</summary>
    public int ExchangeOf(int cycle) => Result.Setup.Upload.Messages(default).Count - 1 + cycle;

    public Flown FirstCycles(int count) =>
        this with { Requests = [.. Requests.Take(ExchangeOf(count) + 1)], Replies = [.. Replies.Take(ExchangeOf(count) + 1)] };

    /// <summary>Changes the fix that the computer hears in one cycle, and leaves what it was recorded to say.</summary>
    public Flown WithFix(int cycle, Func<StateFix, StateFix> change)
    {
        byte[][] requests = [.. Requests];
        requests[ExchangeOf(cycle)] = new FrameEncoder().EncodeAll(
            Frames.In(requests[ExchangeOf(cycle)]).Select(frame => frame.Message is StateFix fix ? change(fix) : frame.Message));
        return this with { Requests = requests };
    }

    public string Save(string path)
    {
        using var writer = new RecordingWriter(File.Create(path));
        foreach (var (request, reply) in Requests.Zip(Replies))
        {
            writer.Write(Direction.Input, request);
            writer.Write(Direction.Output, reply);
        }

        return path;
    }

    public Replay Replay(ScalarKind? scalar = null) => new Player { Scalar = scalar }.Play(Recording);
}
