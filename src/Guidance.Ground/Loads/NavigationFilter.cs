using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Loads;

/// <summary>The filter's state, and one sigma of its error along each ICRF axis.</summary>
/// <param name="Report">What the filter made of the latest measurements.</param>
public sealed record NavigationEstimate(
    StateVector State, Vector3d PositionSigmaM, Vector3d VelocitySigmaMS, FilterReport Report);

/// <summary>The flight computer's own filter, for a coasting craft and measurements of your own.</summary>
public sealed class NavigationFilter
{
    private readonly LoadedComputer computer;
    private readonly Epoch start;

    /// <param name="start">The best known state at the beginning.</param>
    /// <param name="span">How long after that the measurements end: at most 94 days.</param>
    /// <param name="stationsEarthFixedKm">Where the stations that tracking names by their index stand.</param>
    /// <exception cref="InputException">A value is out of the computer's range, or the span outside the ephemeris.</exception>
    public NavigationFilter(
        StateVector start, double positionSigmaM, double velocitySigmaMS, Duration span,
        IEnumerable<Vector3d>? stationsEarthFixedKm = null, ScalarKind scalar = ScalarKind.Float64, Ephemeris? ephemeris = null)
    {
        FlightPlan plan = MissionFile.Coasting(start, positionSigmaM, velocitySigmaMS, stationsEarthFixedKm).Compile();
        computer = new(Upload.Covering(plan, span, ephemeris ?? Ephemeris.BuiltIn), scalar);
        this.start = start.Epoch;
    }

    /// <summary>Brings the state on to a time after the start, and takes in what was measured then.</summary>
    /// <param name="measurements">Any of the core's measurement messages, each of that very time.</param>
    /// <exception cref="InputException">The time is before the last one, or past the span.</exception>
    public NavigationEstimate Update(Duration time, params IEnumerable<object> measurements)
    {
        // The filter predicts only so far in one cycle.
        while (computer.Status is not { } last || last.NextFrameAt < time)
        {
            if (computer.Status is null && time.Microseconds <= 0)
                break;
            computer.Require(new CycleFrame(computer.Status?.NextFrameAt ?? default, default));
        }

        computer.Require([.. measurements, new CycleFrame(time, default)]);
        StatusReport status = computer.Status!.Value;
        return status.Phase == Phase.Safe
            ? throw new InputException($"the filter has no state at {start + time}: {status.Alarm}")
            : new(
                StateVector.Of(start + time, status.Position, status.Velocity),
                Vector3d.SiOf(status.PositionError), Vector3d.SiOf(status.VelocityError), status.Filter);
    }
}
