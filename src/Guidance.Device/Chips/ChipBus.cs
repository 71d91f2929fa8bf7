using System.Device.Gpio;
using System.Device.I2c;
using Guidance.Device.Chips.Gpio;

namespace Guidance.Device.Chips;

/// <summary>Where the drivers find their chips: on the board's buses, unless a bench supplies simulated ones.</summary>
internal class ChipBus
{
    /// <summary>The folder that stands for <c>/dev</c>.</summary>
    internal string Devices { get; init; } = "/dev";

    public virtual I2cDevice OpenI2c(int bus, int address) => I2cDevice.Create(new(bus, address));

    public virtual GpioController OpenGpio() => new(new HeaderDriver(HeaderChip.Open(Devices)));
}
