namespace TelemetrySim.Tests;

public class NoiseTests
{
    [Test]
    public void Normal_draws_have_the_normal_distribution()
    {
        var noise = new Noise(7, ErrorSource.Tracking);
        double[] draws = [.. Enumerable.Range(0, 200_000).Select(_ => noise.Normal(2))];

        Assert.That(draws.Average(), Is.Zero.Within(0.015));
        Assert.That(draws.Rms(), Is.EqualTo(2).Within(0.01));
        Assert.That(draws.Count(draw => Math.Abs(draw) > 6) / 200_000.0, Is.EqualTo(0.0027).Within(0.0004));
    }

    [Test]
    public void Neighbouring_seeds_and_sources_are_unrelated()
    {
        static double First(int seed, ErrorSource source) => new Noise((ulong)seed, source).Normal(1);
        int[] seeds = [.. Enumerable.Range(0, 20_000)];

        Assert.That(
            seeds.Average(seed => First(seed, ErrorSource.Fixes) * First(seed + 1, ErrorSource.Fixes)),
            Is.Zero.Within(0.025));
        Assert.That(
            seeds.Average(seed => First(seed, ErrorSource.Fixes) * First(seed, ErrorSource.Tracking)),
            Is.Zero.Within(0.025));
        Assert.That(
            seeds.Average(seed => First(seed + 1, ErrorSource.Fixes) * First(seed, ErrorSource.Tracking)),
            Is.Zero.Within(0.025));
    }
}
