using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>
/// Keeps out a sensor that has no bias state and keeps disagreeing, until it keeps agreeing to about its own noise. The
/// gate alone would believe a biased one as soon as the covariance had grown to fit.
/// </summary>
/// <param name="rules">The gate, and how many rejections shut a sensor out.</param>
/// <param name="block">What the sensor measures.</param>
/// <param name="sensors">A bit for each number that its readings come under.</param>
internal sealed class SensorQuarantine<T>(FlightRules rules, Block block, int sensors) where T : struct, IScalar<T>
{
    /// <summary>Frames running in which it has failed the gate, and in which it has come close.</summary>
    private int rejections, matches;
    private bool isOut;

    /// <summary>Its residual when it was shut out, and the frames running in which it has been far from that.</summary>
    private (T Offset, int Frames) drift;

    /// <summary>It has borne the filter out at some time since the filter's start.</summary>
    public bool HasAgreed { get; private set; }

    /// <summary>It bore the filter out in the latest frame.</summary>
    public bool AgreesNow { get; private set; }

    /// <summary>A bias stays as it is. A residual that keeps growing says that the filter is moving wrongly.</summary>
    public bool IsDrawingAway => isOut && drift.Frames >= rules.Count(FlightRule.DivergenceFrames);

    public SensorStanding Standing
    {
        get => (HasAgreed ? SensorStanding.HasAgreed : 0) | (isOut ? SensorStanding.Quarantined : 0);
        set => (HasAgreed, isOut) = ((value & SensorStanding.HasAgreed) != 0, (value & SensorStanding.Quarantined) != 0);
    }

    public void Reset()
    {
        Standing = SensorStanding.Untried;
        rejections = matches = 0;
        drift = default;
        AgreesNow = false;
    }

    public bool Bars(in Observation<T> observation) => isOut && Covers(observation);

    /// <param name="observations">A frame's.</param>
    /// <param name="isRecovering">The filter has just been widened, so it is no judge yet.</param>
    public void Update(ReadOnlySpan<Observation<T>> observations, bool isRecovering)
    {
        int gate = rules.Count(FlightRule.GateSigmas);
        T size = 0, expected = 0;
        bool isPresent = false, passes = true, isClose = true;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!Covers(observation))
                continue;
            isPresent = true;
            size = T.Hypot(size, observation.Residual);
            expected = T.Hypot(expected, observation.Expected);
            passes &= observation.IsWithin(gate);
            isClose &= observation.IsWithin(3) && T.Abs(observation.Residual) < 2 * gate * observation.Noise;
        }

        AgreesNow = isPresent && passes;
        HasAgreed |= AgreesNow;
        if (isPresent)
        {
            rejections = passes ? 0 : rejections + 1;
            matches = isClose && !isRecovering ? matches + 1 : 0;
            drift = !isOut || !(drift.Offset > 0) ? (size, 0)
                : (drift.Offset, size - drift.Offset > gate * expected ? drift.Frames + 1 : 0);
        }

        isOut = isOut ? matches < rules.Count(FlightRule.RecoveryFrames) : rejections >= rules.Count(FlightRule.DivergenceFrames);
    }

    /// <summary>The filter was wrong. A sensor that bore it out may have misled it, and one that did not was right.</summary>
    public void NoteWidening() => (isOut, rejections, matches) = (AgreesNow, 0, 0);

    private bool Covers(in Observation<T> observation) => observation.Block == block && (observation.Sensor.Bit() & sensors) != 0;
}
