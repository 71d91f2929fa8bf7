namespace Guidance.Core.Numerics;

/// <summary>The operations that give the same bits on every machine, for one number or for several side by side.</summary>
/// <typeparam name="TSelf">The implementing type.</typeparam>
public interface IArithmetic<TSelf> where TSelf : struct, IArithmetic<TSelf>
{
    /// <summary>The sum.</summary>
    static abstract TSelf operator +(TSelf left, TSelf right);

    /// <summary>The difference.</summary>
    static abstract TSelf operator -(TSelf left, TSelf right);

    /// <summary>The negation.</summary>
    static abstract TSelf operator -(TSelf value);

    /// <summary>The product, rounded to nearest.</summary>
    static abstract TSelf operator *(TSelf left, TSelf right);

    /// <summary>The quotient, rounded to nearest.</summary>
    static abstract TSelf operator /(TSelf left, TSelf right);

    /// <summary>The quotient of two whole numbers: how generic code writes a constant.</summary>
    static abstract TSelf Ratio(long numerator, long denominator);

    /// <summary>The square root, rounded to nearest.</summary>
    static abstract TSelf Sqrt(TSelf value);

    /// <summary>One over the square root, to a few units in the last place.</summary>
    static abstract TSelf InverseSqrt(TSelf value);
}
