using System.Device.I2c;
using Guidance.Core.Messages;
using Iot.Device.CharacterLcd;
using static Guidance.Device.Chips.DisplayText;

namespace Guidance.Device.Chips;

internal sealed class Display(Func<I2cDevice> open, Action<string> log) : Chip("display", BoardFaults.Display, log)
{
    private readonly char[] wanted = Blank(), shown = Blank();
    private Lcd1602? chip;

    public void Show(in StatusReport? status)
    {
        Compose(status, wanted);
        Service();
    }

    protected override void Open(ref IDisposable? connection)
    {
        I2cDevice device = open();
        connection = device;
        chip = new(device, uses8Bit: false);

        // The driver ends with a clear, and waits 1 ms of the 1.52 ms that it takes.
        Thread.Sleep(2);
        shown.AsSpan().Fill(' ');
    }

    /// <summary>A character is four bus transfers, so only the part of a row that has changed is sent.</summary>
    protected override void Transfer()
    {
        for (int row = 0; row < Rows; row++)
        {
            Span<char> next = wanted.AsSpan(row * Columns, Columns), last = shown.AsSpan(row * Columns, Columns);
            int first = next.CommonPrefixLength(last), end = Columns;
            if (first == end)
                continue;
            while (next[end - 1] == last[end - 1])
                end--;

            chip!.SetCursorPosition(first, row);
            chip.Write(next[first..end]);
            next.CopyTo(last);
        }
    }

    protected override void Quiesce()
    {
        using Lcd1602? closing = chip;
        chip = null;
        closing?.Clear();
    }

    private static char[] Blank() => new string(' ', Rows * Columns).ToCharArray();
}
