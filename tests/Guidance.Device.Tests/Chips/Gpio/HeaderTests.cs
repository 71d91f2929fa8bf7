using Guidance.Core.Messages;
using Guidance.Device.Checks;
using Guidance.Device.Chips;
using Guidance.Device.Chips.Gpio;
using Guidance.Device.Flying;
using static Guidance.Device.Tests.DesktopFlight;

namespace Guidance.Device.Tests.Chips.Gpio;

/// <summary>The program's real GPIO driver, on a Pi 5 whose kernel numbers its chips from 11.</summary>
[Platform("Linux", Reason = "Needs the kernel's GPIO header."), NonParallelizable]
internal sealed class HeaderTests
{
    private const int Heartbeat = 17, Engine = 27, Arm = 22;

    private static readonly ChipChoice Chips = new() { HeartbeatPin = Heartbeat, EnginePin = Engine, ArmPin = Arm };

    private ScratchFolder root;
    private ManualClock clock;
    private List<string> log;

    [OneTimeSetUp]
    public void InstallTheKernel() => StandInKernel.Install();

    [SetUp]
    public void MakeAPi5()
    {
        (root, clock, log) = (new(), new(), []);
        Directory.CreateDirectory(root.PathOf("dev"));
        root.Write("dev/gpiochip11", "gpio-brcmstb@107d508500");
        root.Write("dev/gpiochip12", "");
        root.Write("dev/gpiochip15", "pinctrl-rp1");
        StandInKernel.Reset(hasVersion2: true);
        StandInKernel.Ground(Arm, true);
    }

    [TearDown]
    public void RemoveIt() => root.Dispose();

    [Test]
    public void A_burn_is_flown_on_the_chip_with_the_label_and_the_pins_are_left_low_and_free()
    {
        using (Avionics avionics = Start())
        {
            Assert.That(Alarms(avionics.Play(..MidBurn)), Is.Empty);
            Assert.That(StandInKernel.IsHigh(Engine) && StandInKernel.IsHigh(Heartbeat));
            Assert.That(Findings().Single(), Does.StartWith("ok").And.Contain("gpiochip15 (pinctrl-rp1)"));
        }

        Assert.That(Chips.Pins.Where(pin => StandInKernel.IsHigh(pin) || StandInKernel.IsClaimed(pin)), Is.Empty);
        Assert.That(log, Is.Empty);
    }

    [Test]
    public void Opening_the_arm_switch_lowers_the_engine_pin()
    {
        using Avionics avionics = Start();
        avionics.Play(..MidBurn);
        StandInKernel.Ground(Arm, false);

        Assert.That(Alarms(avionics.Play(MidBurn..(MidBurn + 9))), Does.Contain(EventCode.BurnInhibited));
        Assert.That(StandInKernel.IsHigh(Engine), Is.False);
    }

    [Test]
    public void A_flight_allocates_nothing()
    {
        Action<ReadOnlySpan<byte>> send = _ => { };
        long Allocated()
        {
            using Avionics avionics = Start();
            long before = GC.GetAllocatedBytesForCurrentThread();
            foreach (byte[] request in Requests)
            {
                clock.Now += TimeSpan.FromMilliseconds(100);
                avionics.Receive(request, send);
                avionics.Tick();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Allocated();
        Assert.That(Allocated(), Is.Zero);
        Assert.That(log, Is.Empty);
    }

    [TestCase("no header", "There are: gpio-brcmstb@107d508500, gpiochip12 (")]
    [TestCase("pin held", "GPIO 22 is held by onewire")]
    [TestCase("old kernel", "5.10 or later")]
    public void The_check_sees_whatever_stops_the_driver(string trouble, string advice)
    {
        StandInKernel.Reset(hasVersion2: trouble != "old kernel");
        if (trouble == "no header")
            File.Delete(root.PathOf("dev/gpiochip15"));
        if (trouble == "pin held")
            StandInKernel.HoldFor1Wire(Arm);

        Assert.That(Findings(), Has.Some.StartsWith("problem").And.Some.Contains(advice));
        using Avionics avionics = Start();
        Assert.That(Alarms(avionics.Play(..InOrbit)), Does.Contain(EventCode.GpioFault));
        Assert.That(Chips.Pins.Where(StandInKernel.IsClaimed), Is.Empty);
    }

    [Test]
    public void A_missing_permission_is_explained() =>
        Assert.That(GpioCheck.Of(Chips, new Forbidden()).Single().Text, Does.Contain("usermod -aG gpio"));

    private Avionics Start() =>
        new(new() { Chips = Chips, Bus = new() { Devices = root.PathOf("dev") }, Clock = clock, Log = log.Add });

    private string[] Findings() => [.. GpioCheck.Of(Chips, new BoardFiles(root.Root)).Select(finding => finding.ToString())];

    // File modes mean nothing to root, whom the tests may be running as.
    private sealed class Forbidden : BoardFiles
    {
        public override HeaderChip OpenGpio() => throw new UnauthorizedAccessException();
    }
}
