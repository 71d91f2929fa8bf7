using Guidance.Device.Service;

namespace Guidance.Device.Tests.Service;

internal sealed class DeviceCommandLineTests
{
    [TestCase("", 2, "Name the serial port")]
    [TestCase("--port", 2, "--port")]
    [TestCase("--port PORT --prot 1", 2, "--prot")]
    [TestCase("--port PORT --baud fast", 2, "--baud takes a whole number")]
    [TestCase("--port PORT --mpu6050 0x168", 2, "--mpu6050 takes")]
    [TestCase("--port PORT --keep 0", 2, "--keep takes")]
    [TestCase("--port PORT --engine-pin 4 --arm-pin 0x4", 2, "--engine-pin and --arm-pin must differ")]
    [TestCase("--port PORT --mpu6050 0x68 --display 104", 2, "must differ")]
    [TestCase("--port /dev/serial0 --arm-pin 14", 2, "--arm-pin cannot be GPIO 14, which the header's serial port needs")]
    [TestCase("--port PORT --display 0x27 --engine-pin 2", 2, "--engine-pin cannot be GPIO 2, which I2C needs")]
    [TestCase("--port PORT --record PORT.glog", 3, "no such port")]
    [TestCase("--port PORT --check", 1, "does not exist")]
    [TestCase("--help", 0, "--arm-pin")]
    public void Each_mistake_has_its_exit_code_and_one_clear_message(string arguments, int exitCode, string message)
    {
        using var scratch = new ScratchFolder();
        using var said = new StringWriter();
        string[] words = [.. arguments.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Replace("PORT", scratch.PathOf("port")))];

        Assert.That(new DeviceCommandLine(said, said).Run(words), Is.EqualTo(exitCode));
        Assert.That(said.ToString(), Does.Contain(message).And.Not.Contain("Exception"));
        Assert.That(Directory.GetFiles(scratch.Root), Is.Empty);
    }
}
