using System.Numerics;
using CsCheck;
using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

/// <summary>Fixed point as its definition states it, in unbounded integers, and values to try it on.</summary>
internal static class Exact
{
    public static readonly BigInteger One = BigInteger.One << 48;

    /// <summary>Every magnitude alike, with many values at or next to few-bit numbers, where ties and overflows lie.</summary>
    public static readonly Gen<Fixed64> Values =
        Gen.Select(Gen.Long, Gen.Int[0, 63], Gen.Int[0, 63], Gen.Int[-1, 1], Gen.Int[0, 3])
        .Select((bits, down, cleared, nudge, kind) => new Fixed64(kind switch
        {
            0 => (bits >> cleared << cleared >> down) + nudge,
            1 => (bits < 0 ? -1L << down : 1L << down) + nudge,
            _ => bits >> down,
        }));

    public static Fixed64 Nearest(BigInteger numerator, BigInteger denominator)
    {
        if (denominator.IsZero)
            return Fixed64.Invalid;
        var (quotient, remainder) = BigInteger.DivRem(
            2 * numerator * denominator.Sign + BigInteger.Abs(denominator), 2 * BigInteger.Abs(denominator));
        return FromBits(remainder < 0 ? quotient - 1 : quotient);
    }

    public static Fixed64 FromBits(BigInteger bits) => BigInteger.Abs(bits) <= long.MaxValue ? new((long)bits) : Fixed64.Invalid;

    public static Fixed64 NearestRoot(BigInteger square) =>
        square < 0 ? Fixed64.Invalid : FromBits((FloorRoot(4 * square) + 1) / 2);

    public static BigInteger FloorRoot(BigInteger square)
    {
        BigInteger root = 0;
        for (int bit = (int)square.GetBitLength() / 2; bit >= 0; bit--)
        {
            BigInteger larger = root + (BigInteger.One << bit);
            root = larger * larger <= square ? larger : root;
        }

        return root;
    }

    /// <summary>Checks a property on the same pseudo-random cases in every run.</summary>
    public static void ForAll<T>(this Gen<T> cases, Func<T, bool> holds, int count = 50_000)
    {
        var random = new PCG(1, 1968);
        for (int i = 0; i < count; i++)
        {
            T sample = cases.Generate(random, null, out _);
            if (!holds(sample))
                Assert.Fail($"Case {i} fails: {sample}");
        }
    }
}
