using System.Globalization;
using System.IO.Hashing;
using System.Text;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Comparisons;

/// <summary>What a golden holds of one cycle: all of it, or a short hash that tells whether a recording holds it.</summary>
internal sealed record GoldenCycle(Row[]? Rows, string? Mark)
{
    public const int MarkLength = 4;

    /// <summary>A line for each row, or the mark alone.</summary>
    public byte[] ToBytes() => Encoding.UTF8.GetBytes(Mark ?? string.Join<Row>('\n', Rows!));

    public static GoldenCycle FromBytes(byte[] bytes) => bytes.Length == MarkLength
        ? new(null, Encoding.UTF8.GetString(bytes))
        : new([.. Encoding.UTF8.GetString(bytes).Split('\n').Select(line => line.Split(' '))
            .Select(words => new Row(Layout.Outputs.First(layout => layout.Name == words[0]), words[1..]))], null);

    public static string MarkOf(Row[] rows) =>
        ((ushort)XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(string.Join<Row>('\n', rows))))
            .ToString("x4", CultureInfo.InvariantCulture);
}

/// <summary>What a closed-loop golden adds to a replay's.</summary>
/// <param name="Mission">A hash of all that decides the flight but the seed, the scalar and the computer.</param>
/// <param name="Truth">A hash of the true trajectory.</param>
internal sealed record GoldenFlight(
    ulong Seed, double ErrorScale, ulong Mission, ulong Truth, IReadOnlyList<OutcomeFigure> Figures);

/// <summary>
/// The output that a recording should give. Writing every value of every cycle would take megabytes, and the recording
/// usually has them already: a routine cycle that it holds unchanged is kept only as its mark.
/// </summary>
internal sealed record Golden(ScalarKind Scalar, int CycleCount, ulong Digest, IReadOnlyList<GoldenCycle> Cycles)
{
    private const int FullCycleEvery = 100;

    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    /// <summary>None in the golden of a replay.</summary>
    public GoldenFlight? Flight { get; init; }

    /// <summary>Among them are every event and solution, and the last status.</summary>
    public IEnumerable<Row> KeptRows => Cycles.SelectMany(cycle => cycle.Rows ?? []);

    /// <summary>Whether a message is one of those that any cycle may have, and that a golden need not keep.</summary>
    public static bool IsRoutine(object message) =>
        message is StatusReport or PlanReport or TrialReport or CheckpointReport or CheckpointAnnexReport;

    /// <param name="recorded">With none, every cycle is kept in full.</param>
    public static Golden Of(ScalarKind scalar, Transcript output, Transcript? recorded)
    {
        GoldenCycle Keep(int index)
        {
            IReadOnlyList<object> messages = output.Cycles[index];
            bool isRoutine = index > 0 && (index + 1) % FullCycleEvery != 0 && index < output.Statuses.Count - 1
                && messages.All(IsRoutine);
            bool isRecorded = index < recorded?.Cycles.Count && recorded.Cycles[index].SequenceEqual(messages);
            Row[] rows = output.RowsOf(index)!;
            return isRoutine && isRecorded ? new(null, GoldenCycle.MarkOf(rows)) : new(rows, null);
        }

        return new(scalar, output.Statuses.Count, output.Digest, new LazyList<GoldenCycle>(output.Cycles.Count, Keep));
    }
}
