using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Fdir;

/// <summary>Compares sensed thrust with the engine's rating, through one burn.</summary>
/// <param name="count">The velocity change of one accelerometer count.</param>
internal struct ThrustMonitor<T>(T count) where T : struct, IScalar<T>
{
    private T silentTime, silentDeltaV;
    private bool isSteady;

    /// <summary>The delta-v of the recent past, as sensed and as rated.</summary>
    public (T Sensed, T Rated) Recent { get; set; }

    /// <summary>Measured thrust over rated; one until there are enough counts to tell.</summary>
    public readonly T Share => Recent.Rated > 100 * count ? Scalar.Clamp<T>(Recent.Sensed / Recent.Rated, T.Ratio(1, 4), 2) : 1;

    /// <summary>The engine has given next to nothing for a while, and for long enough that the counts would show it.</summary>
    public readonly bool IsSilent(FlightRules rules) =>
        silentTime > rules.As<T>(FlightRule.SilentEngineTime) && silentDeltaV > 20 * count;

    public readonly bool IsOffNominal(FlightRules rules) =>
        T.Abs(Share - 1) > rules.As<T>(FlightRule.ThrustAlarm) && Recent.Rated > 500 * count;

    /// <summary>The engine has stopped, and will be lit again.</summary>
    public void Pause() => this = new(count) { Recent = Recent };

    /// <summary>Commands did not arrive, so the interval says nothing of the engine.</summary>
    public void SkipInterval() => isSteady = false;

    /// <summary>Takes in an interval throughout which the engine should have fired. True if it measured the thrust.</summary>
    public bool Measure(T interval, T sensed, T rated)
    {
        bool isQuiet = sensed * 4 < rated;
        silentTime = isQuiet ? silentTime + interval : 0;
        silentDeltaV = isQuiet ? silentDeltaV + rated : 0;

        // The interval in which thrust appears says nothing of its size: the command may have come late.
        bool wasSteady = isSteady;
        isSteady = !(isQuiet && rated > 20 * count);
        if (!wasSteady || !isSteady)
            return false;

        // Older intervals fade, so that a change of thrust shows within seconds. A small engine needs longer, for its few counts.
        T kept = Recent.Rated > 600 * count ? T.Ratio(7, 8) : 1;
        Recent = (Recent.Sensed * kept + sensed, Recent.Rated * kept + rated);
        return true;
    }
}
