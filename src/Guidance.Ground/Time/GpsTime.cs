namespace Guidance.Ground.Time;

/// <summary>Weeks and seconds since 1980-01-06, as a navigation receiver counts them.</summary>
internal static class GpsTime
{
    public const int SecondsPerWeek = 604_800;

    /// <summary>The satellites send the week in ten bits, so it starts again every 19.6 years.</summary>
    public const int WeeksPerRollover = 1024;

    private const decimal ZeroJulianDate = 2_444_244.5m;

    private static readonly Epoch Zero = At(0, 0);

    public static Epoch At(int week, decimal seconds, TimeScale scale = TimeScale.Gps) =>
        Epoch.FromJulianDate(ZeroJulianDate + 7m * week + seconds / 86_400, scale);

    /// <summary>The full week of a count that starts again every so many weeks: the one that comes nearest to a time.</summary>
    public static int FullWeek(int week, decimal seconds, int weeksPerCycle, Epoch near) =>
        week + WeeksLost(near.SecondsSince(Zero) - (double)week * SecondsPerWeek - (double)seconds, weeksPerCycle);

    public static string MovedWarning(int weeks) =>
        $"its dates are moved by {weeks} weeks, to the rollover of the GPS week that is nearest to --epoch";

    /// <summary>The whole cycles, in weeks, that come nearest to making up a clock's lag.</summary>
    public static int WeeksLost(double lagSeconds, int weeksPerCycle) =>
        weeksPerCycle * (int)Math.Round(lagSeconds / SecondsPerWeek / weeksPerCycle);
}
