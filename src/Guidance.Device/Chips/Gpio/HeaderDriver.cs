using System.Device.Gpio;
using Microsoft.Win32.SafeHandles;
using static Guidance.Device.Chips.Gpio.GpioAbi;

namespace Guidance.Device.Chips.Gpio;

/// <summary>
/// Drives the header's pins through the kernel alone. The library's own drivers need the right libgpiod, know a board only by
/// its revision code, and allocate on every call.
/// </summary>
internal sealed class HeaderDriver(HeaderChip chip) : GpioDriver
{
    public const int Pins = 28;

    private readonly (SafeFileHandle? Line, PinMode Mode)[] pins = new (SafeFileHandle?, PinMode)[Pins];

    protected override int PinCount => Pins;

    // A line is claimed when its mode is set.
    protected override void OpenPin(int pinNumber)
    {
    }

    protected override void ClosePin(int pinNumber)
    {
        pins[pinNumber].Line?.Dispose();
        pins[pinNumber] = default;
    }

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => mode is PinMode.Output or PinMode.InputPullUp;

    protected override PinMode GetPinMode(int pinNumber) => pins[pinNumber].Mode;

    protected override void SetPinMode(int pinNumber, PinMode mode)
    {
        ClosePin(pinNumber);
        LineFlags flags = mode == PinMode.Output ? LineFlags.Output : LineFlags.Input | LineFlags.PullUp;
        pins[pinNumber] = (chip.Claim(pinNumber, flags), mode);
    }

    protected override void SetPinMode(int pinNumber, PinMode mode, PinValue initialValue)
    {
        SetPinMode(pinNumber, mode);
        if (mode == PinMode.Output)
            Write(pinNumber, initialValue);
    }

    protected override PinValue Read(int pinNumber) => Exchange(pinNumber, GetValues, 0) == 1;

    protected override void Write(int pinNumber, PinValue value) => Exchange(pinNumber, SetValues, (byte)value);

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) => throw NoEvents();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw NoEvents();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw NoEvents();

    protected override void Dispose(bool disposing)
    {
        for (int pin = 0; pin < Pins; pin++)
            ClosePin(pin);
        chip.Dispose();
        base.Dispose(disposing);
    }

    private static NotSupportedException NoEvents() => new("The header's pins are polled, and raise no events.");

    private ulong Exchange(int pin, uint request, ulong bits)
    {
        var values = new LineValues(bits, Mask: 1);
        Call(pins[pin].Line ?? throw new InvalidOperationException($"GPIO {pin} has no mode yet."), request, ref values);
        return values.Bits;
    }
}
