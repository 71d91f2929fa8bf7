using System.Globalization;

namespace Guidance.Core.Numerics;

public readonly partial record struct Fixed64
{
    /// <summary>The most characters that <see cref="TryFormat"/> writes.</summary>
    public const int MaxTextLength = 55;

    private const string InvalidText = "invalid";
    private const long One = 1L << FractionBits;

    /// <summary>The nearest value to a decimal text such as "-1.25e-3", however many digits it has.</summary>
    /// <returns><see cref="Invalid"/> when the number is out of range.</returns>
    /// <exception cref="FormatException">The text is not a number.</exception>
    public static Fixed64 Parse(string text) =>
        TryParse(text, out Fixed64 value) ? value : throw new FormatException($"'{text}' is not a decimal number.");

    /// <summary>As <see cref="Parse"/>, but false when the text is not a number. Allocates nothing.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Fixed64 value)
    {
        value = Invalid;
        text = text.Trim();
        if (!DecimalText.TryRead(text, out DecimalText number))
            return text is InvalidText;
        if (number.WholeDigits > 5)
            return true;

        long whole = 0;
        for (long place = number.WholeDigits - 1; place >= 0; place--)
            whole = whole * 10 + number.Digit(place);

        // The fraction in half units, rounded down. Every such half has 49 decimal places, so later digits only break ties.
        long halves = 0;
        bool inexact = number.HasDigitsBelow(-49);
        for (int place = -49; place < 0; place++)
        {
            (halves, long lost) = Math.DivRem(halves + number.Digit(place) * 2 * One, 10);
            inexact |= lost != 0;
        }

        long fraction = (halves + (number.IsNegative && !inexact ? 0 : 1)) >> 1;
        Fixed64 magnitude = (int)whole + new Fixed64(fraction);
        value = number.IsNegative ? -magnitude : magnitude;
        return true;
    }

    /// <summary>The shortest decimal text that parses back to this value, or "invalid".</summary>
    public override string ToString() => ToText(exact: false);

    /// <summary>Every decimal digit of this value, of which up to 48 follow the point.</summary>
    public string ToExactString() => ToText(exact: true);

    /// <summary>Writes <see cref="ToString"/> or <see cref="ToExactString"/> without allocating.</summary>
    /// <returns>False, with nothing written, when the destination is too short.</returns>
    public bool TryFormat(Span<char> destination, out int charsWritten, bool exact = false)
    {
        Span<char> buffer = stackalloc char[MaxTextLength];
        ReadOnlySpan<char> text = IsValid ? buffer[..WriteDigits(buffer, exact)] : InvalidText;
        charsWritten = text.TryCopyTo(destination) ? text.Length : 0;
        return charsWritten > 0;
    }

    private string ToText(bool exact)
    {
        Span<char> buffer = stackalloc char[MaxTextLength];
        TryFormat(buffer, out int length, exact);
        return new string(buffer[..length]);
    }

    private int WriteDigits(Span<char> text, bool exact)
    {
        int length = 0;
        if (Bits < 0)
            text[length++] = '-';
        (Magnitude(Bits) >> FractionBits).TryFormat(text[length..], out int wholeDigits, default, CultureInfo.InvariantCulture);
        length += wholeDigits;

        long rest = (long)Magnitude(Bits) % One;
        if (rest != 0)
            text[length++] = '.';

        // Stop once the digits so far, rounded either way, are within half a unit of the value.
        for (long unit = exact ? 0 : 10; rest != 0; unit *= 10)
        {
            (long digit, rest) = Math.DivRem(rest * 10, One);
            bool last = 2 * Math.Min(rest, One - rest) < unit;
            text[length++] = (char)('0' + digit + (last && 2 * rest > One ? 1 : 0));
            if (last)
                break;
        }

        return length;
    }
}
