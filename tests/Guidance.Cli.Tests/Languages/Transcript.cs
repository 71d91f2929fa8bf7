using System.Text.RegularExpressions;
using Guidance.Core.Link;
using Guidance.Core.Units;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Tests.Languages;

/// <summary>What a driver must print of a stream, by the core's own decoder, conversions and encoder.</summary>
internal static class Transcript
{
    public static List<string> Of(ReadOnlySpan<byte> stream)
    {
        (var decoder, var encoder) = (new FrameDecoder(), new FrameEncoder());
        List<string> lines = [];
        while (decoder.TryRead(ref stream, out Packet packet))
        {
            string rest = MessageCatalogue.Read(packet) is { } message
                ? $"{Fields(message)} {Convert.ToHexStringLower(encoder.EncodeAll(message))}"
                : "";
            lines.Add($"{packet.Kind:D} {packet.Sequence} {rest}");
        }

        return [.. lines, $"damaged {decoder.DamagedFrames}"];
    }

    /// <summary>That of its array, if it is one of a numbered run.</summary>
    public static string NameOf(MessageField field) => Regex.Replace(field.Group, @"(?<!\d)\d\d?$", "");

    private static string Fields(object message)
    {
        MessageType type = MessageCatalogue.Of(message);
        return string.Join(' ', type.Fields.Zip(
            type.ValuesOf(message), (field, value) => $"{NameOf(field)}={value.Text ?? Shown(field, value.Bits ?? 0)}"));
    }

    private static string Shown(MessageField field, long bits) => field.Form switch
    {
        FieldForm.Time => Converted(bits, new Duration(bits).Seconds, Microseconds),
        FieldForm.Quantity => ShownAs((dynamic)Activator.CreateInstance(field.Type), bits),
        _ => $"{bits}",
    };

    private static string ShownAs<TDimension>(TDimension _, long bits) where TDimension : struct, IDimension =>
        Converted(bits, new Quantity<TDimension>(bits).Si, si => Quantity<TDimension>.FromSi(si).Bits);

    /// <summary>The core saturates a time that does not fit. The header and the module mark it, as they do a quantity.</summary>
    private static long Microseconds(double seconds) =>
        Duration.FromSeconds(seconds).Microseconds is var whole and not long.MaxValue ? whole : long.MinValue;

    private static string Converted(long bits, double si, Func<double, long> back) =>
        $"{bits},{(double.IsNaN(si) ? -1 : BitConverter.DoubleToInt64Bits(si))},{back(si)},{back(si / 2)}";
}
