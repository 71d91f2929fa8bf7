using Guidance.Core.Units;
using Guidance.Device.Recordings;
using static System.FormattableString;

namespace Guidance.Analysis.Replays;

/// <summary>A damaged stretch of a recording, and where in the flight it lies.</summary>
/// <param name="Length">In bytes. With none, records are missing, repeated or out of order there.</param>
/// <param name="CyclesBefore">How many of the salvaged cycles come before it.</param>
/// <param name="AfterS">The mission time of the last of those, if there is one.</param>
/// <param name="BeforeS">The mission time of the next cycle that was salvaged, if there is one.</param>
public sealed record RecordingLoss(long FromByte, long Length, int CyclesBefore, double? AfterS, double? BeforeS)
{
    public override string ToString() =>
        (Length == 0 ? "The chain of records breaks" : Invariant($"Lost {Length} bytes")) + Invariant($" at byte {FromByte}")
        + (AfterS is { } after ? Invariant($", after cycle {CyclesBefore} at {Clock(after)}") : ", before the first cycle")
        + (BeforeS is { } before ? $"; the flight goes on at {Clock(before)}." : "; no cycle follows.");

    /// <param name="timesS">Of the cycles that were read.</param>
    internal static RecordingLoss Among(IReadOnlyList<double> timesS, RecordingDamage place, int cyclesBefore)
    {
        double? TimeOf(int cycle) => cycle >= 0 && cycle < timesS.Count ? timesS[cycle] : null;
        return new(place.FromByte, place.Length, cyclesBefore, TimeOf(cyclesBefore - 1), TimeOf(cyclesBefore));
    }

    private static string Clock(double seconds) => Wording.Clock(Duration.FromSeconds(seconds));
}
