namespace Guidance.Core.Numerics;

/// <summary>
/// Elementary functions from + - * / and the square root alone, so that they give the same bits on every machine.
/// Each reduces its argument and sums a Taylor series in nested form, whose small whole coefficients suit fixed point.
/// </summary>
public static class Elementary
{
    /// <summary>The ratio of a circle's circumference to its diameter.</summary>
    public static T Pi<T>() where T : struct, IScalar<T> => T.FromWire(884_279_719_003_555);

    /// <summary>The sine and cosine of an angle within ±32,000 radians.</summary>
    public static (T Sin, T Cos) SinCos<T>(T radians) where T : struct, IScalar<T>
    {
        // Pi/2 in two parts: the first has few enough bits that its multiples are exact.
        int quarterTurns = Scalar.Round(radians * T.FromWire(179_192_535_600_708));
        T x = radians - quarterTurns * T.FromWire(442_139_859_484_672)
            - T.ScaleByPowerOfTwo(quarterTurns * T.FromWire(18_366_909_276_771), -30);

        T square = x * x;
        T sin = 1, cos = 1;
        for (int n = 18; n >= 2; n -= 2)
        {
            sin = 1 - sin * (square * T.Ratio(1, n * (n + 1)));
            cos = 1 - cos * (square * T.Ratio(1, n * (n - 1)));
        }

        sin *= x;
        return (quarterTurns & 3) switch
        {
            0 => (sin, cos),
            1 => (cos, -sin),
            2 => (-sin, -cos),
            _ => (-cos, sin),
        };
    }

    /// <summary>The angle of the point (x, y), from -pi to pi; zero at the origin.</summary>
    public static T Atan2<T>(T y, T x) where T : struct, IScalar<T>
    {
        T across = T.Abs(x), up = T.Abs(y);
        if (across <= 0 && up <= 0)
            return 0;

        T angle = up <= across ? AtanWithinOne(up / across) : Scalar.Half(Pi<T>()) - AtanWithinOne(across / up);
        if (x < 0)
            angle = Pi<T>() - angle;
        return y < 0 ? -angle : angle;
    }

    /// <summary>e to the power <paramref name="x"/>.</summary>
    public static T Exp<T>(T x) where T : struct, IScalar<T>
    {
        if (x < -690)
            return 0;
        if (!(x <= 690))
            return Scalar.Invalid<T>();

        int doublings = Scalar.Round(x * T.Ratio(1_477, 1_024));
        T rest = LessLogTwos(x, doublings);
        T sum = 1;
        for (int n = 14; n >= 1; n--)
            sum = 1 + sum * (rest * T.Ratio(1, n));
        return T.ScaleByPowerOfTwo(sum, doublings);
    }

    /// <summary>The natural logarithm; invalid unless <paramref name="x"/> is positive.</summary>
    public static T Log<T>(T x) where T : struct, IScalar<T>
    {
        if (!(x > 0 && x.IsValid))
            return Scalar.Invalid<T>();

        int doublings = Math.Clamp(x.Exponent, -1000, 1000);
        if (T.ScaleByPowerOfTwo(x, -doublings) > T.Ratio(181, 128))
            doublings++;
        T nearOne = T.ScaleByPowerOfTwo(x, -doublings);
        T z = (nearOne - 1) / (nearOne + 1);
        return LessLogTwos(2 * z * OddSeries(z * z), -doublings);
    }

    private static T AtanWithinOne<T>(T tangent) where T : struct, IScalar<T>
    {
        // Two half-angle steps bring the tangent below 0.2. It is held doubled each time, so that no bits are lost.
        T twice = 2 * tangent / (1 + T.Sqrt(1 + tangent * tangent));
        T fourfold = 4 * twice / (2 + T.Sqrt(4 + twice * twice));
        return fourfold * OddSeries(-T.ScaleByPowerOfTwo(fourfold * fourfold, -4));
    }

    /// <summary>1 + s/3 + s²/5 + ..., the series of atanh(z)/z with s = z², and of atan(z)/z with s = -z².</summary>
    private static T OddSeries<T>(T s) where T : struct, IScalar<T>
    {
        T sum = 0;
        for (int n = 23; n >= 1; n -= 2)
            sum = T.Ratio(1, n) + s * sum;
        return sum;
    }

    private static T LessLogTwos<T>(T x, int count) where T : struct, IScalar<T> =>
        x - count * T.FromWire(195_103_586_451_456) - T.ScaleByPowerOfTwo(count * T.FromWire(57_672_257_434_233), -30);
}
