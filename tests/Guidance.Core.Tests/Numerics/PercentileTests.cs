using Guidance.Core.Numerics;

namespace Guidance.Core.Tests.Numerics;

public class PercentileTests
{
    [TestCase(0, 50, ExpectedResult = 0)]
    [TestCase(1, 99, ExpectedResult = 1)]
    [TestCase(4, 50, ExpectedResult = 2)]
    [TestCase(5, 50, ExpectedResult = 3)]
    [TestCase(5, 0, ExpectedResult = 1)]
    [TestCase(100, 99, ExpectedResult = 99)]
    [TestCase(101, 99, ExpectedResult = 100)]
    [TestCase(101, 100, ExpectedResult = 101)]
    public int The_rank_is_the_share_of_the_count_rounded_up(int count, int percent) =>
        Percentile.Of([.. Enumerable.Range(1, count)], percent);
}
