using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using Guidance.Device.Chips;
using Guidance.Device.Chips.Gpio;
using Guidance.Device.Lines;

namespace Guidance.Device.Service;

/// <summary>The options that describe a board. <c>guidance deploy</c> takes the same ones, and passes them on.</summary>
internal sealed class BoardOptions
{
    public const string DefaultPort = "/dev/serial0";

    private const int FirstAddress = 0x08, LastAddress = 0x77, LastHeaderPin = HeaderDriver.Pins - 1;

    private static readonly string[] HeaderUarts = [DefaultPort, "/dev/ttyAMA0", "/dev/ttyS0"];

    private readonly Option<int?> baud =
        Number("--baud", "N", 50, 4_000_000, $"The line's speed. [default: {SerialLine.DefaultBaud}]");
    private readonly Option<int?> bus = Number("--i2c-bus", "N", 0, 255, "The chips are on /dev/i2c-N. [default: 1]");
    private readonly Option<int?> accelerometer =
        Number("--mpu6050", "ADDRESS", FirstAddress, LastAddress, "An MPU-6050, usually at 0x68.");
    private readonly Option<int?> display =
        Number("--display", "ADDRESS", FirstAddress, LastAddress, "A 16x2 HD44780 on a PCF8574, usually at 0x27.");
    private readonly Option<int?> heartbeat = Number("--heartbeat-pin", "GPIO", 0, LastHeaderPin, "Blinks once a second.");
    private readonly Option<int?> engine =
        Number("--engine-pin", "GPIO", 0, LastHeaderPin, "High while an engine is commanded on.");
    private readonly Option<int?> arm =
        Number("--arm-pin", "GPIO", 0, LastHeaderPin, "A switch to ground. No burn is flown while it is open.");

    public Option<string> Port { get; } = new("--port") { HelpName = "DEVICE", Description = "The board's serial port." };

    private Option<int?>[] Numbers => [baud, bus, accelerometer, display, heartbeat, engine, arm];

    public void AddTo(Command command)
    {
        command.Options.Add(Port);
        foreach (Option<int?> option in Numbers)
            command.Options.Add(option);
        command.Validators.Add(result =>
        {
            RefuseSharing(result, heartbeat, engine, arm);
            RefuseSharing(result, accelerometer, display);
            if (HeaderUarts.Contains(result.GetResult(Port)?.Tokens is [var port] ? port.Value : DefaultPort))
                RefusePins(result, "the header's serial port", 14, 15);
            if ((Given(result, accelerometer) ?? Given(result, display)) is not null && Given(result, bus) is null or 1)
                RefusePins(result, "I2C", 2, 3);
        });
    }

    /// <summary>The arguments that give <c>guidance-device</c> the same board.</summary>
    public IReadOnlyList<string> Arguments(string? port, Func<Option<int?>, int?> valueOf) =>
    [
        Port.Name,
        port ?? DefaultPort,
        .. Numbers.SelectMany(option => valueOf(option) is { } value
            ? [option.Name, option == accelerometer || option == display ? $"0x{value:x2}" : $"{value}"]
            : Array.Empty<string>()),
    ];

    internal static Option<int?> Number(string name, string unit, int least, int most, string description) => new(name)
    {
        HelpName = unit,
        Description = description,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            int? number = Parse(result.Tokens[0].Value);
            if (!(number >= least && number <= most))
                result.AddError($"{name} takes a whole number from {least} to {most}, not '{result.Tokens[0].Value}'.");
            return number;
        },
    };

    internal int Baud(ParseResult parse) => parse.GetValue(baud) ?? SerialLine.DefaultBaud;

    internal ChipChoice Chips(ParseResult parse) => new()
    {
        I2cBus = parse.GetValue(bus) ?? new ChipChoice().I2cBus,
        AccelerometerAddress = parse.GetValue(accelerometer),
        DisplayAddress = parse.GetValue(display),
        HeartbeatPin = parse.GetValue(heartbeat),
        EnginePin = parse.GetValue(engine),
        ArmPin = parse.GetValue(arm),
    };

    private static int? Parse(string text)
    {
        bool isHex = text.StartsWith("0x", StringComparison.OrdinalIgnoreCase);
        NumberStyles style = isHex ? NumberStyles.AllowHexSpecifier : NumberStyles.None;
        return int.TryParse(isHex ? text[2..] : text, style, CultureInfo.InvariantCulture, out int number) ? number : null;
    }

    private static int? Given(CommandResult result, Option<int?> option) =>
        result.GetResult(option)?.Tokens is [var token] ? Parse(token.Value) : null;

    /// <summary>The kernel would hand such a pin over, and the bus would not get it back until the next boot.</summary>
    private void RefusePins(CommandResult result, string user, params int[] pins)
    {
        foreach (Option<int?> option in (Option<int?>[])[heartbeat, engine, arm])
        {
            if (Given(result, option) is { } pin && pins.Contains(pin))
                result.AddError($"{option.Name} cannot be GPIO {pin}, which {user} needs.");
        }
    }

    private static void RefuseSharing(CommandResult result, params Option<int?>[] options)
    {
        var byNumber = options.GroupBy(option => Given(result, option));
        foreach (var sharers in byNumber.Where(group => group.Key is not null && group.Count() > 1))
            result.AddError($"{string.Join(" and ", sharers.Select(option => option.Name))} must differ.");
    }
}
