using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions;

namespace Guidance.Core.Tests.Flight;

public class ProtocolTests
{
    private static Mission Apollo8 => GroundStation.Mission;

    [Test]
    public void Another_version_is_refused_with_ours_and_nothing_can_be_loaded([Values(1, 99)] int version)
    {
        var station = new GroundStation();
        station.Send(new Hello((ushort)version, ScalarKind.Float64), GroundStation.Apollo8.Plan.Load);
        Assert.That(station.Answers, Is.EqualTo(new Acknowledgement[]
        {
            new(MessageKind.Hello, Protocol.Version, Verdict.WrongVersion), new(MessageKind.FlightLoad, 0, Verdict.OutOfOrder),
        }));
    }

    [Test]
    public void No_frame_is_flown_until_the_sky_is_whole()
    {
        var station = new GroundStation();
        station.Send((GroundStation.Apollo8 with { Sky = GroundStation.Apollo8.Sky[1..] }).Messages(ScalarKind.Float64));
        station.Frame(0);
        Assert.That(station.Answers[^1].Verdict, Is.EqualTo(Verdict.OutOfOrder));
        station.Send(GroundStation.Apollo8.Sky[0]);
        station.Frame(0);
        Assert.That(station.Statuses, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_load_out_of_range_is_refused()
    {
        MissionStart tooFar =
            Apollo8.Start with { Estimate = Apollo8.Start.Estimate with { Position = Quantity3<Length>.FromSi(2e9, 0, 0) } };
        Assert.That(GroundStation.Loaded(Apollo8 with { Start = tooFar }).Answers[1].Verdict, Is.EqualTo(Verdict.OutOfRange));
    }

    [Test]
    public void A_repeated_frame_gets_the_same_bytes_and_leaves_the_digest_alone()
    {
        var station = GroundStation.Loaded(Apollo8);
        byte[] first = station.Frame(0);
        ulong digest = station.Computer.Digest;
        Assert.That(station.Frame(0), Is.EqualTo(first));
        Assert.That((station.Computer.Digest, station.Computer.Cycles), Is.EqualTo((digest, 1)));
    }

    [Test]
    public void An_older_frame_is_refused()
    {
        var station = GroundStation.Loaded(Apollo8);
        station.Frame(0);
        station.Frame(0.1);
        station.Frame(0);
        Assert.That((station.Answers[^1].Verdict, station.Computer.Cycles), Is.EqualTo((Verdict.Stale, 2)));
        Assert.That(station.Alarms, Is.EqualTo(new[] { EventCode.FrameStale }));
    }

    [Test]
    public void The_digest_is_the_hash_of_what_was_sent()
    {
        var station = new GroundStation();
        List<byte> sent = [.. station.Send(GroundStation.Apollo8.Messages(ScalarKind.Fixed64)), .. station.Frame(0)];
        Assert.That(station.Computer.Digest, Is.EqualTo(System.IO.Hashing.XxHash64.HashToUInt64([.. sent])));
    }

    [Test]
    public void A_hello_forgets_a_flight_that_was_in_the_middle_of_a_burn([Values] ScalarKind scalar)
    {
        var used = GroundStation.Loaded(Apollo8, scalar).RunUntil(station => station.Status.Command is not null);
        ulong digest = used.Computer.Digest;

        used.SendBytes([1, 2, 3, 0]);
        used.Send(GroundStation.Apollo8.Messages(scalar));
        used.Statuses.Clear();
        Assert.That(used.RunUntil(station => station.Status.Command is not null).Computer.Digest, Is.EqualTo(digest));
    }

    [Test]
    public void A_lasting_alarm_is_reported_once_in_ten_minutes()
    {
        var station = GroundStation.Loaded(Apollo8 with { Steps = [] });
        for (int second = 0; second < 1500; second += 20)
        {
            station.SendBytes([1, 2, 3, 0]);
            station.Frame(second);
        }

        Assert.That(station.Events.Select(report => (report.Time.Seconds, report.Detail)),
            Is.EqualTo(new[] { (0.0, 1), (600.0, 31), (1200.0, 61) }));
    }
}
