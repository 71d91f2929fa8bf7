using System.Diagnostics;
using System.Text.Json;
using System.Xml.Linq;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Cli.Tests.Flying;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class FlyTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Test]
    public void Apollo_8_over_the_line_is_the_desktop_flight_and_leaves_its_files()
    {
        ToolResult run = Tool.RunIn(folder.Root, "fly", "apollo8", "--seed", "7", "--json").Expect(0);

        JsonElement json = run.Json, perilune = json.GetProperty("perilune"), injection = json.GetProperty("burns")[0];
        var setup = new FlightSetup(BuiltInMissions.Load("apollo8"), Ephemeris.BuiltIn) { Seed = 7 };
        FlightResult desktop = InProcessFlight.Fly(setup);
        Assert.That(json.GetProperty("digest").GetString(), Is.EqualTo($"{desktop.Digest:x16}"));
        Assert.That(json.GetProperty("allocated_bytes").GetInt64(), Is.Zero);
        Assert.That(perilune.GetProperty("altitude_km").GetDouble(), Is.EqualTo(60 * 1.852).Within(2));
        Assert.That(json.GetProperty("entry").GetProperty("flight_path_angle_deg").GetDouble(), Is.EqualTo(-6.5).Within(0.1));
        Assert.That(injection.EnumerateObject().Select(key => key.Name),
            Is.SupersetOf(new[] { "name", "ignition", "duration_s", "delta_v_m_s" }));
        Assert.That(run.Error, Does.Contain("ignition: injection"));

        Epoch closest = Epoch.Parse(perilune.GetProperty("epoch").GetString());
        var fromMoonKm = TrajectoryFile.Read(folder.PathOf("out/apollo8/truth.oem"), Ephemeris.BuiltIn).At(closest).PositionKm
            - Ephemeris.BuiltIn.MoonPositionKm(closest);
        Assert.That(fromMoonKm.Length - 1737.4, Is.EqualTo(perilune.GetProperty("altitude_km").GetDouble()).Within(0.01));
        Assert.That(InProcess.Json("replay", folder.PathOf("out/apollo8/flight.glog")).GetProperty("digest").GetString(),
            Is.EqualTo($"{desktop.Digest:x16}"));
        Assert.That(File.ReadAllText(folder.PathOf("out/apollo8/report.html")), Does.Contain("<svg"));
    }

    [Test]
    public void A_mission_that_cannot_be_flown_ends_with_code_1()
    {
        string text = BuiltInMissions.Text("apollo8").Replace("55000 kg", "120000 kg", StringComparison.Ordinal);
        string mission = folder.Write("dry.toml", text);
        JsonElement refused = InProcess.RunIn(folder.Root, "fly", mission, "--json").Expect(1).Json;
        Assert.That(refused.GetProperty("outcome").GetString(), Is.EqualTo("refused"));
        Assert.That(refused.GetProperty("advice")[0].GetProperty("text").GetString(), Does.Contain("kg more propellant"));
        Assert.That(Directory.Exists(folder.PathOf("out")), Is.False);

        JsonElement forced = InProcess.RunIn(folder.Root, "fly", mission, "--force", "--json").Expect(1).Json;
        Assert.That(forced.GetProperty("outcome").GetString(), Is.EqualTo("safe"));
    }

    [TestCase(2, "not both", "--port", "p", "--device", "d {port}")]
    [TestCase(2, "--rate", "--rate", "0")]
    [TestCase(3, "no-such-port", "--port", "./no-such-port")]
    public void A_flight_that_never_starts_leaves_the_last_one_alone(int exitCode, string hint, params string[] options)
    {
        string earlier = folder.PathOf("flight.glog");
        byte[] flight = File.ReadAllBytes(TestPaths.InRepository("tests/flights/no-ignition.glog"));
        File.WriteAllBytes(earlier, flight);

        ToolResult run = InProcess.RunIn(folder.Root, ["fly", "apollo8", "--out", ".", .. options]).Expect(exitCode);

        Assert.That(run.Error, Does.Contain(hint));
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { earlier }));
        Assert.That(File.ReadAllBytes(earlier), Is.EqualTo(flight));
    }

    [Test]
    [Platform("Linux")]
    public void The_device_does_not_outlive_a_killed_tool()
    {
        string script = folder.Write("device.sh", "echo $$ >pid.part; mv pid.part pid; exec sleep 600");
        using var tool = Process.GetProcessById(
            Tool.Command("fly", "apollo8", "--timeout", "600", "--device", $"sh '{script}' {{port}}")
                .WithWorkingDirectory(folder.Root).Start().ProcessId);
        Assert.That(() => File.Exists(folder.PathOf("pid")), Is.True.After(120_000, 50));
        string program = $"/proc/{File.ReadAllText(folder.PathOf("pid")).Trim()}/exe";

        tool.Kill();

        Assert.That(() => new FileInfo(program).LinkTarget, Is.Null.After(30_000, 50));
    }

    [Test]
    [Platform("Linux")]
    public void Sim_serves_a_device_that_someone_else_starts()
    {
        string mission = folder.Write("moon.toml", BuiltInMissions.Template);
        var announced = new TaskCompletionSource<string>();
        Task<ToolResult> sim = Tool.Command("sim", mission, "--timeout", "120", "--json")
            .WithStandardErrorPipe(CliWrap.PipeTarget.ToDelegate(line => announced.TrySetResult(line))).Start().Task;
        Task.WaitAny(announced.Task, sim);
        Assert.That(announced.Task.IsCompleted, "It named no port.");
        string port = announced.Task.Result.Split(' ')[2].TrimEnd('.');
        string program = Path.Combine(AppContext.BaseDirectory, "guidance-device.dll");
        using Process device = Process.Start(Tool.Dotnet, [program, "--port", port]);
        try
        {
            Assert.That(sim.Result.Expect(0).Json.GetProperty("outcome").GetString(), Is.EqualTo("complete"));
        }
        finally
        {
            device.Kill();
        }
    }

    [Test]
    public void A_failed_scenario_ends_with_code_1_and_is_in_the_JUnit_file()
    {
        string passing = TestPaths.InRepository("hil/scenarios/wrong-version.toml");
        string hopeful = File.ReadAllText(passing).Replace("refused", "complete", StringComparison.Ordinal);
        string failing = folder.Write("hopeful.toml", hopeful);

        InProcess.Run("hil", passing, failing, "--junit", folder.PathOf("results.xml")).Expect(1);

        var cases = XDocument.Load(folder.PathOf("results.xml")).Descendants("testcase");
        Assert.That(cases.Select(each => (each.Attribute("name").Value, each.Element("failure") is null)),
            Is.EqualTo(new[] { ("wrong-version", true), ("hopeful", false) }));
    }
}
