using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Ground.Missions;

/// <summary>Reads flight rules, from [rules] or from a command.</summary>
internal static class RulesTable
{
    public static string[] Keys { get; } = [.. FlightRules.Table.ToArray().Select(rule => rule.Key)];

    /// <summary>Those of [rules], and the one that the shorthand may give in [corrections].</summary>
    public static RuleLoad[] Read(Section root)
    {
        RuleLoad[] rules = [.. root.Table("rules", Keys).Settings.Select(pair => Read(pair.Key, pair.Value))];
        if (CorrectionsTable.Read(root).Smallest is not { } smallest)
            return rules;
        return Array.Exists(rules, rule => rule.Rule == smallest.Rule)
            ? throw root.Find("corrections", "smallest")!.Fault("cannot be given together with rules.smallest_correction")
            : [.. rules, smallest];
    }

    public static RuleLoad Read(string key, Setting value)
    {
        RuleDefinition rule = FlightRules.Table[Array.IndexOf(Keys, key)];
        long millionths = (long)Math.Round(Bounds.Read(value, rule.Range) * Limit.Million);
        return new(rule.Rule, Math.Clamp(millionths, rule.Range.LeastMillionths, rule.Range.MostMillionths));
    }
}
