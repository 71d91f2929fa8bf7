using System.Text;
using Microsoft.Win32.SafeHandles;
using static Guidance.Device.Chips.Gpio.GpioAbi;

namespace Guidance.Device.Chips.Gpio;

/// <summary>
/// The GPIO chip behind a Pi's header. Its number changes with the model and the kernel, so its label finds it.
/// </summary>
internal sealed class HeaderChip(SafeFileHandle file, string path, string label) : IDisposable
{
    /// <summary>What <c>gpioinfo</c> shows as the holder of our pins.</summary>
    public const string Consumer = "guidance-device";

    private const string LabelPrefix = "pinctrl-";

    public string Path => path;

    public string Label => label;

    /// <param name="devices">The folder that stands for <c>/dev</c>.</param>
    /// <exception cref="IOException">There is no such chip.</exception>
    /// <exception cref="UnauthorizedAccessException">It is not among those that this user may open.</exception>
    public static HeaderChip Open(string devices)
    {
        var others = new List<string>();
        UnauthorizedAccessException? refusal = null;
        foreach (string path in Directory.GetFiles(devices, "gpiochip*").Order(StringComparer.Ordinal))
        {
            try
            {
                HeaderChip chip = At(path);
                if (chip.Label.StartsWith(LabelPrefix, StringComparison.Ordinal))
                    return chip;
                others.Add(chip.Label);
                chip.Dispose();
            }
            catch (UnauthorizedAccessException error)
            {
                refusal = error;
            }
            catch (IOException error)
            {
                others.Add($"{System.IO.Path.GetFileName(path)} ({error.Message})");
            }
        }

        throw (Exception?)refusal ?? new IOException(others.Count == 0
            ? "There is no GPIO: no /dev/gpiochip device exists."
            : $"No GPIO chip is labelled {LabelPrefix}*, as a Raspberry Pi's header is. There are: {string.Join(", ", others)}.");
    }

    /// <summary>Null when the pin is free. Asking does not disturb it.</summary>
    public string? HolderOf(int pin)
    {
        var line = new LineInfo { Offset = pin };
        Call(file, GetLineInfo, ref line);
        return line.Flags.HasFlag(LineFlags.Used) ? line.Consumer.ToString() : null;
    }

    /// <summary>The pin is ours until the handle is closed.</summary>
    public SafeFileHandle Claim(int pin, LineFlags flags)
    {
        var request = new LineRequest { Offset = pin, Flags = flags, LineCount = 1 };
        Encoding.UTF8.GetBytes(Consumer, request.Consumer);
        try
        {
            Call(file, GetLine, ref request);
            return new(request.Descriptor, ownsHandle: true);
        }
        catch (IOException error)
        {
            throw new IOException($"Cannot claim GPIO {pin} of {path}: {error.Message}.");
        }
    }

    public void Dispose() => file.Dispose();

    private static HeaderChip At(string path)
    {
        SafeFileHandle file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
        try
        {
            ChipInfo info = default;
            Call(file, GetChipInfo, ref info);
            return new(file, path, info.Label.ToString());
        }
        catch (IOException)
        {
            file.Dispose();
            throw;
        }
    }
}
