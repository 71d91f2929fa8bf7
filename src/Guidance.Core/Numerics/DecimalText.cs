namespace Guidance.Core.Numerics;

/// <summary>The digits of a text such as "-12.5e-3", each found by its power of ten.</summary>
internal readonly ref struct DecimalText
{
    private readonly ReadOnlySpan<char> whole, fraction;
    private readonly long exponent;

    private DecimalText(bool isNegative, ReadOnlySpan<char> whole, ReadOnlySpan<char> fraction, long exponent)
    {
        IsNegative = isNegative;
        this.whole = whole.TrimStart('0');
        this.fraction = fraction.TrimEnd('0');
        this.exponent = exponent;
    }

    public bool IsNegative { get; }

    /// <summary>
    /// How many digits stand before the point once the exponent is applied; zero or less for a value below one.
    /// </summary>
    public long WholeDigits =>
        !whole.IsEmpty ? exponent + whole.Length : fraction.IsEmpty ? 0 : exponent - fraction.IndexOfAnyExcept('0');

    public static bool TryRead(ReadOnlySpan<char> text, out DecimalText number)
    {
        number = default;
        bool isNegative = TakeSign(ref text);
        ReadOnlySpan<char> whole = TakeDigits(ref text), fraction = Take(ref text, '.') ? TakeDigits(ref text) : default;
        long exponent = 0;
        if ((Take(ref text, 'e') || Take(ref text, 'E')) && !TryTakeExponent(ref text, out exponent))
            return false;

        number = new DecimalText(isNegative, whole, fraction, exponent);
        return text.IsEmpty && !(whole.IsEmpty && fraction.IsEmpty);
    }

    /// <summary>The digit that multiplies 10^<paramref name="place"/>.</summary>
    public int Digit(long place)
    {
        long written = place - exponent;
        if (written >= whole.Length || written < -fraction.Length)
            return 0;
        return (written >= 0 ? whole[^(int)(written + 1)] : fraction[(int)(-written - 1)]) - '0';
    }

    /// <summary>Whether any digit after that of 10^<paramref name="place"/> is not zero.</summary>
    public bool HasDigitsBelow(long place) => fraction.IsEmpty
        ? !whole.IsEmpty && exponent + whole.Length - whole.TrimEnd('0').Length < place
        : exponent - fraction.Length < place;

    private static bool TryTakeExponent(ref ReadOnlySpan<char> text, out long exponent)
    {
        int sign = TakeSign(ref text) ? -1 : 1;
        ReadOnlySpan<char> digits = TakeDigits(ref text);
        exponent = 0;

        // No text is long enough for its digits to make up for an exponent beyond the limit.
        foreach (char digit in digits)
            exponent = Math.Min(exponent * 10 + digit - '0', 1L << 40);
        exponent *= sign;
        return !digits.IsEmpty;
    }

    private static bool TakeSign(ref ReadOnlySpan<char> text) => !Take(ref text, '+') && Take(ref text, '-');

    private static bool Take(ref ReadOnlySpan<char> text, char wanted)
    {
        bool found = !text.IsEmpty && text[0] == wanted;
        text = text[(found ? 1 : 0)..];
        return found;
    }

    private static ReadOnlySpan<char> TakeDigits(scoped ref ReadOnlySpan<char> text)
    {
        int count = 0;
        while (count < text.Length && char.IsAsciiDigit(text[count]))
            count++;
        ReadOnlySpan<char> digits = text[..count];
        text = text[count..];
        return digits;
    }
}
