using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Viewer.Live;
using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;

namespace Guidance.Viewer.Tests.Live;

internal sealed class LiveTests
{
    [Test]
    public async Task Pausing_and_a_client_that_never_reads_change_no_byte()
    {
        using var watched = new Watched(Flown.Setup(), 1, Flown.PathOf("unused"));
        using var stalled = new TcpClient { ReceiveBufferSize = 1024 };
        await stalled.ConnectAsync(IPAddress.Loopback, watched.Page.Port);
        await stalled.GetStream().WriteAsync(
            Encoding.ASCII.GetBytes($"GET /plotly.min.js HTTP/1.1\r\nHost: 127.0.0.1:{watched.Page.Port}\r\n\r\n"));

        await watched.Page.Order("pace", new { Rate = Watched.FlatOut, Paused = true });
        int held = (await watched.Page.Cycles()).Length;
        await watched.Page.Ask("news");
        Assert.That(await watched.Page.Cycles(), Has.Length.EqualTo(held));
        await watched.Page.Order("pace", new { Rate = Watched.FlatOut, Paused = false });

        Assert.That((await watched.Flight).Result.Digest, Is.EqualTo(Flown.Result.Digest));
        Assert.That(
            (await watched.Page.Cycles()).Select(cycle => 1000 * (cycle("x") - cycle("trueX"))),
            Is.EqualTo(Flown.Result.Navigation.Select(each => each.PositionErrorM.X)).Within(1e-3));
        Assert.That((await watched.Page.Order("command", Form("abort"))).Text, Is.EqualTo("the flight is over"));
    }

    [Test]
    public void A_pause_ends_when_the_page_has_gone()
    {
        var clock = new HurriedClock();
        using var governor = new Governor(new(Watched.FlatOut, Paused: true), clock);
        governor.NotePage();
        long paused = clock.GetTimestamp();

        governor.Wait(1, 0, CancellationToken.None);

        Assert.That(clock.GetElapsedTime(paused), Is.GreaterThanOrEqualTo(Governor.Absence));
        Assert.That(governor.Pace.Paused, Is.False);
    }

    [Test]
    public async Task What_was_done_is_saved_as_a_scenario_that_flies_to_the_same_digest()
    {
        string mission = TestPaths.InRepository("tests/flights/flyby.toml");
        var setup =
            new FlightSetup(MissionFile.Load(mission), Ephemeris.BuiltIn) { Seed = 7 };
        using var watched = new Watched(setup, 1, Flown.PathOf("saved"), mission);
        (string Kind, object Form)[] orders =
        [
            ("fault", Form("biased_sensor", "sensor=range", "station=1", "size=3 km", "lasts=5 h")),
            ("fault", Form("dropped_frames", "at=20 h", "lasts=3 h", "share=30 %")),
            ("fault", Form("weak_engine", "burn=injection", "at=20 s", "thrust=93 %")),
            ("command", Form("ignore", "sensor=sightings")),
            ("command", Form("set_rule", "at=21 h", "rule=retries", "value=2")),
            ("command", Form("skip", "at=30 h", "step=injection")),
        ];
        foreach ((string kind, object form) in orders)
            Assert.That((await watched.Page.Order(kind, form)).Status, Is.EqualTo(HttpStatusCode.OK));
        await watched.Page.Order("pace", new { Rate = Watched.FlatOut, Paused = false });
        WiredFlight flown = await watched.Flight;

        string path = (await watched.Page.Order("scenario", new { })).Text;
        var again = new Harness("desktop", new()).Run([.. Scenario.Find(path, null)], _ => { }).Single();

        Assert.That(flown.Alarms, Does.Contain(EventCode.ThrustOffNominal));
        Assert.That((again.Failure, again.Error), Is.EqualTo(((string)null, (string)null)));
        Assert.That(again.Output, Does.Contain($"digest {flown.Result.Digest:x16}"));
        Assert.That(
            (await watched.Page.Story("marks"))
                .Where(mark => mark.Text("kind") is "command" or "refusal").Select(mark => mark.Text("text")[..20]),
            Is.EqualTo(["ignore earth sightin", "set retries to 2: ac", "skip injection: refu"]));
    }

    [Test]
    public async Task A_bad_order_is_refused_with_its_cause_and_changes_nothing()
    {
        using var watched = new Watched(Flown.Setup(), 1, Flown.PathOf("unused"));
        (string Kind, object Form, string Cause)[] orders =
        [
            ("command", Form("explode"), "is no command"),
            ("command", Form("abort", "colour=red"), "has no key"),
            ("command", Form("abort", "at=0 s"), "the flight is already at"),
            ("command", Form("retarget", "perilune_altitude=260"), "has no unit"),
            ("command", Form("set_state", "position=1 km, 2 km", "velocity=1 m/s, 1 m/s, 1 m/s"), "position"),
            ("command", Form("skip", "step=x\"\nat = \"1 h"), "control character"),
            ("command", Form("skip", "step=x\" # \\"), "no step of the mission"),
            ("command", new { Word = "abort" }, "not the JSON expected"),
            ("fault", Form("kill", "lasts=1 s"), "is no fault to give in flight"),
            ("fault", Form("stuck_sensor"), "'sensor' is missing"),
            ("fault", Form("stuck_sensor", "sensor=range", "station=9"), "station"),
            ("pace", new { Rate = -1 }, "the rate must be"),
        ];

        foreach ((string kind, object form, string cause) in orders)
        {
            (HttpStatusCode status, string text) = await watched.Page.Order(kind, form);
            Assert.That(
                (status, text.Contains(cause, StringComparison.Ordinal)), Is.EqualTo((HttpStatusCode.BadRequest, true)), text);
        }

        Assert.That((await watched.Page.Ask("news")).GetProperty("live").GetProperty("orders").GetArrayLength(), Is.Zero);
    }

    /// <summary>So that a kind that is added to the files can be given from the page too.</summary>
    [Test]
    public async Task Every_fault_that_is_offered_takes_its_own_examples()
    {
        using var watched = new Watched(Flown.Setup(), 1, Flown.PathOf("unused"));
        foreach (JsonElement form in (await watched.Page.Ask("about")).GetProperty("forms").GetProperty("fault").EnumerateArray())
        {
            static string Example(JsonElement key) => key.Text("key") == "sensor" ? "range"
                : key.GetProperty("choices") is { ValueKind: JsonValueKind.Array } choices ? choices[0].GetString()
                : key.Text("example");
            string[] keys = [.. form.GetProperty("keys").EnumerateArray().Select(key => $"{key.Text("key")}={Example(key)}")];

            (HttpStatusCode status, string text) = await watched.Page.Order("fault", Form(form.Text("word"), keys));

            Assert.That(status, Is.EqualTo(HttpStatusCode.OK), $"{form.Text("word")}: {text}");
        }
    }

    private static object Form(string word, params string[] keys) =>
        new { Word = word, Keys = keys.Select(key => key.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]) };

    /// <summary>A second passes each time that it is read.</summary>
    private sealed class HurriedClock : TimeProvider
    {
        private long seconds;

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => ++seconds;
    }
}
