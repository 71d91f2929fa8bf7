using Guidance.Device.Chips;
using Guidance.Device.Chips.Gpio;

namespace Guidance.Device.Checks;

/// <summary>Finds the header's chip as the program will, and asks the kernel about each pin. It claims none.</summary>
internal static class GpioCheck
{
    public static IReadOnlyList<Finding> Of(ChipChoice chips, BoardFiles files)
    {
        try
        {
            using HeaderChip chip = files.OpenGpio();
            return
            [
                new(Grade.Ok, $"The header's GPIO is {Path.GetFileName(chip.Path)} ({chip.Label}), and this user may use it."),
                .. chips.Pins.Select(pin => Pin(chip, pin)).OfType<Finding>(),
            ];
        }
        catch (UnauthorizedAccessException)
        {
            return [Finding.NoPermission("/dev/gpiochip*", "gpio")];
        }
        catch (IOException error)
        {
            return [new(Grade.Problem, error.Message)];
        }
    }

    private static Finding? Pin(HeaderChip chip, int pin)
    {
        try
        {
            return chip.HolderOf(pin) is { } holder and not HeaderChip.Consumer
                ? new(Grade.Problem, $"GPIO {pin} is held by {(holder.Length > 0 ? holder : "the kernel")}. Choose another pin, "
                    + "or stop the program or remove the overlay that uses it.")
                : null;
        }
        catch (IOException error)
        {
            return new(Grade.Problem, $"The kernel does not describe GPIO {pin} ({error.Message}). It must be 5.10 or later.");
        }
    }
}
