using System.Device.Gpio;
using Guidance.Core.Messages;

namespace Guidance.Device.Chips;

/// <summary>The heartbeat and engine-on outputs, and the arm switch.</summary>
internal sealed class Pins(ChipChoice choice, ChipBus bus, Action<string> log) : Chip("GPIO", BoardFaults.Gpio, log)
{
    private GpioController? gpio;
    private bool isSwitchClosed, wantsHeartbeat, wantsEngine, heartbeatLevel, engineLevel;

    /// <summary>A switch that cannot be read counts as open, as one with a broken wire does.</summary>
    public bool ReadSafed()
    {
        Service();
        return choice.ArmPin is not null && !(IsWorking && isSwitchClosed);
    }

    public void Set(bool heartbeat, bool engine)
    {
        (wantsHeartbeat, wantsEngine) = (heartbeat, engine);
        Service();
    }

    protected override void Open(ref IDisposable? connection)
    {
        connection = gpio = bus.OpenGpio();
        heartbeatLevel = engineLevel = false;
        if (choice.EnginePin is { } engine)
            gpio.OpenPin(engine, PinMode.Output, PinValue.Low);
        if (choice.HeartbeatPin is { } heartbeat)
            gpio.OpenPin(heartbeat, PinMode.Output, PinValue.Low);
        if (choice.ArmPin is { } arm)
            gpio.OpenPin(arm, PinMode.InputPullUp);
    }

    protected override void Transfer()
    {
        isSwitchClosed = choice.ArmPin is not { } arm || gpio!.Read(arm) == PinValue.Low;
        Drive(choice.EnginePin, ref engineLevel, wantsEngine && isSwitchClosed);
        Drive(choice.HeartbeatPin, ref heartbeatLevel, wantsHeartbeat);
    }

    protected override void Quiesce()
    {
        Drive(choice.EnginePin, ref engineLevel, false);
        Drive(choice.HeartbeatPin, ref heartbeatLevel, false);
    }

    private void Drive(int? pin, ref bool level, bool wanted)
    {
        if (pin is not { } number || level == wanted)
            return;
        level = wanted;

        // The overload for a single pin allocates on every call.
        var pair = new PinValuePair(number, wanted);
        gpio!.Write(new ReadOnlySpan<PinValuePair>(in pair));
    }
}
