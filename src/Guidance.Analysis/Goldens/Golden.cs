using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Goldens;

/// <summary>What a golden holds of one cycle: all of it, or a short hash that tells whether a recording holds it.</summary>
internal sealed record GoldenCycle(Row[]? Rows, string? Mark)
{
    public const int MarkLength = 4;

    public static string MarkOf(Row[] rows) =>
        ((ushort)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(string.Join<Row>('\n', rows))))
            .ToString("x4", CultureInfo.InvariantCulture);
}

/// <summary>
/// The output that a recording should give. Writing every value of every cycle would take megabytes, and the recording
/// usually has them already: a routine cycle that it holds unchanged is kept only as its mark.
/// </summary>
internal sealed record Golden(ScalarKind Scalar, int CycleCount, ulong Digest, IReadOnlyList<GoldenCycle> Cycles)
{
    private const int CheckpointEvery = 100;

    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    /// <summary>Enough for the outcome: every event and solution, and the last status.</summary>
    public IEnumerable<Row> KeptRows => Cycles.SelectMany(cycle => cycle.Rows ?? []);

    /// <param name="recorded">With none, every cycle is kept in full.</param>
    public static Golden Of(ScalarKind scalar, Transcript output, Transcript? recorded)
    {
        GoldenCycle Keep(IReadOnlyList<object> messages, int index)
        {
            bool isRoutine = index > 0 && (index + 1) % CheckpointEvery != 0 && index < output.Statuses.Count - 1
                && messages.All(message => message is StatusReport or PlanReport or TrialReport);
            bool isRecorded = recorded?.Cycles.ElementAtOrDefault(index)?.SequenceEqual(messages) == true;
            Row[] rows = output.RowsOf(index)!;
            return isRoutine && isRecorded ? new(null, GoldenCycle.MarkOf(rows)) : new(rows, null);
        }

        return new(scalar, output.Statuses.Count, output.Digest, [.. output.Cycles.Select(Keep)]);
    }
}
