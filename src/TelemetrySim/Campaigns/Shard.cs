using System.Globalization;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace TelemetrySim.Campaigns;

/// <summary>One of several equal parts of a campaign, counted from 1. The parts take the seeds in turn.</summary>
public readonly record struct Shard(int Number, int Count)
{
    public static Shard Whole => new(1, 1);

    /// <exception cref="InputException">The text is not I/N with I from 1 to N.</exception>
    public static Shard Parse(string text)
    {
        static int Whole(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : 0;
        return text.Split('/').Select(Whole).ToArray() is [>= 1 and var number, var count] && number <= count
            ? new(number, count)
            : throw new InputException($"{UserText.Quoted(text)} is not a shard: write I/N with I from 1 to N, such as 1/4");
    }

    public IEnumerable<ulong> SeedsOf(CampaignPlan plan)
    {
        (int number, int count) = this;
        return plan.Seeds.Where((_, index) => index % count == number - 1);
    }

    public override string ToString() => FormattableString.Invariant($"{Number}/{Count}");
}
