using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>
/// Votes out a station's range, or its range rate, when it keeps leaning to one side while another witness agrees with the
/// filter. Its bias is then thrown open, so that the offence goes there and only the changes of its readings count. The gate
/// alone would believe it as soon as the covariance had grown to fit.
/// </summary>
internal sealed class StationVote<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>A lean is a running mean over about this many readings.</summary>
    private const int Memory = 8;

    private readonly Witness[] ranges = new Witness[StationLoad.MaxCount], rates = new Witness[StationLoad.MaxCount];

    private T LeanLimit => rules.As<T>(FlightRule.StationLean);

    private int GateSigmas => rules.Count(FlightRule.GateSigmas);

    public void Reset()
    {
        ranges.AsSpan().Clear();
        rates.AsSpan().Clear();
    }

    /// <summary>Takes in a frame. True when the vote has gone against the filter, whose covariance is then widened.</summary>
    public bool Count(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.Voter is null || observation.BiasRow == 0 || !observation.Residual.IsValid)
                continue;

            // No reading counts for more than this, so it takes four running to vote a witness out.
            T most = LeanLimit * T.Ratio(5, 2) * observation.Expected;
            ref Witness witness = ref WitnessOf(observation);
            bool mayBeWild = witness.Hear(isRefused: !observation.IsWithin(GateSigmas));
            witness.Lean += (Scalar.Clamp(observation.Residual, -most, most) / observation.Expected - witness.Lean) / Memory;
            if (T.Abs(witness.Lean) > LeanLimit && !mayBeWild && IsOutvoted(observation, observations))
            {
                if (VoteOut(observation, estimate))
                    return true;
            }
            else if (observation.IsWithin(GateSigmas))
            {
                Believe(observation, estimate);
            }
        }

        return false;
    }

    /// <summary>The filter has diverged, perhaps by following a range that no other station was there to check.</summary>
    public void DoubtUncheckedRanges(Estimate<T> estimate)
    {
        for (int station = 0; station < ranges.Length; station++)
        {
            if (estimate.Stations.RowOf(station) is > 0 and var row && ranges[station].Unchecked > 0)
            {
                estimate.Covariance.AddErrorTo(Rows.RangeBias(row), ranges[station].Unchecked);
                estimate.Covariance.AddError(position: ranges[station].Unchecked);
                ranges[station].Unchecked = 0;
            }
        }
    }

    private static bool IsRange(in Observation<T> observation) => observation.Block == Block.Position;

    /// <summary>20,000 km, or 20 km/s, is as much as the covariance has room for.</summary>
    private static T Bounded(T size) => Scalar.Min<T>(T.Abs(size), 2);

    /// <summary>The largest offence that is still open. It closes them all.</summary>
    private static T TakeOffences(Span<Witness> witnesses)
    {
        T largest = 0;
        foreach (ref Witness witness in witnesses)
            (largest, witness.Offence) = (Scalar.Max(largest, Bounded(witness.Offence)), 0);
        return largest;
    }

    private Span<Witness> KindOf(in Observation<T> observation) => IsRange(observation) ? ranges : rates;

    private ref Witness WitnessOf(in Observation<T> observation) =>
        ref KindOf(observation)[observation.Voter.GetValueOrDefault()];

    private bool IsOutvoted(in Observation<T> accused, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (ref readonly Observation<T> other in observations)
        {
            if (other.BiasRow != accused.BiasRow && other.IsWithin(GateSigmas)
                && (other.Voter is null || T.Abs(WitnessOf(other).Lean) < Scalar.Half(LeanLimit)))
                return true;
        }

        return false;
    }

    private void Believe(in Observation<T> observation, Estimate<T> estimate)
    {
        ref Witness witness = ref WitnessOf(observation);
        if (IsRange(observation))
        {
            witness.Unchecked = Scalar.Max(witness.Unchecked, Bounded(observation.Residual));
        }
        else
        {
            // When the gate has suddenly grown wide, it would let a bias through. The station's own ranges will show any.
            if (observation.Expected > 4 * Scalar.Max(witness.LastExpected, observation.Noise))
                estimate.Covariance.AddErrorTo(observation.BiasRow, Bounded(observation.Expected));
            witness.LastExpected = observation.Expected;
        }

        if (T.Abs(witness.Offence) > 0 || !(T.Abs(witness.Lean) < Scalar.Half(LeanLimit)))
            return;

        // It bears the filter out against the other stations, as far as it could have told the difference.
        Span<Witness> kind = KindOf(observation);
        for (int station = 0; station < kind.Length; station++)
        {
            if (station == observation.Voter)
                continue;
            if (T.Abs(kind[station].Offence) > 2 * observation.Expected)
                kind[station].Offence = 0;
            kind[station].Unchecked = Scalar.Min(kind[station].Unchecked, observation.Expected);
        }
    }

    /// <summary>True when this is one offence too many, and the filter is widened as well.</summary>
    private bool VoteOut(in Observation<T> observation, Estimate<T> estimate)
    {
        ref Witness witness = ref WitnessOf(observation);
        T now = estimate.State.Time, size = Bounded(observation.Residual);
        estimate.Covariance.AddErrorTo(observation.BiasRow, 2 * size);
        downlink.Raise(EventCode.MeasurementRejected, (int)observation.Sensor);
        downlink.Raise(EventCode.StationVotedOut, (int)observation.Sensor);

        // A step back is the end of the same fault.
        bool stepsBack = observation.Residual > 0 ? witness.Offence < 0 : witness.Offence > 0;
        int station = observation.Voter.GetValueOrDefault();
        T since = now - Scalar.Max(ranges[station].OffenceAt, rates[station].OffenceAt);
        bool isAgain = T.Abs(ranges[station].Offence) > 0 || T.Abs(rates[station].Offence) > 0;
        (witness.Lean, witness.Offence, witness.OffenceAt) = (0, stepsBack ? 0 : witness.Offence, now);
        T position = TakeOffences(ranges), velocity = TakeOffences(rates);
        if (!(position > 0 || velocity > 0))
        {
            witness.Offence = stepsBack ? 0 : observation.Residual;
            return false;
        }

        // A range that keeps drawing away shows an error of velocity, which a biased rate may have hidden.
        T drift = isAgain && size < since ? size / since : 0;
        Overrule(
            estimate, Scalar.Max(position, IsRange(observation) ? size : 0),
            Scalar.Max(velocity, IsRange(observation) ? drift : size));
        return true;
    }

    /// <summary>Two offences outvote the filter. Either it or any station may be this far off, and the motion decides.</summary>
    private void Overrule(Estimate<T> estimate, T position, T velocity)
    {
        estimate.Loosen();
        estimate.Covariance.AddError(position: position);
        estimate.Covariance.AddError(velocity: 2 * Scalar.Min(velocity, Scaled<T>.MetresPerSecond(1_000)));
        for (int station = 0; station < ranges.Length; station++)
        {
            if (estimate.Stations.RowOf(station) is > 0 and var row)
            {
                estimate.Covariance.AddErrorTo(Rows.RangeBias(row), position);
                estimate.Covariance.AddErrorTo(Rows.RateBias(row), 2 * velocity);
            }
        }
    }

    /// <summary>One station's range, or its range rate.</summary>
    private struct Witness
    {
        /// <summary>The running mean of its residuals, in sigmas.</summary>
        public T Lean;

        /// <summary>The residual that it was voted out for, until another station has borne the filter out; and when.</summary>
        public T Offence, OffenceAt;

        /// <summary>The largest residual that has been believed since another station last agreed.</summary>
        public T Unchecked;

        public T LastExpected;

        /// <summary>Readings refused since the last that passed, and the longest such run that has ended by itself.</summary>
        private int run, longestRun;
        private T leanBeforeRun;

        /// <summary>
        /// True while a run of refused readings may be chance. A station that has been wild before must disagree for much longer
        /// than it did then: to take wild readings for a bias would make the sound ones look like a second offence.
        /// </summary>
        public bool Hear(bool isRefused)
        {
            if (run == 0)
                leanBeforeRun = Lean;
            else if (!isRefused && T.Abs(Lean) > 0)
                (Lean, longestRun) = (leanBeforeRun, Math.Max(longestRun, run));
            run = isRefused ? run + 1 : 0;
            return isRefused && run < Math.Min(Memory * longestRun, 4 * Memory);
        }
    }
}
