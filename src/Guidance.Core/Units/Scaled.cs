using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Units;

/// <summary>Lets flight code write its thresholds in everyday units.</summary>
internal static class Scaled<T> where T : struct, IScalar<T>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Seconds(long count) => T.Ratio(count, 1_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Minutes(long count) => Seconds(60 * count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Hours(long count) => Seconds(3_600 * count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Metres(long count) => T.Ratio(count, 10_000_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Kilometres(long count) => T.Ratio(count, 10_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MetresPerSecond(long count) => T.Ratio(count, 10_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T MicrometresPerSecondSquared(long count) => T.Ratio(count, 10_000_000);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Degrees(long count) => T.Ratio(count * 355, 180 * 113);
}
