using Guidance.Benchmarks.Timing;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace Guidance.Benchmarks.Flights;

/// <summary>What the simulator sent in one closed-loop flight, so that the core can be timed on it alone.</summary>
internal sealed class RecordedFlight
{
    private const int CycleRepeats = 9;

    private readonly GuidanceComputer computer = new();
    private readonly List<byte[]> requests = [];
    private readonly ulong digest;
    private readonly int requestsToFirstSolution;

    public RecordedFlight(string mission, ScalarKind scalar)
    {
        var session = new FlightSession(new(BuiltInMissions.Load(mission), Ephemeris.BuiltIn) { Scalar = scalar });
        int? solvedAt = null;
        session.SolutionReceived += _ => solvedAt ??= requests.Count;
        FlightResult result = InProcessFlight.Fly(session, sent: request => requests.Add(request.ToArray()));
        if (result.Outcome != FlightOutcome.Complete)
            throw new InvalidOperationException($"{mission} did not complete: {result.Reason}");
        (digest, requestsToFirstSolution, MissionSeconds) = (result.Digest, solvedAt!.Value, session.Time.Seconds);
    }

    public double MissionSeconds { get; }

    public int Cycles => requests.Count(IsFrame);

    /// <summary>The whole flight, from the hello.</summary>
    public void Replay()
    {
        Feed(requests.Count);
        if (computer.Digest != digest)
            throw new InvalidOperationException("The replay differs from the flight.");
    }

    /// <summary>From the hello to the report of the injection: the load, and every cycle that the search takes.</summary>
    public void Solve() => Feed(requestsToFirstSolution);

    /// <summary>
    /// The seconds that each packet takes: the median of several replays, so that an interrupt counts against none.
    /// </summary>
    public double[] TimeCycles()
    {
        double[][] replays = [.. Enumerable.Range(0, CycleRepeats).Select(_ => requests.Select(Time).ToArray())];
        return [.. requests.Select((_, index) => CpuClock.Median(replays.Select(replay => replay[index])))];
    }

    /// <summary>The instructions that each packet takes, under emulation.</summary>
    public double[] CountCycles() => InstructionCounter.Count(requests, request => Feed(request));

    private static bool IsFrame(byte[] request)
    {
        ReadOnlySpan<byte> bytes = request;
        var decoder = new FrameDecoder();
        while (decoder.TryRead(ref bytes, out Packet packet))
        {
            if (packet.Kind == MessageKind.CycleFrame)
                return true;
        }

        return false;
    }

    private double Time(byte[] request)
    {
        double start = CpuClock.Seconds;
        Feed(request);
        return CpuClock.Seconds - start;
    }

    private void Feed(int count)
    {
        for (int index = 0; index < count; index++)
            Feed(requests[index]);
    }

    private void Feed(ReadOnlySpan<byte> request) => computer.TryStep(ref request, out _);
}
