using Guidance.Device.Lines;

namespace Guidance.Device.Checks;

/// <summary>The usual reasons why a Raspberry Pi's serial port does not carry a flight.</summary>
internal sealed class PortCheck(string port, string model, BoardFiles files)
{
    private const string Config = "/boot/firmware/config.txt";

    private static readonly string[] SerialDevices = ["/dev/tty", "/dev/pts/", "/dev/rfcomm", "/dev/cu."];
    private static readonly string[] UartNames = ["serial0", "ttyAMA", "ttyS"];
    private static readonly string[] UnitFolders = ["/etc/systemd/system", "/run/systemd/generator"];

    private bool IsPi => model.StartsWith("Raspberry Pi", StringComparison.Ordinal);

    /// <summary>The 500 and Compute Module 5 too.</summary>
    private bool IsPi5 =>
        IsPi && (model.Contains("Pi 5", StringComparison.Ordinal) || model.Contains("Module 5", StringComparison.Ordinal));

    // Raspberry Pi OS has that service only up to Bookworm.
    private string FreePl011 => files.Exists("/lib/systemd/system/hciuart.service")
        ? $"put dtoverlay=disable-bt in {Config}, run sudo systemctl disable hciuart, and reboot."
        : $"put dtoverlay=disable-bt in {Config} and reboot.";

    public IEnumerable<Finding> Run()
    {
        if (files.Resolve(port) is not { } device)
            return [new(Grade.Problem, $"{port} does not exist. {HowToGetIt()}")];

        string name = Path.GetFileName(device);
        if (!SerialDevices.Any(kind => device.StartsWith(kind, StringComparison.Ordinal)))
            return [new(Grade.Problem, $"{port} is not a serial port.")];

        string label = device == port ? port : $"{port} ({name})";
        Finding access = files.MayReadAndWrite(device)
            ? new(Grade.Ok, $"{label} is there, and this user may use it.")
            : new(Grade.Problem, $"{label}: {PortTrouble.NoPermission}");
        return new[] { access, Console(device, name), Uart(name) }.OfType<Finding>();
    }

    private string HowToGetIt() => UartNames.Any(uart => Path.GetFileName(port).StartsWith(uart, StringComparison.Ordinal))
        ? $"To turn the UART on, put {(IsPi5 ? "dtoverlay=uart0-pi5" : "enable_uart=1")} in {Config} and reboot."
        : "Is the adapter plugged in? Adapters are listed in /dev/serial/by-id.";

    private Finding Console(string device, string name)
    {
        bool isKernelConsole = files.Text("/proc/cmdline").Split(' ')
            .Any(word => word.Split('=', ',') is ["console", var console, ..] && files.Resolve($"/dev/{console}") == device);
        bool hasGetty = UnitFolders
            .Any(folder => files.Exists($"{folder}/getty.target.wants/serial-getty@{name}.service"));

        if (isKernelConsole)
        {
            return new(Grade.Problem, $"A login console is on {name}. Remove its console= word from /boot/firmware/cmdline.txt "
                + "(or answer No to the login shell in raspi-config, Interface Options, Serial Port) and reboot.");
        }

        return hasGetty
            ? new(Grade.Problem, $"A login console is on {name}. Stop it: sudo systemctl disable --now serial-getty@{name}")
            : new(Grade.Ok, "No login console is on the port.");
    }

    private Finding? Uart(string name) => name switch
    {
        "ttyS0" when IsPi && !IsPi5 => new(Grade.Warning, "ttyS0 is the mini UART, whose baud rate follows the core clock and "
            + $"which loses bytes more easily. For the PL011, {FreePl011}"),
        "ttyAMA0" when IsPi && !IsPi5 && files.Resolve("/dev/serial0") == "/dev/ttyS0" => new(Grade.Problem,
            $"ttyAMA0 is wired to Bluetooth, not to the header. To free it, {FreePl011}"),
        "ttyAMA10" when IsPi5 => new(Grade.Warning, "ttyAMA10 is the three-pin debug header. For GPIO 14 and 15, put "
            + $"dtoverlay=uart0-pi5 in {Config}, reboot, and use --port /dev/ttyAMA0."),
        _ => null,
    };
}
