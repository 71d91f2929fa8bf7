using Guidance.Analysis;
using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>A ground command in words, from its message alone. One that has no wording here is shown by its fields.</summary>
internal static class CommandText
{
    public static string Of(object command, FlightPlan? plan) => command switch
    {
        InhibitCommand(_, var inhibits) => inhibits ? "inhibit burns" : "enable burns",
        SkipCommand skip => $"skip {StepName(skip.Step, plan)}",
        RetargetCommand retarget => $"retarget {StepName(retarget.Step, plan)}",
        SensorCommand(_, var sensors, var ignores) => (ignores ? "ignore " : "restore ") + string.Join(
            ", ", Enumerable.Range(0, 32).Where(bit => (sensors >> bit & 1) != 0).Select(bit => Wording.Words((SensorId)bit))),
        RuleCommand(_, var (rule, millionths)) when (int)rule < FlightRules.Table.Length =>
            $"set {FlightRules.Table[(int)rule].Key} to {SiText.Of(FlightRules.Table[(int)rule].Range.Unit, millionths)}",
        _ => ByFields(Row.Of(command)!),
    };

    private static string StepName(int step, FlightPlan? plan) =>
        plan?.Names.ElementAtOrDefault(step) ?? Invariant($"step {step}");

    /// <summary>The first field is the command's number.</summary>
    private static string ByFields(Row row) => string.Join(", ", row.Layout.Fields.Zip(row.Cells).Skip(1)
        .Select(pair => $"{pair.First.Name} {pair.First.WithUnit(pair.Second)}")
        .Prepend(row.Layout.Name.Replace("_command", "", StringComparison.Ordinal)));
}
