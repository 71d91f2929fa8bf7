using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Flights;

/// <summary>The test plays the computer, so that it can misbehave.</summary>
public class FlightSessionTests
{
    private FrameEncoder encoder;

    [SetUp]
    public void StartNumbering() => encoder = new();

    [Test]
    public void Each_part_of_the_load_is_sent_until_its_own_acknowledgement_comes()
    {
        FlightSession session = Open(Bench.DeepSpace);
        List<MessageKind> sent = [];
        Acknowledgement[] answers =
        [
            new(MessageKind.Hello, 2, default), new(MessageKind.Hello, 2, default), new(MessageKind.FlightLoad, 0, default),
            new(MessageKind.VehicleLoad, 0, default), new(MessageKind.StationLoad, 0, default),
            new(MessageKind.StationLoad, 0, default),
        ];
        foreach (Acknowledgement answer in answers)
        {
            sent.Add(Decode(session.NextRequest()).Kind);
            session.Receive(encoder.Encode(answer));
        }

        Assert.That(string.Join(' ', sent), Is.EqualTo("Hello FlightLoad FlightLoad VehicleLoad StationLoad StationLoad"));
        Assert.That(session.AwaitsReply);
        Assert.That(Decode(session.NextRequest()).TryRead(out StationLoad station) ? station.Index : -1, Is.EqualTo(1));
    }

    [TestCase(7, "the computer speaks protocol version 7, not 2")]
    [TestCase(1, "the computer speaks protocol version 1, not 2; deploy today's guidance-device")]
    public void A_refused_hello_names_both_versions(int version, string reason)
    {
        FlightSession session = Open(Bench.DeepSpace);
        session.NextRequest();
        session.Receive(encoder.Encode(new Acknowledgement(MessageKind.Hello, (ushort)version, Verdict.WrongVersion)));

        Assert.That(session.IsOver);
        Assert.That(Ending(session), Is.EqualTo((FlightOutcome.Refused, reason)));
    }

    [TestCase(Verdict.Stale, false)]
    [TestCase(Verdict.OutOfOrder, true)]
    public void A_stale_frame_is_harmless_but_a_computer_that_has_lost_the_flight_ends_it(Verdict verdict, bool ends)
    {
        FlightSession session = Loaded(Bench.DeepSpace);
        session.NextRequest();
        session.Receive(encoder.Encode(new Acknowledgement(MessageKind.CycleFrame, 0, verdict)));

        Assert.That((session.IsOver, session.AwaitsReply), Is.EqualTo((ends, !ends)));
    }

    [Test]
    public void With_no_reply_frames_go_on_each_second_and_a_late_reply_is_judged_at_its_own_time()
    {
        FlightSession session = Loaded(Bench.DeepSpace);
        Cycle(session, status => status with { NextFrameAt = Bench.Seconds(4) });
        session.NextRequest();
        StatusReport late = Perfect(session);
        session.NextRequest();
        session.NextRequest();
        session.Receive(encoder.Encode(late));

        Assert.That((session.Time, session.AwaitsReply), Is.EqualTo((Bench.Seconds(6), true)));
        Assert.That(
            session.Finish().Navigation.Select(sample => sample.PositionErrorM.Length),
            Has.Exactly(2).Items.And.All.LessThan(1e-3));
    }

    [Test]
    public void Repeated_damaged_and_overtaken_packets_change_nothing()
    {
        FlightSession session = Loaded(Bench.DeepSpace);
        session.NextRequest();
        byte[] alarm = encoder.Encode(new EventReport(default, EventCode.LinkGap, 5)).ToArray();
        byte[] first = encoder.Encode(Perfect(session)).ToArray();
        foreach (byte next in (byte[])[.. alarm, .. first[..^9], .. alarm, .. first, .. alarm, .. first])
            session.Receive([next]);
        Cycle(session);
        session.Receive(first);

        FlightResult flight = session.Finish();
        Assert.That((flight.Events.Count, flight.Cycles, session.DamagedFrames), Is.EqualTo((1, 2, 1)));
        Assert.That(session.Status.Value.Time, Is.EqualTo(session.Time));
    }

    [TestCase(long.MinValue, 1)]
    [TestCase(0, 1)]
    [TestCase(long.MaxValue, 600)]
    public void A_senseless_time_for_the_next_frame_is_put_right(long wanted, double nextS)
    {
        FlightSession session = Loaded(Bench.DeepSpace);
        Cycle(session, status => status with { NextFrameAt = new(wanted) });

        Assert.That(session.NextFrameTime, Is.EqualTo(Bench.Seconds(nextS)));
    }

