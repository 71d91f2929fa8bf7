using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>How far apart two trajectories are, over the times that both cover.</summary>
/// <param name="InterpolationErrorKm">The largest estimated error of the interpolation that it took.</param>
internal sealed record Comparison(
    Epoch Start, Epoch End, int Samples, double MaxPositionKm, Epoch MaxPositionEpoch, double RmsPositionKm,
    double? MaxVelocityKmS, double InterpolationErrorKm)
{
    /// <summary>Compares at the states of whichever has fewer in the span, so that only the denser is interpolated.</summary>
    public static Comparison Of(Trajectory a, Trajectory b, Epoch? from = null, Epoch? to = null)
    {
        List<Epoch>[] candidates = [.. new[] { Times(a, b), Times(b, a) }.Where(times => times.Count > 0)];
        List<Epoch> times = candidates.MinBy(Sparseness) ?? throw new InputException(
            $"there is no state at a time that both cover{(from is null && to is null ? "" : " in the span asked for")}: "
            + $"the first is from {a.Start} to {a.End}, the second from {b.Start} to {b.End}");

        double maxKm = 0, squares = 0, maxKmS = 0, errorKm = 0;
        Epoch maxEpoch = times[0];
        foreach (Epoch time in times)
        {
            (Sample first, Sample second) = (a.SampleAt(time), b.SampleAt(time));
            double apartKm = (first.State.PositionKm - second.State.PositionKm).Length;
            (maxKm, maxEpoch) = apartKm > maxKm ? (apartKm, time) : (maxKm, maxEpoch);
            squares += apartKm * apartKm;
            maxKmS = Math.Max(maxKmS, (first.State.VelocityKmS - second.State.VelocityKmS).Length);
            errorKm = Math.Max(errorKm, first.ErrorKm + second.ErrorKm);
        }
        return new(
            times[0], times[^1], times.Count, maxKm, maxEpoch, Math.Sqrt(squares / times.Count),
            a.HasVelocity && b.HasVelocity ? maxKmS : null, errorKm);

        List<Epoch> Times(Trajectory own, Trajectory other) =>
            [.. own.States.Select(state => state.Epoch).Where(time => !(time < from) && !(time > to) && other.Covers(time))
                .Distinct()];
    }

    // The ties are broken so that the order of the two files makes no difference.
    private static (int, Epoch, Epoch) Sparseness(List<Epoch> times) => (times.Count, times[0], times[times.Count / 2]);
}
