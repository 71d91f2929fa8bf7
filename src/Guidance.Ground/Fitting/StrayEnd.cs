using Guidance.Ground.Time;

namespace Guidance.Ground.Fitting;

/// <summary>
/// Outliers in a row at one end of a series, all to one side. A burn near that end looks just so: the fit follows the longer
/// coast and rejects the other.
/// </summary>
/// <param name="Kept">The time of the nearest record that was not rejected.</param>
internal sealed record StrayEnd(Series Series, int Count, Epoch Kept, bool IsStart)
{
    public string Description => FormattableString.Invariant(
        $"{Series.Name} has {Count} outliers in a row {(IsStart ? "before" : "after")} {Kept}, as a burn would leave");

    /// <summary>The longest first. Where another source still fits, the fault is the instrument's, and it is left out.</summary>
    public static StrayEnd[] Find(Refinement fit) =>
    [
        .. fit.Trial.Batch.BySeries.SelectMany(each => new[] { Of(fit, each, isStart: true), Of(fit, each, isStart: false) })
            .OfType<StrayEnd>().OrderByDescending(end => end.Count),
    ];

    public bool Holds(Epoch epoch) => IsStart ? epoch < Kept : epoch > Kept;

    private static StrayEnd? Of(Refinement fit, SeriesInBatch records, bool isStart)
    {
        (Measurement[] all, Series series) = (fit.Trial.Batch.Measurements, records.Series);
        int[] inward = isStart ? records.Indexes : [.. Enumerable.Reverse(records.Indexes)];
        int count = Array.FindIndex(inward, index => !fit.IsRejected(index));
        if (count < 2 || fit.Trial.Residuals[inward[0]] * fit.Trial.Residuals[inward[1]] < 0)
            return null;
        Epoch second = all[inward[1]].Epoch;
        bool isSeenByAnother = all.Where((_, index) => !fit.IsRejected(index)).Any(other =>
            other.Series.Source != series.Source && other.Series.Unit == series.Unit
            && (isStart ? other.Epoch <= second : other.Epoch >= second));
        return isSeenByAnother ? null : new(series, count, all[inward[count]].Epoch, isStart);
    }
}
