using System.Buffers.Binary;
using Guidance.Ground;

namespace Guidance.Device.Tests.Chips.Simulated;

/// <summary>The chip's registers: it powers up asleep, and its counts follow the full-scale range that is selected.</summary>
internal sealed class SimulatedMpu6050 : SimulatedI2cChip
{
    public const int Address = 0x68;

    private const int AccelConfig = 0x1C, AccelXOutHigh = 0x3B, PowerManagement = 0x6B, WhoAmI = 0x75;
    private const byte DeviceReset = 0x80, Sleep = 0x40;
    private const double StandardGravityMS2 = 9.80665, CountsPerGAtFinest = 16_384;

    private readonly byte[] registers = new byte[256];
    private byte pointer;

    public SimulatedMpu6050() : base(Address) => Reset();

    public Vector3d SpecificForceMS2 { get; set; }

    public byte Identity { get; set; } = Address;

    protected override byte NextByte() => pointer++ is var register and not WhoAmI ? registers[register] : Identity;

    protected override void Take(ReadOnlySpan<byte> transfer)
    {
        pointer = transfer[0];
        foreach (byte value in transfer[1..])
            registers[pointer++] = value;
        if ((registers[PowerManagement] & DeviceReset) != 0)
            Reset();
        if ((registers[PowerManagement] & Sleep) != 0)
            return;

        Sample(0, SpecificForceMS2.X);
        Sample(1, SpecificForceMS2.Y);
        Sample(2, SpecificForceMS2.Z);
    }

    private void Reset()
    {
        Array.Clear(registers);
        registers[PowerManagement] = Sleep;
    }

    private void Sample(int axis, double forceMS2)
    {
        double counts = forceMS2 / StandardGravityMS2 * CountsPerGAtFinest / (1 << (registers[AccelConfig] >> 3 & 3));
        BinaryPrimitives.WriteInt16BigEndian(
            registers.AsSpan(AccelXOutHigh + 2 * axis), short.CreateSaturating(Math.Round(counts)));
    }
}
