using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Isolates a station's range, or its range rate, when its residuals stay to one side while an independent measurement agrees
/// with the filter. Its bias state is then thrown open, so that the offset goes there and only the changes of its readings
/// count. The gate alone would believe it as soon as the covariance had grown to fit.
/// </summary>
internal sealed class StationBiasMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    /// <summary>A residual bias is a running mean over about this many readings.</summary>
    private const int Memory = 8;

    /// <summary>A station that has twice been wild is taken to be so for this many readings more.</summary>
    private const int WildMemory = 200;

    private readonly Channel[] ranges = new Channel[StationLoad.MaxCount], rates = new Channel[StationLoad.MaxCount];

    /// <summary>In the latest frame.</summary>
    public bool HasIsolated { get; private set; }

    private T BiasLimit => rules.As<T>(FlightRule.StationLean);

    private int GateSigmas => rules.Count(FlightRule.GateSigmas);

    public void Reset()
    {
        ranges.AsSpan().Clear();
        rates.AsSpan().Clear();
    }

    /// <summary>Takes in a frame. True when the stations have outvoted the filter, whose covariance is then widened.</summary>
    public bool Update(Estimate<T> estimate, ReadOnlySpan<Observation<T>> observations)
    {
        HasIsolated = false;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.Station is null || observation.BiasRow == 0 || !observation.Residual.IsValid)
                continue;

            // No reading counts for more than this, so it takes four running to isolate a channel.
            T most = BiasLimit * T.Ratio(5, 2) * observation.Expected;
            ref Channel channel = ref ChannelOf(observation);
            bool mayBeWild = channel.NoteGate(observation.IsWithin(GateSigmas) ? null : Bounded(observation.Residual));
            T sigmas = Scalar.Clamp(observation.Residual, -most, most) / observation.Expected;
            channel.ResidualBias += (sigmas - channel.ResidualBias) / Memory;
            if (T.Abs(channel.ResidualBias) > BiasLimit && !mayBeWild && IsOutvoted(observation, observations))
            {
                HasIsolated = true;
                if (Isolate(observation, estimate))
                    return true;
            }
            else if (observation.IsWithin(GateSigmas))
            {
                Accept(observation, estimate);
            }
        }

        return false;
    }

    /// <summary>
    /// The noise to weigh a reading by. A station that has been wild of late may be so again, unseen, while the gate is wide.
    /// </summary>
    public T NoiseOf(in Observation<T> observation) =>
        observation.Station is not null && ChannelOf(observation).WildSize is { } size
        && size < 4 * GateSigmas * observation.Expected
            ? Scalar.Max(observation.Noise, size)
            : observation.Noise;

    /// <summary>The filter has diverged, perhaps by following a range that no other station was there to check.</summary>
    public void OpenUncheckedRanges(Estimate<T> estimate)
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

    /// <summary>The largest offset that is still unconfirmed. It clears them all.</summary>
    private static T TakeOffsets(Span<Channel> channels)
    {
        T largest = 0;
        foreach (ref Channel channel in channels)
        {
            largest = Scalar.Max(largest, Bounded(channel.Offset));
            channel.Offset = 0;
        }

        return largest;
    }

    private Span<Channel> KindOf(in Observation<T> observation) => IsRange(observation) ? ranges : rates;

    private ref Channel ChannelOf(in Observation<T> observation) =>
        ref KindOf(observation)[observation.Station.GetValueOrDefault()];

    private bool IsOutvoted(in Observation<T> suspect, ReadOnlySpan<Observation<T>> observations)
    {
        foreach (ref readonly Observation<T> other in observations)
        {
            if (other.BiasRow != suspect.BiasRow && other.IsWithin(GateSigmas)
                && (other.Station is null || T.Abs(ChannelOf(other).ResidualBias) < Scalar.Half(BiasLimit)))
                return true;
        }

        return false;
    }

    private void Accept(in Observation<T> observation, Estimate<T> estimate)
    {
        ref Channel channel = ref ChannelOf(observation);
        if (IsRange(observation))
        {
            channel.Unchecked = Scalar.Max(channel.Unchecked, Bounded(observation.Residual));
        }
        else
        {
            // When the gate has suddenly grown wide, it would let a bias through. The station's own ranges will show any.
            if (observation.Expected > 4 * Scalar.Max(channel.LastExpected, observation.Noise))
                estimate.Covariance.AddErrorTo(observation.BiasRow, Bounded(observation.Expected));
            channel.LastExpected = observation.Expected;
        }

        if (T.Abs(channel.Offset) > 0 || !(T.Abs(channel.ResidualBias) < Scalar.Half(BiasLimit)))
            return;

        // It bears the filter out against the other stations, as far as it could have told the difference.
        Span<Channel> kind = KindOf(observation);
        for (int station = 0; station < kind.Length; station++)
        {
            if (station == observation.Station)
                continue;
            if (T.Abs(kind[station].Offset) > 2 * observation.Expected)
                kind[station].Offset = 0;
            kind[station].Unchecked = Scalar.Min(kind[station].Unchecked, observation.Expected);
        }
    }

    /// <summary>True when an earlier isolation is still unconfirmed, so that the filter is widened as well.</summary>
    private bool Isolate(in Observation<T> observation, Estimate<T> estimate)
    {
        ref Channel channel = ref ChannelOf(observation);
        T now = estimate.State.Time, size = Bounded(observation.Residual);
        estimate.Covariance.AddErrorTo(observation.BiasRow, 2 * size);
        downlink.Raise(Events.MeasurementRejected, observation.Sensor);
        downlink.Raise(Events.StationVotedOut, observation.Sensor);

        int station = observation.Station.GetValueOrDefault();
        T since = now - Scalar.Max(ranges[station].IsolatedAt, rates[station].IsolatedAt);
        bool isAgain = T.Abs(ranges[station].Offset) > 0 || T.Abs(rates[station].Offset) > 0;
        channel.ResidualBias = 0;
        channel.IsolatedAt = now;

        // A step back is the end of the same fault.
        bool stepsBack = observation.Residual > 0 ? channel.Offset < 0 : channel.Offset > 0;
        if (stepsBack)
            channel.Offset = 0;
        T position = TakeOffsets(ranges), velocity = TakeOffsets(rates);
        if (!(position > 0 || velocity > 0))
        {
            channel.Offset = stepsBack ? 0 : observation.Residual;
            return false;
        }

        // A range that keeps drawing away shows an error of velocity, which a biased rate may have hidden.
        T drift = isAgain && size < since ? size / since : 0;
        Widen(
            estimate, Scalar.Max(position, IsRange(observation) ? size : 0),
            Scalar.Max(velocity, IsRange(observation) ? drift : size));
        return true;
    }

    /// <summary>Either the filter or any station may be this far off, and the motion will decide which.</summary>
    private void Widen(Estimate<T> estimate, T position, T velocity)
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
    private struct Channel
    {
        /// <summary>The running mean of its residuals, in sigmas.</summary>
        public T ResidualBias;

        /// <summary>The residual that it was isolated for, until another station has confirmed the filter; and when.</summary>
        public T Offset, IsolatedAt;

        /// <summary>The largest residual that has been accepted since another station last agreed.</summary>
        public T Unchecked;

        public T LastExpected;

        /// <summary>Readings rejected since the last that passed, and the longest such run that has ended by itself.</summary>
        private int run, longestRun;

        private T biasBeforeRun, lastRejected;

        /// <summary>For how many more readings the station counts as wild.</summary>
        private int owed;

        /// <summary>The size of its last wild reading, if that was not long ago.</summary>
        public readonly T? WildSize => owed > 0 ? lastRejected : null;

        /// <summary>
        /// True while a run of rejected readings may be chance. A station that has been wild before must disagree for much
        /// longer than it did then: to take wild readings for a bias would make the sound ones look like a second fault.
        /// </summary>
        /// <param name="rejected">The size of the residual, if it failed the gate.</param>
        public bool NoteGate(T? rejected)
        {
            bool isRejected = rejected is not null;
            lastRejected = rejected ?? lastRejected;
            owed = Math.Max(0, owed - 1);
            if (run == 0)
            {
                biasBeforeRun = ResidualBias;
            }
            else if (!isRejected && T.Abs(ResidualBias) > 0)
            {
                ResidualBias = biasBeforeRun;
                owed = longestRun > 0 ? WildMemory : 0;
                longestRun = Math.Max(longestRun, run);
            }

            run = isRejected ? run + 1 : 0;
            return isRejected && run < Math.Min(Memory * longestRun, 4 * Memory);
        }
    }
}
