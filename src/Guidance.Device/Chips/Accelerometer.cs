using System.Device.I2c;
using System.Numerics;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Iot.Device.Imu;

namespace Guidance.Device.Chips;

internal sealed class Accelerometer(Func<I2cDevice> open, Action<string> log) : Chip("MPU-6050", BoardFaults.Accelerometer, log)
{
    private Mpu6050? chip;
    private Quantity3<Acceleration> reading;

    /// <summary>Specific force along the board's axes; none while the chip is failing.</summary>
    public Quantity3<Acceleration>? Read()
    {
        Service();
        return IsWorking ? reading : null;
    }

    protected override void Open(ref IDisposable? connection)
    {
        I2cDevice device = open();
        connection = device;

        // The default 2 g would clip a nearly empty injection stage on top of the bench's own 1 g.
        chip = new(device) { AccelerometerRange = AccelerometerRange.Range08G };
    }

    protected override void Transfer()
    {
        Vector3 forceMS2 = chip!.GetAccelerometer();
        reading = Quantity3<Acceleration>.FromSi(forceMS2.X, forceMS2.Y, forceMS2.Z);
    }
}
