using Guidance.Core.Numerics;

namespace Guidance.Core.Units;

/// <summary>A span of time, or a mission time: the span since the load's epoch. Always TDB, always whole microseconds.</summary>
/// <param name="Microseconds">The length of the span.</param>
public readonly record struct Duration(long Microseconds)
{
    private const long MicrosecondsPerUnit = 1_000_000_000;

    /// <summary>The span in seconds. For the ground.</summary>
    public double Seconds => Microseconds / 1e6;

    /// <summary>The sum.</summary>
    public static Duration operator +(Duration left, Duration right) => new(left.Microseconds + right.Microseconds);

    /// <summary>The difference.</summary>
    public static Duration operator -(Duration left, Duration right) => new(left.Microseconds - right.Microseconds);

    /// <summary>Shorter or earlier.</summary>
    public static bool operator <(Duration left, Duration right) => left.Microseconds < right.Microseconds;

    /// <summary>Longer or later.</summary>
    public static bool operator >(Duration left, Duration right) => left.Microseconds > right.Microseconds;

    /// <summary>No longer or no later.</summary>
    public static bool operator <=(Duration left, Duration right) => left.Microseconds <= right.Microseconds;

    /// <summary>No shorter or no earlier.</summary>
    public static bool operator >=(Duration left, Duration right) => left.Microseconds >= right.Microseconds;

    /// <summary>The nearest span to a number of seconds. For the ground.</summary>
    public static Duration FromSeconds(double seconds) => new((long)Math.Round(seconds * 1e6));

    /// <summary>A whole number of milliseconds.</summary>
    public static Duration FromMilliseconds(long milliseconds) => new(milliseconds * 1000);

    /// <summary>The span in seconds, with its unit.</summary>
    public override string ToString() => FormattableString.Invariant($"{Seconds} s");

    internal static Duration Min(Duration a, Duration b) => a < b ? a : b;

    internal static Duration Max(Duration a, Duration b) => a > b ? a : b;

    /// <summary>From scaled time, whose unit is 1,000 s. An invalid time gives zero.</summary>
    internal static Duration Of<T>(T scaled) where T : struct, IScalar<T>
    {
        long bits = scaled.ToWire();
        return bits == long.MinValue ? default : new((long)(((Int128)bits * MicrosecondsPerUnit + (1L << 47)) >> 48));
    }

    internal static Duration? Of<T>(T? scaled) where T : struct, IScalar<T> => scaled is { } time ? Of(time) : null;

    internal T As<T>() where T : struct, IScalar<T> => T.Ratio(Microseconds, MicrosecondsPerUnit);
}
