using System.Device.Gpio;

namespace Guidance.Device.Tests.Chips.Simulated;

/// <summary>A GPIO block's function and level registers. Levels stay as they are when a program lets go, as on a Pi.</summary>
internal sealed class SimulatedGpio : GpioDriver
{
    private const int Pins = 28;

    private readonly PinMode[] modes = new PinMode[Pins];

    public bool[] IsDrivenHigh { get; } = new bool[Pins];

    public bool[] IsGrounded { get; } = new bool[Pins];

    public bool IsPresent { get; set; } = true;

    protected override int PinCount => Pins;

    protected override void OpenPin(int pinNumber) => Respond();

    protected override void ClosePin(int pinNumber) => Respond();

    protected override void SetPinMode(int pinNumber, PinMode mode) => modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => modes[pinNumber];

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber)
    {
        Respond();
        return modes[pinNumber] == PinMode.InputPullUp && !IsGrounded[pinNumber];
    }

    protected override void Write(int pinNumber, PinValue value) =>
        IsDrivenHigh[pinNumber] = modes[pinNumber] == PinMode.Output && value == PinValue.High;

    protected override WaitForEventResult WaitForEvent(
        int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(
        int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    private void Respond()
    {
        if (!IsPresent)
            throw new UnauthorizedAccessException("No access to GPIO.");
    }
}
