using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;
using static System.FormattableString;

namespace TelemetrySim.Tests.Flights;

[Parallelizable(ParallelScope.All)]
public class LineBudgetTests
{
    private const double BytesPerSecond = 115_200 / 10;

    [TestCase("apollo8-full", 1, false)]
    [TestCase("apollo8-full", 16, false)]
    [TestCase("artemis2", 16, true)]
    public void Every_cycle_and_its_reply_fit_the_time_to_the_next(string name, int stations, bool isCrowded)
    {
        // Side by side, so that all hear the craft at once.
        string places = string.Join(
            ", ", Enumerable.Range(0, stations).Select(at => Invariant($"{{ latitude = '5 deg', longitude = '{at} deg' }}")));
        string mission = BuiltInMissions.Text(name).Replace(
            "sensors = [\"tracking\", \"sightings\"]", $"sensors = ['fixes', 'tracking', 'sightings']\nstations = [{places}]",
            StringComparison.Ordinal);
        var (session, computer, encoder) = (new FlightSession(Written.Setup(mission)), new MeteredComputer(), new FrameEncoder());
        (double busiest, int longest) = (0, 0);
        while (!session.IsOver)
        {
            bool isCycle = session.IsLoaded;
            byte[] request = session.NextRequest();
            ReadOnlySpan<byte> input = isCycle && isCrowded ? [.. encoder.EncodeAll(Crowd(session.Time)), .. request] : request;
            int bytes = input.Length;
            while (!input.IsEmpty)
            {
                ReadOnlySpan<byte> reply = computer.Step(ref input);
                session.Receive(reply);
                bytes += reply.Length;
            }

            if (isCycle)
                busiest = Math.Max(busiest, bytes / BytesPerSecond / (session.Status.Value.NextFrameAt - session.Time).Seconds);
            longest = Math.Max(longest, bytes);
        }

        Assert.That(busiest, Is.InRange(0.5, 1));
        Assert.That(longest, Is.GreaterThan(isCrowded ? 4_000 : 1_152));
        Assert.That(session.Finish().Outcome, Is.EqualTo(FlightOutcome.Complete));
    }

    /// <summary>The rest of what a frame can carry. The readings state no error and the commands are out of turn.</summary>
    private static IEnumerable<object> Crowd(Duration time) =>
    [
        .. Enumerable.Repeat<object>(new OneWayDoppler { Time = time }, 16),
        .. Enumerable.Repeat<object>(new StationAngles { Time = time }, 16),
        .. Enumerable.Range(1, 4).Select(number => (object)new RetargetCommand { Number = (ushort)number }),
    ];
}
