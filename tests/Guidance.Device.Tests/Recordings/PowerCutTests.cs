using Guidance.Core.Messages;
using Guidance.Device.Flying;
using Guidance.Device.Recordings;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Flights;

namespace Guidance.Device.Tests.Recordings;

public class PowerCutTests
{
    private ScratchFolder scratch;
    private FlightSession session;
    private int hellos;

    private string Recording => scratch.PathOf("flight.glog");

    private string Checkpoint => Recording + ".checkpoint";

    private AvionicsSetup Setup => new() { RecordingPath = Recording, Log = _ => { } };

    [SetUp]
    public void Begin()
    {
        var flight = new FlightSetup(BuiltInMissions.Load("artemis2").UntilPerilune(), Ephemeris.BuiltIn);
        (scratch, session, hellos) = (new(), new(flight), 0);
    }

    [TearDown]
    public void RemoveFolder() => scratch.Dispose();

    [TestCase("tail", false)]
    [TestCase("page", false)]
    [TestCase("long", false)]
    [TestCase("tail and torn checkpoint", true)]
    [TestCase("tail and old checkpoint", true)]
    [TestCase("everything", true)]
    public void A_cut_in_a_burn_is_outlived(string loss, bool needsHost)
    {
        byte[] old;
        using (var before = new Avionics(Setup))
        {
            FlyUntil(before, () => BurnTimeS > 50);
            old = ReadShared(Checkpoint);
            FlyUntil(before, () => BurnTimeS > 155);
        }

        Lose(loss, old);
        using var after = new Avionics(Setup);
        if (!needsHost)
            Assert.That(after.Cycles, Is.Zero, "nothing is replayed, so the length of the flight does not matter");
        FlyUntil(after, () => session.IsOver);

        FlightResult flight = session.Finish();
        Assert.That((flight.Outcome, hellos), Is.EqualTo((FlightOutcome.Complete, needsHost ? 2 : 1)), flight.Reason);
        Assert.That(flight.PeriluneErrorKm, Is.Zero.Within(2));
        Assert.That(flight.Burns.Sum(burn => burn.DeltaVMS), Is.EqualTo(388).Within(5), "the burn was finished, and only once");
        Assert.That(flight.Events.Select(report => report.Code), Does.Contain(EventCode.Restored));
    }

    [Test]
    public void The_disk_is_synced_in_a_burn_and_no_cycle_waits_for_it()
    {
        using var disk = new SemaphoreSlim(0);
        using var asked = new SemaphoreSlim(0);
        using var avionics = new Avionics(Setup with
        {
            FlushToDisk = _ =>
            {
                asked.Release();
                disk.Wait();
            },
        });

        // The disk is still busy with its first round when the burn is a minute old.
        FlyUntil(avionics, () => BurnTimeS > 60);
        Assert.That(asked.Wait(TimeSpan.FromSeconds(20)) && asked.CurrentCount == 0);
        disk.Release(1_000);

        // That round's other file, and then both again for what the burn has written since.
        Assert.That(Enumerable.Range(0, 3).Select(_ => asked.Wait(TimeSpan.FromSeconds(20))), Is.All.True);
    }

    private double BurnTimeS => session.Status is { Command: { } command } status ? (status.Time - command.IgniteAt).Seconds : 0;

    private static byte[] ReadShared(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        byte[] bytes = new byte[file.Length];
        file.ReadExactly(bytes);
        return bytes;
    }

    private void Lose(string loss, byte[] oldCheckpoint)
    {
        byte[] bytes = File.ReadAllBytes(Recording);
        File.WriteAllBytes(Recording, loss switch
        {
            "page" => [.. bytes[..^9_000], .. new byte[4_096], .. bytes[^4_904..]],
            "long" => [.. bytes, .. new byte[FlightRecorder.LongestReplayBytes]],
            "everything" => [],
            _ => bytes[..^12_000],
        });
        byte[] latest = File.ReadAllBytes(Checkpoint);
        File.WriteAllBytes(Checkpoint, loss switch
        {
            "tail and torn checkpoint" => [.. latest[..^200], .. oldCheckpoint[^200..]],
            "tail and old checkpoint" => oldCheckpoint,
            "everything" => [],
            _ => latest,
        });
    }

    private void FlyUntil(Avionics avionics, Func<bool> isThere)
    {
        while (!isThere() && !session.IsOver)
        {
            hellos += session.IsGreeting ? 1 : 0;
            session.Receive(avionics.Answer(session.NextRequest()));
        }
    }
}
