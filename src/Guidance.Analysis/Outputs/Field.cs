using System.Globalization;
using System.Text.Json;
using Guidance.Core.Units;

namespace Guidance.Analysis.Outputs;

/// <summary>One value of a message, as text that tells any two values on the wire apart.</summary>
/// <param name="Group">The name, less the axis when this is a component of a vector.</param>
/// <param name="Unit">Empty for a pure number, and null for a word.</param>
internal sealed record Field(string Group, string? Unit, Func<object, string> Read)
{
    public const string Absent = "-";

    private const NumberStyles PlainDecimal = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;

    public string? Axis { get; init; }

    public string Name => Axis is null ? Group : $"{Group}.{Axis}";

    /// <summary>For a table: <c>velocity_x_km_s</c>.</summary>
    public string Heading => $"{Name} {Unit}".TrimEnd().Replace('.', '_').Replace(' ', '_').Replace('/', '_');

    public static decimal? Number(string cell) =>
        decimal.TryParse(cell, PlainDecimal, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e20m
            ? number
            : null;

    public static string Text(decimal number) => number.ToString("0.###############", CultureInfo.InvariantCulture);

    public static string Word(Enum code) =>
        JsonNamingPolicy.SnakeCaseLower.ConvertName(code.ToString().Replace(", ", "+", StringComparison.Ordinal));

    public string WithUnit(string cell) => cell == Absent ? "nothing" : $"{cell} {Unit}".TrimEnd();
}

/// <summary>Makes the fields of one kind of message.</summary>
internal static class Fields<TMessage>
{
    public static Field Time(string name, Func<TMessage, Duration?> get) =>
        Of(name, "s", get, time => Field.Text(time.Microseconds / 1e6m));

    public static Field Count(string name, Func<TMessage, long?> get) => Of(name, "", get, count => Field.Text(count));

    public static Field Flag(string name, Func<TMessage, bool> get) =>
        Of<bool>(name, null, message => get(message), flag => flag ? "yes" : "no");

    public static Field Code(string name, Func<TMessage, Enum?> get) =>
        new(name, null, message => get((TMessage)message) is { } code ? Field.Word(code) : Field.Absent);

    /// <summary>To fifteen decimals of the scaled unit, which is finer than its last bit.</summary>
    public static Field Quantity<TDimension>(string name, string unit, Func<TMessage, Quantity<TDimension>?> get)
        where TDimension : struct, IDimension
    {
        decimal lastDigit = (decimal)TDimension.SiPerUnit / (unit.StartsWith("km", StringComparison.Ordinal) ? 1e18m : 1e15m);
        return Of(name, unit, get, value => value.IsValid
            ? Field.Text((decimal)(((Int128)value.Bits * 1_000_000_000_000_000 + (1L << 47)) >> 48) * lastDigit)
            : "invalid");
    }

    public static Field[] Vector<TDimension>(string name, string unit, Func<TMessage, Quantity3<TDimension>?> get)
        where TDimension : struct, IDimension =>
    [
        Quantity(name, unit, message => get(message)?.X) with { Axis = "x" },
        Quantity(name, unit, message => get(message)?.Y) with { Axis = "y" },
        Quantity(name, unit, message => get(message)?.Z) with { Axis = "z" },
    ];

    private static Field Of<T>(string name, string? unit, Func<TMessage, T?> get, Func<T, string> format) where T : struct =>
        new(name, unit, message => get((TMessage)message) is { } value ? format(value) : Field.Absent);
}
