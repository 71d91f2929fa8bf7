using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Missions;

/// <summary>What [corrections] says.</summary>
internal sealed record CorrectionsTable(CorrectionTimes Outbound, CorrectionTimes Return, RuleLoad? Smallest)
{
    private static readonly Bounds Times = new("10 min", "240 h");
    private static readonly Bounds Sizes = new("0 m/s", "100 m/s");

    public static CorrectionsTable Read(Section root)
    {
        Section table = root.Table("corrections", "after_injection", "before_perilune", "after_moon", "before_entry", "smallest");
        return new(
            Leg(table, new("after_injection", "8 h"), new("before_perilune", "22 h", "8 h", "2 h")),
            Leg(table, new("after_moon", "15 h"), new("before_entry", "22 h", "8 h", "2 h")),
            table["smallest"] is null
                ? null
                : RuleLoad.Of(FlightRule.SmallestCorrection, table.Quantity<Speed>("smallest", Sizes).Bits));
    }

    private static CorrectionTimes Leg(Section table, TimeList after, TimeList before)
    {
        double[] seconds = [.. after.Seconds(table).Order(), .. before.Seconds(table).Select(time => -time).Order()];
        const int Most = CorrectionTimes.MostPerLeg;
        return seconds.Length <= Most
            ? new([.. seconds.Select(Duration.FromSeconds)])
            : throw table.Fault(
                $"{after.Key} and {before.Key} give {seconds.Length} corrections, defaults too; a leg can have {Most}");
    }

    private sealed record TimeList(string Key, params string[] Defaults)
    {
        public IEnumerable<double> Seconds(Section table) =>
            (table[Key]?.AsList().Select(Times.Read) ?? Defaults.Select(Times.Si)).Distinct();
    }
}
