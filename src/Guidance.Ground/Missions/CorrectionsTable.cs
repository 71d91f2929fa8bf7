using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>What [corrections] says.</summary>
internal sealed record CorrectionsTable(CorrectionTimes Outbound, CorrectionTimes Return, Quantity<Speed> Smallest)
{
    private const int MostPerLeg = 4;

    private static readonly Bounds Times = new("10 min", "240 h");
    private static readonly Bounds Sizes = new("0 m/s", "100 m/s");

    public static CorrectionsTable Read(Section root)
    {
        Section table = root.Table("corrections", "after_injection", "before_perilune", "after_moon", "before_entry", "smallest");
        return new(
            Leg(table, Seconds(table["after_injection"], "8 h"), Seconds(table["before_perilune"], "22 h", "8 h", "3 h"), "after_injection and before_perilune"),
            Leg(table, Seconds(table["after_moon"], "15 h"), Seconds(table["before_entry"], "22 h", "8 h", "2 h"), "after_moon and before_entry"),
            table.Quantity<Speed>("smallest", Sizes, "0.02 m/s"));
    }

    private static IEnumerable<double> Seconds(Setting? list, params string[] defaults) =>
        (list?.AsList().Select(Times.Read) ?? defaults.Select(Times.Si)).Distinct();

    private static CorrectionTimes Leg(Section table, IEnumerable<double> after, IEnumerable<double> before, string keys)
    {
        Duration[] times = [.. after.Order().Concat(before.Select(seconds => -seconds).Order()).Select(Duration.FromSeconds)];
        return times.Length <= MostPerLeg
            ? new(times.ElementAtOrDefault(0), times.ElementAtOrDefault(1), times.ElementAtOrDefault(2), times.ElementAtOrDefault(3))
            : throw table.Fault($"{keys} give {times.Length} corrections, defaults included; a leg can have {MostPerLeg}");
    }
}
