using Guidance.Benchmarks.Timing;

namespace Guidance.Benchmarks.Races;

/// <summary>A piece of work at one tolerance.</summary>
/// <param name="Fly">Does the work, and returns its force evaluations. This alone is timed.</param>
/// <param name="Error">The error of the last flight.</param>
internal sealed record Entry(Func<long> Fly, Func<double> Error)
{
    public Action Work => () => Fly();
}

/// <param name="IsTwin">It is the core's own method in C++, and no library's.</param>
internal sealed record Contender(string Name, Func<double, Entry> AtTolerance, bool IsTwin = false);

internal sealed record Finish(string Name, double Tolerance, double Error, long Evaluations, double Seconds);

/// <summary>The same work done to the same error by the core and by each peer.</summary>
internal sealed record Race(string Name, double AllowedError, IReadOnlyList<Contender> Contenders)
{
    public const string Ours = "Guidance";

    /// <summary>Each contender's best finish, at its loosest passing tolerance.</summary>
    public Finish[] Run()
    {
        (Finish Finish, Entry Entry)[] passed = [.. Contenders.SelectMany(contender => Passes(contender).Take(1))];
        double[] seconds = CpuClock.Interleave([.. passed.Select(pass => pass.Entry.Work)]);
        Finish[] best =
        [
            .. passed.Select((pass, index) => pass.Finish with { Seconds = seconds[index] })
                .GroupBy(finish => finish.Name, (_, variants) => variants.MinBy(finish => finish.Seconds)!),
        ];
        if (Contenders.FirstOrDefault(contender => best.All(finish => finish.Name != contender.Name)) is { } failed)
            throw new InvalidOperationException(
                $"{failed.Name} does not pass {Name} at any tolerance. Is forces.hpp up to date?");
        return best;
    }

    /// <summary>Our time over that of the fastest twin, or of the fastest library. None if there is no such peer.</summary>
    public double? Ratio(Finish[] finishes, bool overTwins) => finishes.Single(finish => finish.Name == Ours).Seconds / finishes
        .Where(finish => finish.Name != Ours && Contenders.Any(each => each.Name == finish.Name && each.IsTwin == overTwins))
        .Min(finish => (double?)finish.Seconds);

    /// <summary>Tries four tolerances a decade, from 1e-2 down to 1e-15.</summary>
    private IEnumerable<(Finish, Entry)> Passes(Contender contender)
    {
        for (int rung = 8; rung <= 60; rung++)
        {
            double tolerance = Math.Pow(10, -rung / 4.0);
            Entry entry = contender.AtTolerance(tolerance);
            long evaluations = entry.Fly();
            if (entry.Error() <= AllowedError)
                yield return (new(contender.Name, tolerance, entry.Error(), evaluations, Seconds: 0), entry);
        }
    }
}
