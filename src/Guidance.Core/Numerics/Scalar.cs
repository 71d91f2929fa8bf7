using System.Runtime.CompilerServices;

namespace Guidance.Core.Numerics;

/// <summary>Small helpers over any scalar. An invalid argument gives an invalid result.</summary>
internal static class Scalar
{
    public static T Invalid<T>() where T : struct, IScalar<T> => T.FromWire(long.MinValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Min<T>(T a, T b) where T : struct, IScalar<T> => a < b || !a.IsValid ? a : b;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Max<T>(T a, T b) where T : struct, IScalar<T> => a > b || !a.IsValid ? a : b;

    public static T Clamp<T>(T value, T low, T high) where T : struct, IScalar<T> => Min(Max(value, low), high);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Half<T>(T value) where T : struct, IScalar<T> => T.ScaleByPowerOfTwo(value, -1);

    /// <summary>The greatest whole number not above a value within ±32768.</summary>
    public static int Floor<T>(T value) where T : struct, IScalar<T> => (int)(value.ToWire() >> 48);

    /// <summary>The nearest whole number to a value within ±32767.</summary>
    public static int Round<T>(T value) where T : struct, IScalar<T> => Floor(value + T.Ratio(1, 2));

    /// <summary>The square root of a value that only rounding can have made negative.</summary>
    public static T SqrtOrZero<T>(T value) where T : struct, IScalar<T> => T.Sqrt(Max<T>(value, 0));
}
