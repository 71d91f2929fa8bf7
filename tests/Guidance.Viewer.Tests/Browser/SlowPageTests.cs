using System.Diagnostics;
using System.Text.RegularExpressions;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Tests;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Core.Flight;
using Guidance.Core.Units;
using TelemetrySim.Flights;

namespace Guidance.Viewer.Tests.Browser;

[Explicit("Slow: .ci/check-viewer runs these."), Category("SlowBrowser")]
internal sealed class SlowPageTests : BrowserTest
{
    private const string Chart = ".scatterlayer .trace";

    [Test]
    public async Task A_live_flight_is_aborted_and_comes_home_and_all_that_was_done_is_kept()
    {
        string folder = Flown.PathOf("aborted");
        using var tool = new RunningTool("fly", "apollo8", "--watch", "--rate", "1", "--out", folder);
        await Open(tool.Address);
        await Choose("Fault");
        await Page.WaitForSelectorAsync("#fault-word");
        await Page.SelectAsync("#fault-word", "no_tracking");
        await Page.TypeAsync("[name=lasts]", "7 h");
        await Click("#fault-send");
        await Await("#fault-answer", "begins at");
        await Page.SelectAsync("#rate", "10000");
        await Await("#phase", "Translunar coast");
        await Click("#play");
        await Await("#state", "paused");

        await Choose("Command");
        await Click("#abort");
        await Click("#fly-on");
        await Click("#abort");
        await Click("#confirm-abort");
        await Await("#command-answer", "goes up");
        await Page.SelectAsync("#rate", "1000000000");
        await Await("#rate option:checked", "flat out");
        await Click("#play");

        await Await("#command-answer", "abort: accepted");
        await Await("#state", "aborted");
        Assert.That(await TextOf("#phase"), Is.EqualTo("Complete"));
        Assert.That(await TextOf("[data-reading=Altitude]"), Does.Match(@"^(\d{1,3}(\.\d+)? km|−?[\d.]+ m+)$"));
        await Click("#command-save");
        await Await("#command-answer", "Saved");
        await Page.GoToAsync("about:blank");

        string summary = (await tool.Finish()).Expect(1).Output, recording = Path.Combine(folder, "flight.glog");
        Assert.That(summary, Does.Contain("1 of 1 accepted").And.Match(@"Entry +-6\.\d+ deg"));
        Tool.Run("replay", recording, "--strict", "--out", folder).Expect(0);
        Assert.That(
            Tool.Run("hil", Path.Combine(folder, "scenario.toml"), "--json").Expect(0).Output,
            Does.Contain(Regex.Match(summary, "digest ([0-9a-f]{16})").Groups[1].Value));

        using var afterwards = new Served(Subject.Open(recording));
        await Open(afterwards.Address);
        Assert.That(await TextOf("#events"), Does.Contain("no_tracking, lasts 7 h").And.Contain("abort: accepted"));
        await ClickEvent("mission aborted");
        Assert.That(await TextOf("#alarm"), Does.Contain("135 mission aborted").And.Contain("abort branch"));
    }

    /// <summary>From the start of the tool to the drawn page. A busy machine gives a warning, not a failure.</summary>
    [Test]
    public async Task A_recording_of_100000_cycles_opens_in_five_seconds()
    {
        string recording = RecordCycles(100_000);
        var watch = Stopwatch.StartNew();
        using var tool = new RunningTool("view", recording);
        await Open(tool.Address);
        TimeSpan opening = watch.Elapsed;

        await Page.Keyboard.PressAsync("End");
        Assert.That(await TextOf("#cycle"), Is.EqualTo("cycle 100,000"));
        await Choose("Charts");
        await Page.WaitForSelectorAsync($"[data-field='status.mass'] {Chart}");
        await TestContext.Out.WriteLineAsync($"It opened in {opening.TotalSeconds:0.0} s.");
        Warn.If(opening, Is.GreaterThan(TimeSpan.FromSeconds(5)));
    }

    [Test]
    public async Task A_flight_from_the_pad_to_the_sea_has_a_plan_and_close_views_of_both_ends()
    {
        string folder = Flown.PathOf("full");
        Tool.Run("fly", "apollo8-full", "--out", folder).Expect(0);
        using var tool = new RunningTool("view", folder);
        await Open(tool.Address);

        await Page.WaitForSelectorAsync(".key.plan");
        await ClickEvent("closed loop");
        Assert.That(await TextOf("#close-views"), Is.EqualTo("AscentParking orbitLunar orbitApproach to entryEntry"));
        Assert.That(await TextOf("#close-views [aria-pressed=true]"), Is.EqualTo("Ascent"));
        Assert.That(await TextOf("[data-reading=Ignition]"), Is.EqualTo("Main on"));
        await ClickEvent("drogues out");
        Assert.That(await TextOf("#close-views [aria-pressed=true]"), Is.EqualTo("Entry"));
        Assert.That(await TextOf("[data-reading=Propellant]"), Is.EqualTo("–"));
    }

