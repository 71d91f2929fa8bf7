using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Cli.Viewer.Logs;

namespace Guidance.Cli.Viewer.Comparing;

/// <summary>One of two outputs that are set side by side: the cycles whose values are known, in order of time.</summary>
internal sealed record Side(string Name, IReadOnlyList<(double TimeS, int Number, Func<Row[]> Rows)> Cycles)
{
    private static readonly string[] PathFields =
        ["time", "position.x", "position.y", "position.z", "velocity.x", "velocity.y", "velocity.z"];

    public static Side Of(FlightLog log) => new(log.Name, [.. log.Cycles.Select(
        (cycle, index) => (cycle.TimeS, index + 1, (Func<Row[]>)(() => [.. cycle.Said.Select(Row.Of).OfType<Row>()])))]);

    /// <summary>A golden keeps most cycles only as marks. Those have values where the recording's or today's agree.</summary>
    public static Side Of(string name, Golden golden, params Transcript?[] outputs)
    {
        Row[]? RowsOf(GoldenCycle cycle, int index) => cycle.Rows ?? outputs.Select(output => output?.RowsOf(index))
            .FirstOrDefault(rows => rows is not null && GoldenCycle.MarkOf(rows) == cycle.Mark);

        return new(name,
        [
            .. from cycle in golden.Cycles.Index()
               let rows = RowsOf(cycle.Item, cycle.Index)
               where rows is [.., { Layout.Name: "status" }]
               select (Number(rows[^1]["time"]), cycle.Index + 1, (Func<Row[]>)(() => rows)),
        ]);
    }

    /// <summary>The latest cycle at or before a time, or else the first.</summary>
    public (int Number, Row[] Rows) At(double timeS) =>
        Cycles.LastOrDefault(cycle => cycle.TimeS <= timeS, Cycles.Count > 0 ? Cycles[0] : (0, 0, () => [])) switch
        {
            var (_, number, rows) => (number, rows()),
        };

    public double[] Path() =>
        [.. Cycles.Select(cycle => cycle.Rows()[^1]).SelectMany(status => PathFields.Select(name => Number(status[name])))];

    private static double Number(string cell) => (double?)Field.Number(cell) ?? double.NaN;
}
