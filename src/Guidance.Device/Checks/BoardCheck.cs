using System.Runtime.InteropServices;
using Guidance.Device.Chips;
using Guidance.Device.Flying;

namespace Guidance.Device.Checks;

/// <summary>What <c>--check</c> says: for each thing that is wrong, the cause and the cure.</summary>
internal static class BoardCheck
{
    public static IReadOnlyList<Finding> Of(DeviceSettings settings, BoardFiles files)
    {
        string model = files.Text("/proc/device-tree/model");
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string machine = model.Length > 0 ? model : "this machine, which is not a Raspberry Pi";
        ChipChoice chips = settings.Avionics.Chips;
        Finding?[] findings =
        [
            new(Grade.Ok, $"guidance-device {BuildVersion.Text} ({processor}) runs on {machine}."),
            .. new PortCheck(settings.Port, model, files).Run(),
            I2c(chips, files),
            .. chips.UsesGpio ? GpioCheck.Of(chips, files) : [],
            settings.Avionics.RecordingPath is { } path ? Recording(path, files) : null,
        ];
        return [.. findings.OfType<Finding>()];
    }

    private static Finding I2c(ChipChoice chips, BoardFiles files)
    {
        string bus = $"/dev/i2c-{chips.I2cBus}";
        if (!chips.UsesI2c)
            return new(Grade.Ok, $"I2C is {(files.Exists(bus) ? "on" : "off")}, and no chip is configured that needs it.");
        if (!files.Exists(bus))
            return new(Grade.Problem, $"I2C is off: {bus} does not exist. Turn it on: sudo raspi-config nonint do_i2c 0");
        return files.MayReadAndWrite(bus)
            ? new(Grade.Ok, $"{bus} is there, and this user may use it.")
            : Finding.NoPermission(bus, "i2c");
    }

    private static Finding Recording(string path, BoardFiles files)
    {
        string folder = path.LastIndexOf('/') is >= 0 and var slash ? path[..(slash + 1)] : ".";
        if (!files.Exists(folder))
            return new(Grade.Problem, $"The recordings' folder {folder} does not exist.");
        return files.MayReadAndWrite(folder) && (!files.Exists(path) || files.MayReadAndWrite(path))
            ? new(Grade.Ok, $"{path} can be written.")
            : new(Grade.Problem, $"This user may not write {path}.");
    }
}
