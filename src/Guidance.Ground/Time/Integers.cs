namespace Guidance.Ground.Time;

/// <summary>Division that treats times before 2000 like those after: C#'s own rounds towards zero.</summary>
internal static class Integers
{
    public static long FloorQuotient(long value, long divisor) => value / divisor - (value % divisor < 0 ? 1 : 0);

    public static long RoundedQuotient(long value, long divisor) => FloorQuotient(value + divisor / 2, divisor);
}
