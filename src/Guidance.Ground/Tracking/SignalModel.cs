using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>Where a craft is at any time up to an end. It gives null for a time that it does not cover.</summary>
internal sealed record CraftPath(Func<Epoch, StateVector?> At, Epoch End)
{
    public static CraftPath Of(Trajectory trajectory) =>
        new(epoch => trajectory.Covers(epoch) ? trajectory.At(epoch) : null, trajectory.End);
}

/// <summary>One signal's journey. The range and its rate are the mean of its legs', by the receiver's clock.</summary>
/// <param name="Down">The craft when the signal left it, relative to the receiver when it arrived.</param>
/// <param name="Up">The same, relative to the transmitter when it was sent. One way, it is the way down again.</param>
internal readonly record struct Signal(
    Epoch Sent, Epoch Received, double RangeKm, double RangeRateKmS, StateVector Down, StateVector Up)
{
    public Epoch AtCraft => Down.Epoch;

    /// <summary>From the receiver to where the craft was.</summary>
    public Vector3d SightKm => Down.PositionKm;
}

/// <summary>What a station should measure of a trajectory: light time in a vacuum, with no relativity.</summary>
/// <param name="transmitter">Null for a one-way signal.</param>
internal sealed class SignalModel(GroundStation? transmitter, GroundStation receiver)
{
    /// <summary>Each pass gains the ratio of light's speed to the craft's: over four digits.</summary>
    private const int LightTimePasses = 3;

    /// <summary>A difference of ranges is the exact mean rate, but over a short span it is mostly their rounding.</summary>
    private const double ShortIntervalSeconds = 10;

    private readonly Vector3d receiverKm = receiver.EarthFixedKm, transmitterKm = transmitter?.EarthFixedKm ?? default;

    /// <returns>Null if the path does not cover it.</returns>
    public Signal? Received(CraftPath craft, Epoch epoch)
    {
        StateVector dish = Earth.FixedToIcrf(new(epoch, receiverKm, default)), state = default;
        Vector3d downKm = default;
        for (int pass = 0; pass < LightTimePasses; pass++)
        {
            Epoch then = epoch.AddSeconds(-downKm.Length / Physical.LightKmS);
            // The signal left while the trajectory ran, though it may arrive after its end.
            then = pass == 0 ? Epoch.Min(then, craft.End) : then;
            if (craft.At(then) is not { } found)
                return null;
            state = found;
            downKm = state.PositionKm - dish.PositionKm;
        }
        double downRate =
            downKm.Unit.Dot(state.VelocityKmS - dish.VelocityKmS) / (1 + downKm.Unit.Dot(state.VelocityKmS) / Physical.LightKmS);
        StateVector down = state.RelativeTo(dish);
        if (transmitter is null)
            return new(state.Epoch, epoch, downKm.Length, downRate, down, down);

        Vector3d upKm = downKm;
        for (int pass = 1; pass < LightTimePasses; pass++)
        {
            dish = Earth.FixedToIcrf(new(state.Epoch.AddSeconds(-upKm.Length / Physical.LightKmS), transmitterKm, default));
            upKm = state.PositionKm - dish.PositionKm;
        }
        double upRate = upKm.Unit.Dot(state.VelocityKmS - dish.VelocityKmS)
            / (1 - upKm.Unit.Dot(dish.VelocityKmS) / Physical.LightKmS) * (1 - downRate / Physical.LightKmS);
        return new(dish.Epoch, epoch, (upKm.Length + downKm.Length) / 2, (upRate + downRate) / 2, down, state.RelativeTo(dish));
    }

    public Signal? Sent(CraftPath craft, Epoch epoch)
    {
        Signal? signal = Received(craft, epoch);
        for (int pass = 0; pass < LightTimePasses && signal is { } guess; pass++)
            signal = Received(craft, guess.Received.AddSeconds(epoch.SecondsSince(guess.Sent)));
        return signal;
    }

    /// <summary>The signal in the middle of an interval, with the mean rate over it.</summary>
    public Signal? Averaged(CraftPath craft, Signal middle, double seconds)
    {
        if (seconds == 0)
            return middle;
        if (Received(craft, middle.Received.AddSeconds(-seconds / 2)) is not { } first
            || Received(craft, middle.Received.AddSeconds(seconds / 2)) is not { } last)
            return null;
        return middle with
        {
            RangeRateKmS = seconds > ShortIntervalSeconds
                ? (last.RangeKm - first.RangeKm) / seconds
                : (first.RangeRateKmS + 4 * middle.RangeRateKmS + last.RangeRateKmS) / 6,
        };
    }
}
