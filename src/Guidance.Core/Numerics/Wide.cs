using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Guidance.Core.Numerics;

/// <summary>The 128-bit integer work under <see cref="Fixed64"/>.</summary>
internal static class Wide
{
    /// <summary>Entry i is 512/sqrt(m) - 256 for m in the middle of [i + 64, i + 65)/64.</summary>
    private static ReadOnlySpan<byte> InverseRootSeeds =>
    [
        254, 250, 246, 243, 239, 235, 232, 228, 225, 222, 219, 215, 212, 209, 206, 203, 201, 198, 195, 192, 190, 187, 184, 182,
        179, 177, 175, 172, 170, 168, 165, 163, 161, 159, 157, 155, 153, 151, 149, 147, 145, 143, 141, 139, 137, 135, 134, 132,
        130, 128, 127, 125, 123, 122, 120, 119, 117, 116, 114, 113, 111, 110, 108, 107, 105, 104, 103, 101, 100, 99, 97, 96,
        95, 93, 92, 91, 90, 88, 87, 86, 85, 84, 82, 81, 80, 79, 78, 77, 76, 75, 74, 72, 71, 70, 69, 68,
        67, 66, 65, 64, 63, 62, 61, 60, 60, 59, 58, 57, 56, 55, 54, 53, 52, 51, 51, 50, 49, 48, 47, 46,
        46, 45, 44, 43, 42, 42, 41, 40, 39, 38, 38, 37, 36, 35, 35, 34, 33, 33, 32, 31, 30, 30, 29, 28,
        28, 27, 26, 26, 25, 24, 24, 23, 22, 22, 21, 20, 20, 19, 19, 18, 17, 17, 16, 16, 15, 14, 14, 13,
        13, 12, 11, 11, 10, 10, 9, 9, 8, 8, 7, 6, 6, 5, 5, 4, 4, 3, 3, 2, 2, 1, 1, 0,
    ];

    /// <summary>The upper half of a product. <see cref="Math.BigMul(ulong, ulong, out ulong)"/> goes through memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MultiplyHigh(ulong a, ulong b) =>
        Bmi2.X64.IsSupported ? Bmi2.X64.MultiplyNoFlags(a, b) : Math.BigMul(a, b, out _);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static UInt128 Square(ulong value) => new(MultiplyHigh(value, value), value * value);

    /// <summary>Divides high:low. The quotient must fit: high &lt; divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (ulong Quotient, ulong Remainder) Divide(ulong high, ulong low, ulong divisor)
    {
        // The base library has x64's own wide division, and is slow without it.
        if (!X86Base.X64.IsSupported)
            return DivideLong(high, low, divisor);
        ulong quotient = (ulong)(new UInt128(high, low) / divisor);
        return (quotient, low - quotient * divisor);
    }

    /// <summary>The same by long division in base 2^32.</summary>
    public static (ulong Quotient, ulong Remainder) DivideLong(ulong high, ulong low, ulong divisor)
    {
        int shift = BitOperations.LeadingZeroCount(divisor);
        divisor <<= shift;
        ulong remainder = (high << shift) | (low >> 1 >> (63 - shift));
        low <<= shift;
        (ulong upper, remainder) = NextDigit(remainder, low >> 32, divisor);
        (ulong lower, remainder) = NextDigit(remainder, (uint)low, divisor);
        return ((upper << 32) | lower, remainder >> shift);
    }

    /// <summary>1/sqrt(m) to 55 bits or better, for m in [1, 4). Both have 62 fraction bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong InverseRoot(ulong m)
    {
        // Three Newton steps, y += y (1 - m y²)/2. Each name ends in its number of fraction bits.
        long m30 = (long)(m >> 32);
        long y9 = 256 + InverseRootSeeds[(int)(m >> 56) - 64];
        long y24 = (y9 * ((3L << 48) - y9 * y9 * m30)) >> 34;
        long shortfall46 = ((1L << 62) - ((y24 * y24) >> 16) * m30) >> 16;
        long y31 = (y24 << 7) + ((y24 * shortfall46) >> 40);
        long shortfall58 = ((1L << 60) - (long)MultiplyHigh(m, (ulong)(y31 * y31))) >> 2;
        return (ulong)((y31 << 31) + ((y31 * shortfall58) >> 28));
    }

    /// <summary>The whole number nearest to the square root of a value below 2^126.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Root(UInt128 value)
    {
        if (value == 0)
            return 0;

        (ulong high, ulong low) = ((ulong)(value >> 64), (ulong)value);
        int shift = (high != 0 ? BitOperations.LeadingZeroCount(high) : 64 + BitOperations.LeadingZeroCount(low)) & ~1;
        ulong leading = high != 0 ? (high << shift) | (low >> 1 >> (63 - shift)) : low << (shift - 64);
        ulong estimate = MultiplyHigh(leading, InverseRoot(leading)) << 2;
        int excess = (shift >> 1) - 1;
        ulong root = (estimate + (1UL << excess >> 1)) >> excess;

        // Below 2^56 the estimate is so near that the lower word holds all of what its square lacks. It is nearly always right.
        long lack = (long)(low - root * root);
        if (root >> 56 == 0 && lack > -(long)root && lack <= (long)root)
            return root;

        // At the top of the range it is within 256.
        while (root > 1 && Square(root) - root >= value)
            root--;
        while (Square(root) + root < value)
            root++;
        return root;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (ulong Digit, ulong Remainder) NextDigit(ulong remainder, ulong broughtDown, ulong divisor)
    {
        // A guess from the divisor's upper half is at most two too large.
        ulong upper = divisor >> 32, lower = (uint)divisor;
        (ulong digit, ulong rest) = Math.DivRem(remainder, upper);
        while (rest <= uint.MaxValue && digit * lower > ((rest << 32) | broughtDown))
        {
            digit--;
            rest += upper;
        }

        return (digit, ((remainder << 32) | broughtDown) - digit * divisor);
    }
}
