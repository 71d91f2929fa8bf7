using System.Device.Gpio;
using System.Device.I2c;
using Guidance.Device.Chips;
using Guidance.Device.Flying;

namespace Guidance.Device.Tests.Chips.Simulated;

/// <summary>A board with every chip, and its arm switch closed.</summary>
internal sealed class SimulatedBoard : ChipBus, IDisposable
{
    public const int HeartbeatPin = 17, EnginePin = 27, ArmPin = 22;

    public SimulatedBoard() => Gpio.IsGrounded[ArmPin] = true;

    public SimulatedMpu6050 Mpu { get; } = new();

    public SimulatedLcd Lcd { get; } = new();

    public SimulatedGpio Gpio { get; } = new();

    public ManualClock Clock { get; } = new();

    public List<string> Log { get; } = [];

    public bool IsEngineOn => Gpio.IsDrivenHigh[EnginePin];

    public AvionicsSetup Setup => new()
    {
        Bus = this,
        Clock = Clock,
        Log = Log.Add,
        Chips = new()
        {
            AccelerometerAddress = SimulatedMpu6050.Address,
            DisplayAddress = SimulatedLcd.Address,
            HeartbeatPin = HeartbeatPin,
            EnginePin = EnginePin,
            ArmPin = ArmPin,
        },
    };

    public AvionicsSetup PinsOnly =>
        Setup with { Chips = Setup.Chips with { AccelerometerAddress = null, DisplayAddress = null } };

    public override I2cDevice OpenI2c(int bus, int address) => address == SimulatedMpu6050.Address ? Mpu : Lcd;

    public override GpioController OpenGpio() => new(Gpio);

    public void Dispose()
    {
        Mpu.Dispose();
        Lcd.Dispose();
        Gpio.Dispose();
    }
}
