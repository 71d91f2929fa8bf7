using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>One signal's journey. The range and its rate are the mean of its legs', by the receiver's clock.</summary>
/// <param name="SightKm">From the receiver to where the craft was.</param>
internal readonly record struct Signal(
    Epoch Sent, Epoch AtCraft, Epoch Received, double RangeKm, double RangeRateKmS, Vector3d SightKm);

/// <summary>What a station should measure of a trajectory: light time in a vacuum, with no relativity.</summary>
/// <param name="transmitter">Null for a one-way signal.</param>
internal sealed class SignalModel(Trajectory craft, GroundStation? transmitter, GroundStation receiver)
{
    /// <summary>Each pass gains the ratio of light's speed to the craft's: over four digits.</summary>
    private const int LightTimePasses = 3;

    /// <summary>A difference of ranges is the exact mean rate, but over a short span it is mostly their rounding.</summary>
    private const double ShortIntervalSeconds = 10;

    private readonly Vector3d receiverKm = receiver.EarthFixedKm, transmitterKm = transmitter?.EarthFixedKm ?? default;

    /// <returns>Null if the trajectory does not cover it.</returns>
    public Signal? Received(Epoch epoch)
    {
        StateVector dish = Earth.FixedToIcrf(new(epoch, receiverKm, default)), state = default;
        Vector3d downKm = default;
        for (int pass = 0; pass < LightTimePasses; pass++)
        {
            Epoch then = epoch.AddSeconds(-downKm.Length / Physical.LightKmS);
            // The signal left while the trajectory ran, though it may arrive after its end.
            then = pass == 0 ? Epoch.Min(then, craft.End) : then;
            if (!craft.Covers(then))
                return null;
            state = craft.At(then);
            downKm = state.PositionKm - dish.PositionKm;
        }
        double downRate =
            downKm.Unit.Dot(state.VelocityKmS - dish.VelocityKmS) / (1 + downKm.Unit.Dot(state.VelocityKmS) / Physical.LightKmS);
        if (transmitter is null)
            return new(state.Epoch, state.Epoch, epoch, downKm.Length, downRate, downKm);

        Vector3d upKm = downKm;
        for (int pass = 1; pass < LightTimePasses; pass++)
        {
            dish = Earth.FixedToIcrf(new(state.Epoch.AddSeconds(-upKm.Length / Physical.LightKmS), transmitterKm, default));
            upKm = state.PositionKm - dish.PositionKm;
        }
        double upRate = upKm.Unit.Dot(state.VelocityKmS - dish.VelocityKmS)
            / (1 - upKm.Unit.Dot(dish.VelocityKmS) / Physical.LightKmS) * (1 - downRate / Physical.LightKmS);
        return new(dish.Epoch, state.Epoch, epoch, (upKm.Length + downKm.Length) / 2, (upRate + downRate) / 2, downKm);
    }

    public Signal? Sent(Epoch epoch)
    {
        Signal? signal = Received(epoch);
        for (int pass = 0; pass < LightTimePasses && signal is { } guess; pass++)
            signal = Received(guess.Received.AddSeconds(epoch.SecondsSince(guess.Sent)));
        return signal;
    }

    /// <summary>The signal in the middle of an interval, with the mean rate over it.</summary>
    public Signal? Averaged(Signal middle, double seconds)
    {
        if (seconds == 0)
            return middle;
        if (Received(middle.Received.AddSeconds(-seconds / 2)) is not { } first
            || Received(middle.Received.AddSeconds(seconds / 2)) is not { } last)
            return null;
        return middle with
        {
            RangeRateKmS = seconds > ShortIntervalSeconds
                ? (last.RangeKm - first.RangeKm) / seconds
                : (first.RangeRateKmS + 4 * middle.RangeRateKmS + last.RangeRateKmS) / 6,
        };
    }

    public (double FirstDeg, double SecondDeg) Angles(Signal signal, AnglePair pair, Aberration aberration = default) =>
        pair.Of(aberration.UncorrectedKm(signal, receiver), receiver, signal.Received);
}
