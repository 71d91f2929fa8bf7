using System.Text.Json;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Flying;

[Platform("Linux")]
public class RecordCommandTests
{
    [Test]
    public void Two_taps_are_merged_by_whole_frames_and_nothing_is_sent()
    {
        using var folder = new ScratchFolder();
        using PseudoTerminal up = new(), down = new();
        string path = folder.PathOf("line.bin");
        using var kill = new CancellationTokenSource();
        _ = Tool.Command("record", path, "--port", up.Path, "--port", down.Path).Start(kill.Token);
        Assert.That(SpinWait.SpinUntil(() => File.Exists(path), TimeSpan.FromMinutes(2)));

        (byte[] input, byte[] output, FlightResult flight) = Fly();
        for (int at = 0; at < Math.Max(input.Length, output.Length); at += 100)
        {
            Send(up, input.Skip(at).Take(100));
            Send(down, output.Skip(at).Take(100));
        }

        Assert.That(SpinWait.SpinUntil(() => new FileInfo(path).Length == input.Length + output.Length, TimeSpan.FromMinutes(1)));
        Assert.That(up.Read(new byte[1], TimeSpan.Zero) + down.Read(new byte[1], TimeSpan.Zero), Is.Zero);
        kill.Cancel();
        JsonElement replay = InProcess.Json("replay", path, "--strict", "--out", folder.Root);

        Assert.That(replay.GetProperty("recorded_digest").GetString(), Is.EqualTo($"{flight.Digest:x16}"));
        Assert.That(replay.GetProperty("warnings").EnumerateArray(), Is.Empty);
        Assert.That(InProcess.Run("record", path, "--port", up.Path).Expect(2).Error, Does.Contain("already exists"));
    }

    [Test]
    public void Either_direction_alone_is_shown_and_summarised([Values] bool isInput)
    {
        using var folder = new ScratchFolder();
        (byte[] input, byte[] output, FlightResult flight) = Fly();
        File.WriteAllBytes(folder.PathOf("line.glog"), isInput ? input : output);

        Assert.That(Subject.Open(folder.PathOf("line.glog")).Flights[0].Cycles, Is.EqualTo(flight.Cycles));
        Assert.That(
            InProcess.Run("log", folder.PathOf("line.glog"), "--packets", folder.PathOf("packets")).Expect(0).Error,
            Does.Contain(isInput ? "only what the computer was sent" : "lacks the load"));
    }

    private static void Send(PseudoTerminal terminal, IEnumerable<byte> bytes)
    {
        for (ReadOnlySpan<byte> left = [.. bytes]; !left.IsEmpty;)
            left = left[terminal.Write(left, TimeSpan.FromSeconds(1))..];
    }

    private static (byte[] Input, byte[] Output, FlightResult Flight) Fly()
    {
        List<byte> input = [], output = [];
        var session = new FlightSession(new(MissionFile.Parse(SmallMission.Text, "m.toml"), Ephemeris.BuiltIn));
        FlightResult flight = InProcessFlight.Fly(session, bytes => input.AddRange(bytes), bytes => output.AddRange(bytes));
        return ([.. input], [.. output], flight);
    }
}
