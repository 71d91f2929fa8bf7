using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions;
using Guidance.Ground.Packets;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Faults;

public class RecoveryTests
{
    private const double EarthGm = 398_600.44, EntryMomentum = 6_500 * 10.9 * 0.9936;

    [Test]
    public void A_direct_return_is_as_quick_as_a_fall_with_the_delta_v_allowed([Values] ScalarKind scalar)
    {
        FlightResult flight = InProcessFlight.Fly(Written.Setup("apollo8", "at = '20 h'; do = 'abort'") with { Scalar = scalar });
        Burn turn = flight.Ends(FlightOutcome.Aborted).Burns.Skip(1).MaxBy(burn => burn.DeltaVMS);
        var (_, position, velocity) =
            flight.Trajectory.SelectMany(segment => segment).First(state => state.Epoch >= turn.Ignition);

        // 85% of the tanks, spent straight down, and then a fall in steps of a second, with the angular momentum of an entry.
        double allowedKmS = 0.85 * 313 * 9.80665e-3 * Math.Log(28_816.0 / 12_000), fallS = 0;
        for (var (km, kmS) = (position.Length, velocity.Dot(position.Unit) - allowedKmS); km > 6_600; fallS++)
            km += kmS -= EarthGm / (km * km) - EntryMomentum * EntryMomentum / (km * km * km);

        Assert.That(turn.DeltaVMS / 1000, Is.EqualTo(allowedKmS).Within(1).Percent);
        Assert.That(flight.Entry.Epoch.SecondsSince(turn.Ignition), Is.EqualTo(fallS).Within(2).Percent);
    }

    [Test]
    public void An_abort_raises_a_pass_that_would_hit_the_Moon_when_it_cannot_turn_back()
    {
        string ranger = BuiltInMissions.Text("ranger7").Replace("356 kg", "290 kg", StringComparison.Ordinal);
        FlightResult flight = Written.Fly(ranger, "at = '55 h'; do = 'abort'");

        Assert.That(flight.Ends(FlightOutcome.Aborted).Perilune.AltitudeKm, Is.GreaterThan(50));
    }

    [Test]
    public void The_ground_can_take_back_an_abort_in_Earth_orbit() =>
        Assert.That(
            Written.Fly("artemis2", "at = '10 min'; do = 'abort'", "at = '40 min'; do = 'resume'").Perilune.AltitudeKm,
            Is.EqualTo(6544.55).Within(2));

    [TestCase("apollo8", Manoeuvre.Injection, FlightFate.Waiting)]
    [TestCase("apollo8", Manoeuvre.TransEarthInjection, FlightFate.CameHome)]
    [TestCase("artemis2", Manoeuvre.ReturnCorrection, FlightFate.Completed)]
    public void A_fate_is_read_from_the_fault_and_the_truth(string mission, Manoeuvre dead, FlightFate fate)
    {
        FlightResult flight = InProcessFlight.Fly(Written.Setup(mission) with { Faults = [new NoIgnition(dead)] });

        Assert.That(FlightFates.Of(flight), Is.EqualTo(fate));
    }

    [Test]
    public void No_checkpoint_can_make_the_computer_throw()
    {
        var session = new FlightSession(Written.Setup("artemis2"));
        var (computer, load, saved) = (new MeteredComputer(), new List<byte>(), new List<Checkpoint>());
        session.ReportReceived += report => saved.AddRange(report is CheckpointReport made ? [made.Checkpoint] : []);
        while (saved is not [.., { Burn.HasLit: true }])
        {
            bool isLoad = !session.IsLoaded;
            byte[] request = session.NextRequest();
            load.AddRange(isLoad ? request : []);
            session.Receive(Answer(computer, request));
        }

        var (dice, encoder, sound) = (new Random(1), new FrameEncoder(), saved[^1]);
        byte Any() => (byte)(dice.Next(3) == 0 ? dice.Next(256) : dice.Next(16));
        Duration AnyTime() => new(dice.NextInt64(long.MinValue, long.MaxValue) >> dice.Next(64));
        for (int round = 0; round < 300; round++)
        {
            Checkpoint odd = dice.Next(5) switch
            {
                0 => sound with { Plan = sound.Plan with { Step = Any(), LastBurn = Any(), Phase = (Phase)Any() }, Burn = null },
                1 => sound with { Craft = sound.Craft with { LastDrop = Any(), PendingDrop = new(Any(), AnyTime()) } },
                2 => sound with { Plan = sound.Plan with { DueAt = AnyTime(), Skipped = dice.NextInt64(), OrdersAreNew = true } },
                3 => sound with { Burn = sound.Burn.Value with { Axes = Any(), IgniteAt = AnyTime(), CutoffAt = AnyTime() } },
                _ => sound with
                {
                    Plan = sound.Plan with { IsAborting = true, Anchors = new() { First = new(Any(), AnyTime()) } },
                },
            };
            IEnumerable<object> frames = Enumerable.Range(1, 4)
                .Select(frame =>
                    (object)new CycleFrame(sound.Time + Duration.FromSeconds(frame * frame * 10), sound.Navigation.Counts));

            Assert.That(Answer(computer, [.. load, .. encoder.EncodeAll([new CheckpointLoad(odd), .. frames])]), Is.Not.Empty);
        }
    }

    private static byte[] Answer(MeteredComputer computer, ReadOnlySpan<byte> input)
    {
        var replies = new List<byte>();
        while (!input.IsEmpty)
            replies.AddRange(computer.Step(ref input));
        return [.. replies];
    }
}
