namespace Guidance.Device.Chips;

/// <summary>Which chips the board has. Each is optional; pins have their BCM (GPIO) numbers.</summary>
internal sealed record ChipChoice
{
    public int I2cBus { get; init; } = 1;

    /// <summary>Of an MPU-6050.</summary>
    public int? AccelerometerAddress { get; init; }

    /// <summary>Of a 16 by 2 HD44780 behind a PCF8574.</summary>
    public int? DisplayAddress { get; init; }

    public int? HeartbeatPin { get; init; }

    public int? EnginePin { get; init; }

    /// <summary>A switch to ground, closed to arm.</summary>
    public int? ArmPin { get; init; }

    internal bool UsesI2c => (AccelerometerAddress ?? DisplayAddress) is not null;

    internal bool UsesGpio => Pins.Any();

    internal IEnumerable<int> Pins => new[] { HeartbeatPin, EnginePin, ArmPin }.OfType<int>();
}
