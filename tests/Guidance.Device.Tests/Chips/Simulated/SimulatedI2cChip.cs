using System.Device.I2c;

namespace Guidance.Device.Tests.Chips.Simulated;

internal abstract class SimulatedI2cChip(int address) : I2cDevice
{
    /// <summary>An absent chip does not acknowledge its address.</summary>
    public bool IsPresent { get; set; } = true;

    public int BytesWritten { get; private set; }

    public override I2cConnectionSettings ConnectionSettings { get; } = new(1, address);

    public override void Read(Span<byte> buffer)
    {
        Acknowledge();
        for (int index = 0; index < buffer.Length; index++)
            buffer[index] = NextByte();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        Acknowledge();
        BytesWritten += buffer.Length;
        Take(buffer);
    }

    public override void WriteRead(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
    {
        Write(writeBuffer);
        Read(readBuffer);
    }

    protected abstract byte NextByte();

    protected abstract void Take(ReadOnlySpan<byte> transfer);

    private void Acknowledge()
    {
        if (!IsPresent)
            throw new IOException("Remote I/O error");
    }
}
