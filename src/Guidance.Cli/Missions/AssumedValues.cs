using Guidance.Ground.Missions;

namespace Guidance.Cli.Missions;

/// <summary>What a result rests on that its mission file does not say.</summary>
internal static class AssumedValues
{
    /// <summary>The dozens of sizes of error are only counted here. JSON has them all.</summary>
    public static (string Label, string? Value) Field(Mission mission)
    {
        List<string> values = [.. mission.Assumed.Where(each => !each.IsTuning).Select(each => $"{each.Key} = {each.Value}")];
        if (mission.Assumed.Count(each => each.IsTuning) is > 0 and var errors)
            values.Add($"{errors} sizes of error, which --json lists");
        return ("Assumed", values.Count == 0 ? null : string.Join("; ", values));
    }
}
