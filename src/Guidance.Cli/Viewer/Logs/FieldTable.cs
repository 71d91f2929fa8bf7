using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>
/// Every field of one kind of message as a number in its unit, against time. A message's declaration gives all of its fields
/// or none, so they are kept for the next chart.
/// </summary>
internal sealed class FieldTable(FlightLog log, MessageType type)
{
    private readonly List<(double TimeS, double[] Values)> rows = [];
    private readonly double[] units = [.. type.Fields.Select(UnitOf)];
    private int read;

    /// <summary>The place of the field that tells one sensor's measurements from another's, or -1.</summary>
    public static int SourceOf(MessageType type) => type.IsFromComputer ? -1 : type.Fields.ToList().FindIndex(
        field => field is { Form: FieldForm.Unsigned or FieldForm.Code, Name: "station" or "sensor" });

    /// <summary>Rows of time, value and source, for the messages after a time that have a value.</summary>
    public double[] Series(int place, double afterS)
    {
        CatchUp();
        int source = SourceOf(type);
        return
        [
            .. rows.Where(row => row.TimeS > afterS && !double.IsNaN(row.Values[place]))
                .SelectMany(row => (double[])[row.TimeS, row.Values[place], source < 0 ? 0 : row.Values[source]]),
        ];
    }

    /// <summary>What one on the wire stands for.</summary>
    private static double UnitOf(MessageField field) => field.Form switch
    {
        FieldForm.Time => 1e-6,
        FieldForm.Quantity => Math.ScaleB((double)field.UnitsPerScaled, -48),
        _ => 1,
    };

    private void CatchUp()
    {
        for (; type.IsFromComputer && read < log.Cycles.Count; read++)
        {
            foreach (object message in log.Cycles[read].Said)
                Add(log.Cycles[read].TimeS, message);
        }

        for (; !type.IsFromComputer && read < log.Inputs.Count; read++)
            Add(log.Inputs[read].TimeS, log.Inputs[read].Message);
    }

    private void Add(double timeS, object message)
    {
        if (message.GetType() != type.Type)
            return;
        IReadOnlyList<FieldValue> fields = type.ValuesOf(message);
        double[] values = new double[fields.Count];
        for (int place = 0; place < values.Length; place++)
            values[place] = fields[place].Bits is { } bits and not long.MinValue ? bits * units[place] : double.NaN;
        rows.Add((timeS, values));
    }
}
