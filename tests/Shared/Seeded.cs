using CsCheck;

namespace Guidance.Tests;

/// <summary>CsCheck's own <c>Sample</c> applies a seed to its first case only, and draws the rest at random.</summary>
internal static class Seeded
{
    /// <summary>Checks a property on the same cases in every run.</summary>
    public static void Holds<T>(this Gen<T> gen, Func<T, bool> property, int cases)
    {
        var random = new PCG(stream: 1, seed: 1);
        for (int index = 0; index < cases; index++)
        {
            T value = gen.Generate(random, null, out _);
            try
            {
                Assert.That(property(value), () => $"It does not hold for {Check.Print(value)}");
            }
            catch (Exception e) when (e is not AssertionException)
            {
                Assert.Fail($"It throws for {Check.Print(value)}: {e}");
            }
        }
    }

    public static void Holds<T1, T2, T3>(this Gen<(T1, T2, T3)> gen, Func<T1, T2, T3, bool> property, int cases) =>
        gen.Holds(each => property(each.Item1, each.Item2, each.Item3), cases);
}
