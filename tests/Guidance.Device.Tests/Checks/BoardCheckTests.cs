using Guidance.Device.Checks;
using Guidance.Device.Chips;

namespace Guidance.Device.Tests.Checks;

[Platform(Exclude = "Win", Reason = "Needs symbolic links.")]
internal sealed class BoardCheckTests
{
    private static readonly ChipChoice I2cChip = new() { AccelerometerAddress = 0x68 };

    private ScratchFolder root;
    private string forbidden;

    [SetUp]
    public void MakeAHealthyPi4()
    {
        (root, forbidden) = (new(), null);
        Put("proc/device-tree/model", "Raspberry Pi 4 Model B Rev 1.4\0");
        Put("proc/cmdline", "console=tty1 root=PARTUUID=1234-02 rootwait\n");
        Array.ForEach(["dev/tty1", "dev/ttyS0", "dev/ttyAMA0", "dev/i2c-1", "dev/gpiomem", "logs/old.glog"], path => Put(path));
        PointSerial0At("ttyAMA0");
    }

    [TearDown]
    public void RemoveIt() => root.Dispose();

    [Test]
    public void A_healthy_board_has_no_complaint() => Assert.That(Complaints(), Is.Empty);

    [TestCase("/dev/serial0", "enable_uart=1")]
    [TestCase("/dev/ttyUSB0", "plugged in")]
    [TestCase("/dev/gpiomem", "not a serial port")]
    public void A_missing_port_is_explained(string port, string advice)
    {
        PointSerial0At("ttyGone");
        Assert.That(Complaints(port).Single(), Does.StartWith("problem").And.Contain(advice));
    }

    [TestCase("/dev/ttyAMA0", "usermod -aG dialout")]
    [TestCase("/dev/i2c-1", "usermod -aG i2c")]
    [TestCase("/logs/", "may not write")]
    public void A_missing_permission_is_explained(string path, string advice)
    {
        forbidden = path;
        Assert.That(Complaints().Single(), Does.StartWith("problem").And.Contain(advice));
    }

    [TestCase("proc/cmdline", "console=serial0,115200 console=tty1", "cmdline.txt")]
    [TestCase("proc/cmdline", "quiet console=ttyAMA0", "cmdline.txt")]
    [TestCase("etc/systemd/system/getty.target.wants/serial-getty@ttyAMA0.service", "", "disable --now serial-getty@ttyAMA0")]
    public void A_login_console_on_the_port_is_found(string file, string text, string advice)
    {
        Put(file, text);
        Assert.That(Complaints().Single(), Does.StartWith("problem").And.Contain("login console").And.Contain(advice));
        Put("dev/ttyUSB0");
        Assert.That(Complaints("/dev/ttyUSB0"), Is.Empty);
    }

    [Test]
    public void The_mini_uart_is_a_warning_on_a_pi_and_nowhere_else()
    {
        PointSerial0At("ttyS0");
        Assert.That(Complaints().Single(), Does.StartWith("warning").And.Contain("mini UART").And.Contain("disable-bt"));
        Assert.That(Complaints("/dev/ttyAMA0").Single(), Does.StartWith("problem").And.Contain("Bluetooth"));
        File.Delete(root.PathOf("proc/device-tree/model"));
        Assert.That(Complaints(), Is.Empty);
    }

    [TestCase("Raspberry Pi 5 Model B Rev 1.1")]
    [TestCase("Raspberry Pi 500 Rev 1.0")]
    [TestCase("Raspberry Pi Compute Module 5 Rev 1.0")]
    public void On_a_pi_5_serial0_is_the_debug_header(string model)
    {
        Put("proc/device-tree/model", model + "\0");
        Put("dev/ttyAMA10");
        PointSerial0At("ttyAMA10");
        Assert.That(Complaints().Single(), Does.Contain("debug header").And.Contain("uart0-pi5"));
        Assert.That(Complaints("/dev/ttyAMA0"), Is.Empty);
    }

    [Test]
    public void The_bluetooth_service_is_named_only_where_it_exists()
    {
        PointSerial0At("ttyS0");
        Assert.That(Complaints().Single(), Does.Not.Contain("hciuart"));
        Put("lib/systemd/system/hciuart.service");
        Assert.That(Complaints().Single(), Does.Contain("disable hciuart"));
    }

    [Test]
    public void A_missing_bus_matters_only_to_a_chip_that_needs_it()
    {
        File.Delete(root.PathOf("dev/i2c-1"));
        Assert.That(Complaints().Single(), Does.StartWith("problem").And.Contain("I2C is off"));
        Assert.That(Complaints(chips: new() { ArmPin = 22 }).Single(), Does.StartWith("problem").And.Contain("no GPIO"));
        Assert.That(Complaints(chips: new()), Is.Empty);
    }

    private IEnumerable<string> Complaints(string port = "/dev/serial0", ChipChoice chips = null) => BoardCheck
        .Of(new(port, 115_200, false, new() { Chips = chips ?? I2cChip, RecordingPath = "/logs/flight.glog" }),
            new Files(root.Root, forbidden))
        .Where(finding => finding.Grade != Grade.Ok)
        .Select(finding => finding.ToString());

    private void Put(string path, string text = "")
    {
        Directory.CreateDirectory(Path.GetDirectoryName(root.PathOf(path)));
        root.Write(path, text);
    }

    private void PointSerial0At(string name)
    {
        File.Delete(root.PathOf("dev/serial0"));
        File.CreateSymbolicLink(root.PathOf("dev/serial0"), name);
    }

    // File modes mean nothing to root, whom the tests may be running as.
    private sealed class Files(string root, string forbidden) : BoardFiles(root)
    {
        public override bool MayReadAndWrite(string path) => path != forbidden && base.MayReadAndWrite(path);
    }
}
