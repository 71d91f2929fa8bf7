namespace Guidance.Core.Numerics;

/// <summary>
/// The number that the core is written over: <see cref="Float64"/> or <see cref="Fixed64"/>. A result that cannot be
/// represented is invalid, stays invalid through arithmetic, and fails every ordering comparison.
/// </summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public partial interface IScalar<TSelf> : IArithmetic<TSelf> where TSelf : struct, IScalar<TSelf>
{
    /// <summary>False after an overflow, a division by zero or the root of a negative number.</summary>
    bool IsValid { get; }

    /// <summary>The whole number n with 2^n &lt;= |value| &lt; 2^(n+1); very negative for zero.</summary>
    int Exponent { get; }

    /// <summary>A whole number.</summary>
    static abstract implicit operator TSelf(int value);

    /// <summary>Less than.</summary>
    static abstract bool operator <(TSelf left, TSelf right);

    /// <summary>Greater than.</summary>
    static abstract bool operator >(TSelf left, TSelf right);

    /// <summary>At most.</summary>
    static abstract bool operator <=(TSelf left, TSelf right);

    /// <summary>At least.</summary>
    static abstract bool operator >=(TSelf left, TSelf right);

    /// <summary>The magnitude.</summary>
    static abstract TSelf Abs(TSelf value);

    /// <summary>The length of (x, y). Small components keep their precision although their squares would not.</summary>
    static abstract TSelf Hypot(TSelf x, TSelf y);

    /// <summary>The length of (x, y, z), with the same care.</summary>
    static abstract TSelf Hypot(TSelf x, TSelf y, TSelf z);

    /// <summary>The value times 2^<paramref name="exponent"/>, for exponents within ±1000.</summary>
    static abstract TSelf ScaleByPowerOfTwo(TSelf value, int exponent);

    /// <summary>The nearest value to a decimal text such as "-1.25e-3". For tables built at construction.</summary>
    static abstract TSelf Parse(string text);

    /// <summary>From the wire's Q15.48 form, in which <see cref="long.MinValue"/> means invalid.</summary>
    static abstract TSelf FromWire(long bits);

    /// <summary>The nearest value to a double. For the ground; flight code never calls it.</summary>
    static abstract TSelf FromDouble(double value);

    /// <summary>To the wire's Q15.48 form, or <see cref="long.MinValue"/> when invalid or out of its range.</summary>
    long ToWire();

    /// <summary>The nearest double. For the ground; flight code never calls it.</summary>
    double ToDouble();
}
