using System.Globalization;
using System.Text.Json;
using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Outputs;

/// <summary>One value of a message, as text that tells any two values on the wire apart.</summary>
/// <param name="Group">The name, less the axis when this is a component of a vector.</param>
/// <param name="Unit">Empty for a pure number, and null for a word.</param>
internal sealed record Field(string Group, string? Unit)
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

    /// <summary>A quantity has fifteen decimals of its scaled unit, which is finer than its last bit.</summary>
    public static string Cell(MessageField field, FieldValue value) => (field.Form, value.Bits) switch
    {
        (FieldForm.Text, _) => value.Text is null or "" ? Absent : Uri.EscapeDataString(value.Text),
        (_, null) => Absent,
        (FieldForm.Flag, var flag) => flag == 1 ? "yes" : "no",
        (FieldForm.Code, { } code) => Word((Enum)Enum.ToObject(field.Type!, code)),
        (FieldForm.Time, { } microseconds) => Text(microseconds / 1e6m),
        (FieldForm.Quantity, long.MinValue) => "invalid",
        (FieldForm.Quantity, { } bits) =>
            Text((decimal)(((Int128)bits * 1_000_000_000_000_000 + (1L << 47)) >> 48) * (field.UnitsPerScaled / 1e15m)),
        (_, { } count) => Text(count),
    };

    public string WithUnit(string cell) => cell == Absent ? "nothing" : $"{cell} {Unit}".TrimEnd();
}
