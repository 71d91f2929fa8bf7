using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>
/// Keeps out a sensor that has no bias state and keeps disagreeing, until it agrees with the filter to about its own noise. The
/// gate alone would believe a biased one as soon as the covariance had grown to fit.
/// </summary>
/// <param name="rules">The gate, and how many rejections shut a sensor out.</param>
/// <param name="block">What the sensor measures.</param>
/// <param name="sensors">A bit for each number that its readings come under.</param>
internal sealed class SensorQuarantine<T>(FlightRules rules, Block block, int sensors) where T : struct, IScalar<T>
{
    private int rejections;
    private bool isOut, agreesNow;

    /// <summary>It has borne the filter out at some time since the filter's start.</summary>
    public bool HasAgreed { get; private set; }

    public SensorStanding Standing
    {
        get => (HasAgreed ? SensorStanding.HasAgreed : 0) | (isOut ? SensorStanding.Quarantined : 0);
        set => (HasAgreed, isOut) = ((value & SensorStanding.HasAgreed) != 0, (value & SensorStanding.Quarantined) != 0);
    }

    public void Reset()
    {
        Standing = SensorStanding.Untried;
        rejections = 0;
        agreesNow = false;
    }

    public bool Bars(in Observation<T> observation) => isOut && Covers(observation);

    /// <param name="observations">A frame's.</param>
    /// <param name="isRecovering">The filter has just been widened, so it is no judge yet.</param>
    public void Update(ReadOnlySpan<Observation<T>> observations, bool isRecovering)
    {
        int gate = rules.Count(FlightRule.GateSigmas);
        bool isPresent = false, passes = true, isClose = true;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (!Covers(observation))
                continue;
            isPresent = true;
            passes &= observation.IsWithin(gate);
            isClose &= T.Abs(observation.Residual) < 2 * gate * observation.Noise;
        }

        agreesNow = isPresent && passes;
        HasAgreed |= agreesNow;
        if (isPresent)
            rejections = passes ? 0 : rejections + 1;
        isOut = isOut ? !(agreesNow && isClose && !isRecovering) : rejections >= rules.Count(FlightRule.DivergenceFrames);
    }

    /// <summary>The filter was wrong. A sensor that bore it out may have misled it, and one that did not was right.</summary>
    public void NoteWidening() => (isOut, rejections) = (agreesNow, 0);

    private bool Covers(in Observation<T> observation) => observation.Block == block && (observation.Sensor.Bit() & sensors) != 0;
}