    [Test]
    public async Task A_chart_is_added_zoomed_and_clicked()
    {
        using var served = new Served(Flown.WithTruth());
        double wholeS = Flown.Result.Navigation[^1].Time.Seconds;
        await Open($"{served.Address}#Charts");
        await Page.WaitForSelectorAsync(Chart);

        await Page.SelectAsync("#add-chart", "station_tracking.range");
        await Await("[data-field='station_tracking.range'] .legend", "station 2");
        await Page.WaitForSelectorAsync($"[data-field='station_tracking.range'] {Chart}");
        await Drag(".nsewdrag", 0.5m, 0.6m);
        await Await(".lane.axis", "37:00:00");
        Assert.That(await CursorS(), Is.Zero);
        await Drag(".nsewdrag", 0.5m, 0.5m);

        Assert.That(await CursorS(), Is.EqualTo(0.55 * wholeS).Within(1).Percent);
    }

    [Test]
    public async Task A_users_text_stays_text()
    {
        const string Markup = "<b id=made>x</b>";
        string mission = File.ReadAllText(TestPaths.InRepository("tests/plans/three-raises.toml"));
        string path = Flown.PathOf("markup.toml");
        File.WriteAllText(path, Regex.Replace(mission, "(?m)^name = .*$", $"name = \"{Markup}\""));
        using var tool = new RunningTool("fly", path, "--watch", "--rate", "1", "--out", Flown.PathOf("markup"));

        await Open(tool.Address);
        await Choose("Command");
        await Page.WaitForSelectorAsync("[name=step]");

        Assert.That(await TextOf("#step"), Does.Contain(Markup));
        Assert.That(await TextOf("[name=step]"), Does.Contain(Markup));
        Assert.That(await Page.QuerySelectorAsync("#made"), Is.Null);
    }

    [Test]
    public async Task Every_view_fits_the_screen([Values(Laptop, Phone)] int width)
    {
        string folder = Directory.CreateDirectory(TestPaths.InRepository("artifacts/viewer")).FullName;
        using var tool = new RunningTool("view", Flown.Recording, "--golden", RecordingPageTests.GoldenThatPartsAt(50_000));
        await Open(tool.Address, width);
        (string Tab, string Drawn)[] views =
            [("Compare", Chart), ("Path", ".key.plan"), ("Search", ".key.check"), ("Charts", Chart), ("Navigation", Chart)];

        foreach ((string tab, string drawn) in views)
        {
            await Choose(tab);
            await Page.WaitForSelectorAsync($"[data-tab={tab}][aria-pressed=true]");
            await Page.WaitForSelectorAsync(drawn);
            await Page.WaitForFunctionAsync("() => !document.querySelector('.chart:empty')");
            await Page.ScreenshotAsync(Path.Combine(folder, $"{tab.ToLowerInvariant()}-{width}.png"), new() { FullPage = true });
            Assert.That(await Page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"), Is.AtMost(width), tab);
        }
    }

    /// <summary>Apollo 8 with a frame at least every two seconds, tracking and all. It is kept, to be measured.</summary>
    private static string RecordCycles(int cycles)
    {
        FlightSetup setup = Flown.Setup();
        var (session, computer) = (new FlightSession(setup), new GuidanceComputer());
        string path = TestPaths.InRepository("artifacts/viewer/long");
        if (Directory.Exists(path))
            Directory.Delete(path, recursive: true);
        var folder = new FlightFolder(path, setup);
        for (int flown = 0; flown < cycles; flown += session.Status is null ? 0 : 1)
        {
            ReadOnlySpan<byte> request = session.Status is null
                ? session.NextRequest()
                : session.FrameAt(Duration.FromSeconds(Math.Min(session.NextFrameTime.Seconds, session.Time.Seconds + 2)));
            folder.Sent(request);
            while (computer.TryStep(ref request, out ReadOnlySpan<byte> reply))
            {
                folder.Received(reply);
                session.Receive(reply);
            }
        }

        return folder.Save(session.Finish()).Recording;
    }
}
