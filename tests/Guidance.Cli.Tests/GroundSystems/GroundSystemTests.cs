using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.GroundSystems;
using Guidance.Ground.Packets;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Tests.GroundSystems;

/// <summary>One flight, as a ground system on this machine hears it.</summary>
public sealed class GroundSystemTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private List<byte[]> heard;
    private XtceReader xtce;

    public void Dispose() => folder.Dispose();

    [OneTimeSetUp]
    public void Fly()
    {
        // With stations that are where they say and keep true time, the residuals are the noise alone.
        string mission = folder.Write("apollo8.toml", Ground.Missions.BuiltInMissions.Text("apollo8") + """

            [dispersions]
            station_range_bias = "0 m"
            station_position = "0 m"
            clock_offset = "0 ms"
            clock_drift = "0 ppm"
            """);
        heard = Listen("fly", mission, "--out", folder.Root, "--tdm", folder.PathOf("flight.tdm"));
        InProcess.Run("dictionary", folder.PathOf("guidance.xml")).Expect(0);
        xtce = new(folder.PathOf("guidance.xml"));
    }

    [Test]
    public void Each_datagram_is_one_packet_and_the_log_holds_them_end_to_end()
    {
        InProcess.Run("log", folder.PathOf("flight.glog"), "--packets", folder.PathOf("packets.bin")).Expect(0);

        Assert.That(heard.Count(packet => packet.Length != 7 + (packet[4] << 8 | packet[5])), Is.Zero);
        Assert.That(
            File.ReadAllBytes(folder.PathOf("packets.bin")).AsSpan().SequenceEqual([.. heard.SelectMany(packet => packet)]));
    }

    [Test]
    public void A_replay_sends_the_same_packets() => Assert.That(
        Listen("replay", folder.PathOf("flight.glog"), "--out", folder.PathOf("replay")).Select(Convert.ToHexString),
        Is.EqualTo(heard.Select(Convert.ToHexString)));

    [Test]
    public void The_dictionary_alone_decodes_the_whole_flight()
    {
        var packets = heard.Select(xtce.Decode).ToLookup(packet => packet.Container, packet => packet.Values);
        Trajectory truth = TrajectoryFile.Read(folder.PathOf("truth.oem"));

        foreach (var kind in packets)
            Assert.That(kind.Select(values => values["SRC_SEQ_CTR"]), Is.EqualTo(Enumerable.Range(0, kind.Count())), kind.Key);
        foreach (var status in packets["status"].Where((_, index) => index % 50 == 0))
        {
            Vector3d Vector(string name) =>
                new((double)status[$"{name}_x"], (double)status[$"{name}_y"], (double)status[$"{name}_z"]);
            StateVector state = truth.At(Epoch.Min(truth.End, truth.Start.AddSeconds((double)status["status_time"])));
            Assert.That((Vector("status_position") - state.PositionKm).Length, Is.LessThan(30));
            Assert.That((Vector("status_velocity") - state.VelocityKmS).Length, Is.LessThan(0.02));
        }
        Assert.That((xtce.UnitOf("status_position_x"), xtce.UnitOf("status_velocity_z")), Is.EqualTo(("km", "km/s")));
        Assert.That(
            packets["event"].Select(values => values["event_code"]), Does.Contain("ignition").And.Contain("entry_interface"));
    }

    [Test]
    public void Every_kind_has_its_layout_though_the_flight_never_sent_it()
    {
        foreach (MessageType type in XtceWriter.Telemetry)
            Assert.That(xtce.Decode(PacketOf(Activator.CreateInstance(type.Type))).Container, Is.EqualTo(type.Name));
        foreach (MessageType type in XtceWriter.Commands)
            Assert.That(
                xtce.Encode(type.Name, [])[..^4], Is.EqualTo(PacketOf(Activator.CreateInstance(type.Type))[..^4]), type.Name);
        Assert.That(
            xtce.All("Parameter").Select(parameter => (string)parameter.Attribute("name")), Is.Unique.And.All.Match(@"^\w+$"));
    }

    [Test]
    public void Names_come_without_their_padding() => Assert.That(
        XtceWriter.Telemetry.Select(type => PacketOf(Activator.CreateInstance(type.Type)))
            .SelectMany(packet => xtce.Decode(packet).Values.Values).OfType<string>(),
        Has.Some.Empty.And.None.Member('\0'));

    [Test]
    public void A_command_made_from_the_dictionary_is_the_computer_s_own()
    {
        var command = new StateCommand(7, Duration.FromSeconds(90.5), new()
        {
            Position = Quantity3<Length>.FromSi(-1e7, 0, 0),
            VelocityError = Quantity<Speed>.FromSi(2500),
        });

        byte[] made = xtce.Encode(
            "state_command", new() { ["number"] = 7, ["time"] = 90.5, ["position_x"] = -1e4, ["velocity_error"] = 2500 });

        Assert.That(made[..^4], Is.EqualTo(PacketOf(command)[..^4]));
    }

    [Test]
    public void The_flight_s_own_tracking_replays_with_the_simulator_s_noise()
    {
        JsonElement result = InProcess.Json(
            "replay", folder.PathOf("flight.tdm"), "--reference", folder.PathOf("truth.oem"), "--out", folder.PathOf("tdm"));
        JsonElement filter = result.GetProperty("filter");

        Assert.That(result.GetProperty("residual_rms_m").GetDouble(), Is.EqualTo(10).Within(1));
        Assert.That(result.GetProperty("residual_rms_m_s").GetDouble(), Is.EqualTo(0.01).Within(0.001));
        Assert.That(result.GetProperty("unused").GetArrayLength(), Is.Zero);
        Assert.That(filter.GetProperty("accepted").GetInt32(), Is.GreaterThan(3000));
        Assert.That(filter.GetProperty("within_3_sigma").GetDouble(), Is.GreaterThan(0.98));
    }

    [TestCase("10015"), TestCase("127.0.0.1"), TestCase("127.0.0.1:0"), TestCase("127.0.0.1:70000"), TestCase("::1:5"),
        TestCase(":5")]
    public void An_address_needs_a_host_and_a_port(string text) =>
        Assert.That(() => UdpSender.Destination(text), Throws.TypeOf<InputException>().With.Message.Contains("HOST:PORT"));

    [Test]
    public void An_IPv6_address_goes_in_brackets() =>
        Assert.That(UdpSender.Destination("[::1]:10015"), Is.EqualTo(new IPEndPoint(IPAddress.IPv6Loopback, 10015)));

    private static byte[] PacketOf(object message)
    {
        byte[] bytes = null;
        new PacketSplitter(packet => bytes = packet.ToArray()).Write(new FrameEncoder().EncodeAll(message));
        return bytes;
    }

    private static List<byte[]> Listen(params string[] command)
    {
        using var listener = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)) { Client = { ReceiveBufferSize = 8 << 20 } };
        Task<ToolResult> tool = Task.Run(() => InProcess.Run([.. command, "--udp", $"{listener.Client.LocalEndPoint}"]));
        List<byte[]> datagrams = [];
        for (IPEndPoint sender = null; !tool.IsCompleted || listener.Available > 0;)
        {
            if (listener.Client.Poll(TimeSpan.FromMilliseconds(50), SelectMode.SelectRead))
                datagrams.Add(listener.Receive(ref sender));
        }
        tool.Result.Expect(0);
        return datagrams;
    }
}