    [TestCase(true, FlightOutcome.TimedOut)]
    [TestCase(false, FlightOutcome.Complete)]
    public void A_flight_ends_with_its_sky(bool hasSteps, FlightOutcome outcome)
    {
        FlightSession session = Loaded(hasSteps ? AimedAt(100) : Bench.DeepSpace);
        while (!session.IsOver)
            Cycle(session);

        Assert.That(session.Time.Seconds, Is.EqualTo(5 * 64_000).Within(0.01));
        Assert.That(session.Finish().Outcome, Is.EqualTo(outcome));
    }

    // This coast passes 6,544 km above the Moon after about 244,300 s.
    [TestCase(6544, 244_200, FlightOutcome.Complete, "reached perilune")]
    [TestCase(6444, 244_200, FlightOutcome.Missed, "was 6544.4 km, not 6444.0 km")]
    [TestCase(6544, 200_400, FlightOutcome.Missed, "perilune altitude of 6544.0 km was not reached")]
    public void The_truth_judges_a_computer_that_says_it_has_arrived(
        double aimKm, double claimS, FlightOutcome outcome, string reason)
    {
        FlightSession session = Loaded(AimedAt(aimKm));
        while (!session.IsOver)
            Cycle(session, status => status with { Phase = status.Time.Seconds >= claimS ? Phase.Complete : default });

        Assert.That(Ending(session).Outcome, Is.EqualTo(outcome));
        Assert.That(Ending(session).Reason, Does.Contain(reason));
    }

    [Test]
    public void A_safe_computer_is_reported_with_its_alarm_and_with_the_engine_it_left_on()
    {
        FlightSession session = Loaded(Bench.DeepSpace);
        var command = new EngineCommand(EngineKind.Main, default, Bench.Seconds(2), Quantity3<Unitless>.FromSi(1, 0, 0));
        Cycle(session, status => status with { Command = command, NextFrameAt = Bench.Seconds(1) });
        session.Receive(encoder.Encode(new EventReport(default, EventCode.SkyExpired, 0)));
        Cycle(session, status => status with { Command = command, Phase = Phase.Safe });

        Assert.That(Ending(session), Is.EqualTo((FlightOutcome.Safe, "the computer went safe after alarm 122 SkyExpired")));
        Assert.That(session.Finish().EngineLeftOn);
    }

    [Test]
    public void An_impact_ends_the_flight()
    {
        FlightSession session = Loaded(Bench.Coast(Bench.ArtemisOutbound with { PositionKm = new(9000, 0, 0) }));
        while (!session.IsOver)
            Cycle(session);

        Assert.That(session.Finish().Outcome, Is.EqualTo(FlightOutcome.Impact));
    }

    private static (FlightOutcome Outcome, string Reason) Ending(FlightSession session) =>
        (session.Finish().Outcome, session.Finish().Reason);

    /// <summary>A free return, so that the pass has no time to keep.</summary>
    private static Mission AimedAt(double altitudeKm)
    {
        MissionStep injection = Bench.Apollo8.Steps[0];
        GoalValues pass = injection.Goal.Value.With(0, Quantity<Length>.FromSi(altitudeKm * 1000).Bits).With(1, null).With(2, 1);
        return Bench.DeepSpace with { Steps = [injection with { Goal = pass }] };
    }

    private static FlightSession Open(Mission mission) =>
        new(new(mission, Upload.Covering(mission.Compile(), Bench.Seconds(300_000), Ephemeris.BuiltIn), Ephemeris.BuiltIn));

    private static Packet Decode(ReadOnlySpan<byte> bytes) =>
        new FrameDecoder().TryRead(ref bytes, out Packet packet) ? packet : default;

    private static StatusReport Perfect(FlightSession session) => new()
    {
        Time = session.Time,
        NextFrameAt = session.Time + Bench.Seconds(600),
        Position = session.Simulator.World.State.PositionM.SiAs<Length>(),
        Velocity = session.Simulator.World.State.VelocityMS.SiAs<Speed>(),
    };

    private FlightSession Loaded(Mission mission)
    {
        FlightSession session = Open(mission);
        while (!session.IsLoaded)
        {
            Packet part = Decode(session.NextRequest());
            ushort index = part.TryRead(out SkySegment sky) ? sky.Index : part.Payload[0];
            session.Receive(encoder.Encode(new Acknowledgement(part.Kind, index, default)));
        }

        return session;
    }

    private void Cycle(FlightSession session, Func<StatusReport, StatusReport> change = null)
    {
        session.NextRequest();
        session.Receive(encoder.Encode(change?.Invoke(Perfect(session)) ?? Perfect(session)));
    }
}
