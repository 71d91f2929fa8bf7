namespace Guidance.Device.Tests.Chips.Simulated;

/// <summary>
/// An HD44780 behind a PCF8574: register select on P0, enable on P2, the upper four data lines on P4 to P7. It powers up in
/// eight-bit mode with the display off.
/// </summary>
internal sealed class SimulatedLcd() : SimulatedI2cChip(Address)
{
    public const int Address = 0x27;

    private const int RegisterSelect = 0x01, Enable = 0x04, SecondLine = 0x40;

    private readonly char[] memory = new char[128];
    private byte port;
    private int cursor;
    private int? upperNibble;
    private bool isFourBit, isOn, hasTwoLines;

    public string[] Rows => isOn && hasTwoLines ? [new(memory, 0, 16), new(memory, SecondLine, 16)] : [];

    protected override byte NextByte() => port;

    protected override void Take(ReadOnlySpan<byte> transfer)
    {
        foreach (byte next in transfer)
        {
            if ((port & Enable) != 0 && (next & Enable) == 0)
                Latch(port & 0xF0, isData: (port & RegisterSelect) != 0);
            port = next;
        }
    }

    private void Latch(int nibble, bool isData)
    {
        if (isFourBit && upperNibble is null)
        {
            upperNibble = nibble;
            return;
        }

        int value = upperNibble is { } upper ? upper | nibble >> 4 : nibble;
        upperNibble = null;
        if (isData)
            memory[cursor++] = (char)value;
        else
            Execute(value);
    }

    private void Execute(int instruction)
    {
        switch (instruction)
        {
            case >= 0x80:
                cursor = instruction & 0x7F;
                break;
            case >= 0x20 and < 0x40:
                (isFourBit, hasTwoLines) = ((instruction & 0x10) == 0, (instruction & 0x08) != 0);
                break;
            case >= 0x08 and < 0x10:
                isOn = (instruction & 0x04) != 0;
                break;
            case 0x01:
                Array.Fill(memory, ' ');
                cursor = 0;
                break;
        }
    }
}
