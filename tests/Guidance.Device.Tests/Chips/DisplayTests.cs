using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Device.Tests.Chips.Simulated;

namespace Guidance.Device.Tests.Chips;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class DisplayTests : IDisposable
{
    private static readonly StatusReport Coasting = default(StatusReport) with
    {
        Phase = Phase.TranslunarCoast,
        Time = Duration.FromSeconds(100),
        NextFrameAt = Duration.FromSeconds(101),
    };

    private SimulatedLcd lcd;
    private Device.Chips.Display display;

    [SetUp]
    public void Connect()
    {
        lcd = new();
        display = new(() => lcd, message => Assert.Fail(message));
        display.Connect();
    }

    public void Dispose()
    {
        display.Dispose();
        lcd.Dispose();
    }

    [TestCase(null, EventCode.None, "                ")]
    [TestCase(100 + 2 * 3600 + 3 * 60 + 4.9, EventCode.None, "T-002:03:04     ")]
    [TestCase(99.0, EventCode.TrackingLost, "T-000:00:00 A113")]
    [TestCase(90 * 86_400.0, EventCode.Restarted, "T-999:59:59 A145")]
    public void It_shows_the_phase_the_time_to_ignition_and_the_alarm(double? ignitionS, EventCode alarm, string lower)
    {
        display.Show(null);
        Assert.That(lcd.Rows[0], Is.EqualTo("WAITING FOR LOAD"));
        display.Show(
            Coasting with { NextIgnitionAt = ignitionS is { } seconds ? Duration.FromSeconds(seconds) : null, Alarm = alarm });
        Assert.That(lcd.Rows, Is.EqualTo(new[] { "TRANSLUNAR COAST", lower }));
    }

    [Test]
    public void Every_phase_has_a_name_of_its_own_that_fits_the_row()
    {
        var names = new List<string>();
        foreach (Phase phase in Enum.GetValues<Phase>())
        {
            display.Show(Coasting with { Phase = phase });
            Assert.That(lcd.Rows[1].Trim(), Is.Empty);
            names.Add(lcd.Rows[0]);
        }

        Assert.That(names, Is.Unique);
    }

    [Test]
    public void Only_what_changes_crosses_the_bus()
    {
        display.Show(Coasting with { NextIgnitionAt = Duration.FromSeconds(105) });
        int before = lcd.BytesWritten;
        display.Show(Coasting with { NextIgnitionAt = Duration.FromSeconds(104) });
        display.Show(Coasting with { NextIgnitionAt = Duration.FromSeconds(104) });
        Assert.That(lcd.BytesWritten - before, Is.EqualTo(8), "one cursor move and one character");
    }

    [Test]
    public void It_does_not_go_on_saying_that_the_engine_is_on_after_the_program_ends()
    {
        display.Show(Coasting with { Command = new(default, Duration.FromSeconds(90), Duration.FromSeconds(102), default) });
        Assert.That(lcd.Rows[1], Does.StartWith("ENGINE ON"));
        display.Dispose();
        Assert.That(string.Concat(lcd.Rows).Trim(), Is.Empty);
    }
}
