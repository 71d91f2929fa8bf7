using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using Guidance.Ground;

namespace Guidance.Analysis.Comparisons;

/// <summary>The part of one engine command that was in force: until its cutoff, or the next status.</summary>
internal readonly record struct ThrustSpan(double FromS, double UntilS, Vector3d Direction);

/// <summary>One engine, told to fire without a break.</summary>
/// <param name="Manoeuvre">What the computer calls it, which is only for messages.</param>
internal sealed record CommandedBurn(int Cycle, string Manoeuvre, string Engine, List<ThrustSpan> Spans)
{
    public double IgnitionS => Spans[0].FromS;

    public double CutoffS => Spans[^1].UntilS;

    public double LengthS => CutoffS - IgnitionS;

    public Vector3d MeanDirection =>
        Spans.Aggregate(default(Vector3d), (sum, span) => sum + span.Direction * (span.UntilS - span.FromS)) / LengthS;
}

/// <summary>What the hardware was told to do in one cycle, other than to fire an engine.</summary>
/// <param name="UntilS">When the next cycle replaced it.</param>
internal sealed record Order(int Cycle, Row Row, double TimeS, double UntilS);

/// <summary>All that a computer told the craft to do, as the simulator would take it. Nothing else that it said counts.</summary>
internal sealed class Commanded
{
    private (int Cycle, Row[] Rows)? inForce;

    public List<CommandedBurn> Burns { get; } = [];

    public List<Order> Ascent { get; } = [];

    public List<Order> Entry { get; } = [];

    /// <summary>The plan reports that let a stage go.</summary>
    public List<Order> Drops { get; } = [];

    /// <param name="cycles">Every cycle's rows, in order.</param>
    public static Commanded In(IEnumerable<Row[]> cycles)
    {
        var commanded = new Commanded();
        foreach ((int cycle, Row[] rows) in cycles.Index())
        {
            if (rows is not [.., { Layout.Name: "status" } status])
                continue;
            commanded.Close(status.Number("time"));
            commanded.inForce = (cycle, rows);
        }

        commanded.Close(double.PositiveInfinity);
        return commanded;
    }

    private void Close(double untilS)
    {
        if (inForce is not (var cycle, [.., var status] rows))
            return;
        double timeS = status.Number("time");
        foreach (Row row in rows)
        {
            List<Order>? orders = row.Layout.Name switch
            {
                "ascent_command" => Ascent,
                "entry" => Entry,
                "plan" when row.Number("last_drop") != (Drops.LastOrDefault()?.Row.Number("last_drop") ?? PlanStep.None) => Drops,
                _ => null,
            };
            orders?.Add(new(cycle, row, timeS, untilS));
        }

        var span = new ThrustSpan(
            Math.Max(timeS, status.Number("ignite_at")), Math.Min(untilS, status.Number("cutoff_at")),
            status.Vector("direction"));
        if (status["engine"] is "main" or "thrusters" && span.FromS < span.UntilS && span.Direction.Length > 0)
            Fire(cycle, status, span with { Direction = span.Direction.Unit });
    }

    private void Fire(int cycle, Row status, ThrustSpan span)
    {
        if (Burns is [.., var last] && last.Engine == status["engine"] && last.CutoffS == span.FromS)
            last.Spans.Add(span);
        else
            Burns.Add(new(cycle, status["manoeuvre"], status["engine"], [span]));
    }
}
