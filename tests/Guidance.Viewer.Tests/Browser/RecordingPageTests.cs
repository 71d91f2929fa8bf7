using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using TelemetrySim.Faults;

namespace Guidance.Viewer.Tests.Browser;

internal sealed class RecordingPageTests : BrowserTest
{
    /// <summary>A golden of a flight that loses its tracking then, and until then is the nominal one.</summary>
    public static string GoldenThatPartsAt(double timeS)
    {
        var outage = new TrackingOutage(new(new(Duration.FromSeconds(timeS))));
        using Recording other = RecordingFile.Read(Flown.Fly("golden", Flown.Setup() with { Faults = [outage] }).Files.Recording);
        string path = Flown.PathOf("other.golden");
        new GoldenFile(path).Update(new(other, other.Scalar, other.Recorded));
        return path;
    }

    [Test]
    public async Task Scrubbing_and_a_click_on_an_event_move_the_whole_page()
    {
        using var served = new Served(Flown.WithTruth());
        await Open(served.Address);
        Assert.That(await TextOf("#phase"), Is.EqualTo("Parking orbit"));

        await Drag("#track", 0.25m, 0.5m);
        Assert.That(await CursorS(), Is.EqualTo(Flown.Result.Navigation[^1].Time.Seconds / 2).Within(0.5).Percent);
        Assert.That(await TextOf("#phase"), Is.EqualTo("Translunar coast"));

        await ClickEvent("ignition: injection");
        double ignitionS = Flown.Result.Events.First(each => each.Code == EventCode.Ignition).Time.Seconds;
        Assert.That(await CursorS(), Is.EqualTo(ignitionS).Within(0.1));
        Assert.That(await TextOf("[data-reading='Δv to go']"), Does.Match(@"^3,2\d\d\.\d\d m/s$"));

        await ClickEvent("perilune");
        Assert.That(await TextOf("[data-reading=Altitude]"), Does.Match(@"^11\d km$"));
        Assert.That(await TextOf("#close-views [aria-pressed=true]"), Does.StartWith("Moon"));

        await Choose("Search");
        await ClickEvent("injection solved");
        Assert.That(await TextOf("#trial-text"), Does.StartWith($"Trial {Flown.Result.Solutions[0].Trials}. "));

        await Click("#play");
        await Await("#phase", "Injection");
    }

    [Test]
    public async Task A_golden_mismatch_opens_at_the_first_difference()
    {
        const double OutageS = 50_000;
        using var served = new Served(Subject.Check(Flown.Recording, GoldenThatPartsAt(OutageS), new()));
        int before = Flown.Result.Navigation.Count(each => each.Time.Seconds < OutageS);

        await Open(served.Address);

        await Await("#fields .differs", "status.");
        Assert.That(await CursorS(), Is.EqualTo(Flown.Result.Navigation[before].Time.Seconds).Within(0.1));
        Assert.That(await TextOf("#verdict"), Does.Contain($"first difference in cycle {before + 1}"));
        await Page.Keyboard.PressAsync("ArrowLeft");
        await Page.WaitForSelectorAsync("#fields .differs", new() { Hidden = true });
        Assert.That(await TextOf("#cycle"), Is.EqualTo($"cycle {before:N0}"));
    }
}
