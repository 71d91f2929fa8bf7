using Guidance.Core.Units;

namespace TelemetrySim;

internal static class Times
{
    public static Duration Never => new(long.MaxValue);
}
