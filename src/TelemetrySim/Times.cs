using Guidance.Core.Units;

namespace TelemetrySim;

internal static class Times
{
    public static Duration Never => new(long.MaxValue);

    public static Duration Earlier(Duration a, Duration b) => a < b ? a : b;

    public static Duration Later(Duration a, Duration b) => a > b ? a : b;
}
