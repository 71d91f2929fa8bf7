using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Flight;

/// <summary>Compares sensed thrust with what the engine's maker promised.</summary>
internal sealed class ThrustMonitor<T>(FlightRules rules, Downlink downlink) where T : struct, IScalar<T>
{
    private T count, recentSensed, recentNominal, silentTime, silentDeltaV;
    private bool isSteady;

    /// <summary>Measured thrust over nominal; one until there are enough counts to tell.</summary>
    public T Share => recentNominal > 100 * count ? Scalar.Clamp<T>(recentSensed / recentNominal, T.Ratio(1, 4), 2) : 1;

    /// <summary>The engine has given next to nothing for a while, and for long enough that the counts would show it.</summary>
    public bool IsSilent => silentTime > rules.As<T>(FlightRule.SilentEngineTime) && silentDeltaV > 20 * count;

    public bool IsOffNominal => T.Abs(Share - 1) > rules.As<T>(FlightRule.ThrustAlarm) && recentNominal > 500 * count;

    /// <summary>At any time in this burn.</summary>
    public bool HasBeenOffNominal { get; private set; }

    public void Reset(T accelerometerCount)
    {
        (count, recentSensed, recentNominal, HasBeenOffNominal) = (accelerometerCount, 0, 0, false);
        Pause();
    }

    /// <summary>The engine has stopped, and will be lit again.</summary>
    public void Pause() => (isSteady, silentTime, silentDeltaV) = (false, 0, 0);

    /// <summary>Commands did not arrive, so the interval says nothing of the engine.</summary>
    public void Unsettle() => isSteady = false;

    /// <summary>Takes in an interval throughout which the engine should have fired.</summary>
    public void Note(T interval, T sensed, T nominal)
    {
        if (sensed * 4 < nominal)
        {
            (silentTime, silentDeltaV) = (silentTime + interval, silentDeltaV + nominal);
            if (nominal > 20 * count)
            {
                isSteady = false;
                return;
            }
        }
        else
        {
            (silentTime, silentDeltaV) = (0, 0);
        }

        // The interval in which thrust appears says nothing of its size: the command may have come late.
        if (!isSteady)
        {
            isSteady = true;
            return;
        }

        // Older intervals fade, so that a change of thrust shows within seconds. A small engine needs longer, for its few counts.
        T kept = recentNominal > 600 * count ? T.Ratio(7, 8) : 1;
        (recentSensed, recentNominal) = (recentSensed * kept + sensed, recentNominal * kept + nominal);
        HasBeenOffNominal |= IsOffNominal;
        if (IsOffNominal)
            downlink.Raise(EventCode.ThrustOffNominal, Scalar.Round(Share * 1_000));
    }
}
