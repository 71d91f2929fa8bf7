using System.Device.Gpio;
using System.Device.Gpio.Drivers;
using System.Device.I2c;

namespace Guidance.Device.Chips;

/// <summary>Where the drivers find their chips: on the board's buses, unless a bench supplies simulated ones.</summary>
public class ChipBus
{
    public virtual I2cDevice OpenI2c(int bus, int address) => I2cDevice.Create(new(bus, address));

    public virtual GpioController OpenGpio()
    {
        try
        {
            return new();
        }
        catch (Exception error)
            when (error is DllNotFoundException or TypeInitializationException && File.Exists("/dev/gpiochip0"))
        {
            // On a Pi 5 the library tries only libgpiod 1, which Raspberry Pi OS has replaced since Debian 13.
            return new(new LibGpiodV2Driver(
                LibGpiodV2Driver.GetAvailableChips().First(chip => chip.Label.StartsWith("pinctrl-", StringComparison.Ordinal))));
        }
    }
}
