using Guidance.Core.Messages;
using Guidance.Core.Navigation;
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

/// <summary>The flight computer's own filter, for a craft that it only watches and measurements of your own.</summary>
public sealed class NavigationFilter
{
    private readonly LoadedComputer computer;
    private readonly Epoch start;
    private readonly Accelerometer? accelerometer;
    private readonly CycleFeed cycles;
    private Epoch? sensedUntil;

    /// <param name="start">The best known state at the beginning.</param>
    /// <param name="span">How long after that the measurements end: at most 94 days.</param>
    /// <param name="stationsEarthFixedKm">Where the stations that tracking names by their index stand.</param>
    /// <param name="accelerometer">Lets the updates take <see cref="SensedDeltaV"/>, and so follow a burn.</param>
    /// <exception cref="InputException">A value is out of the computer's range, or the span outside the ephemeris.</exception>
    public NavigationFilter(
        StateVector start, double positionSigmaM, double velocitySigmaMS, Duration span,
        IEnumerable<Vector3d>? stationsEarthFixedKm = null, ScalarKind scalar = ScalarKind.Float64, Ephemeris? ephemeris = null,
        Accelerometer? accelerometer = null)
    {
        FlightPlan plan = MissionFile.Coasting(start, positionSigmaM, velocitySigmaMS, stationsEarthFixedKm).Compile();
        computer = new(Upload.Covering(accelerometer?.FitTo(plan) ?? plan, span, ephemeris ?? Ephemeris.BuiltIn), scalar);
        this.start = start.Epoch;
        this.accelerometer = accelerometer;
        cycles = new(start.Epoch, accelerometer);
    }

    /// <summary>
    /// Brings the state on to a time after the start, taking in each measurement at its own time on the way. Every scalar in
    /// them is counted in the report, as accepted or as rejected.
    /// </summary>
    /// <param name="measurements">
    /// The core's measurement messages, later than the last update and no later than this one; and any <see cref="SensedDeltaV"/>
    /// from the last update on.
    /// </param>
    /// <exception cref="InputException">
    /// The time is past the span. Or it is before the last one, or a measurement cannot be taken: then nothing has changed.
    /// </exception>
    public NavigationEstimate Update(Duration time, params IEnumerable<object> measurements)
    {
        ILookup<bool, object> byInertial = measurements.ToLookup(measurement => measurement is SensedDeltaV);
        Reading[] readings = [.. byInertial[false].Select(Reading.Of)];
        SensedDeltaV[] sensed = [.. byInertial[true].Cast<SensedDeltaV>().OrderBy(reading => reading.Start)];
        Check(time, readings);
        Check(sensed);
        foreach (SensedDeltaV reading in sensed)
        {
            cycles.Add(reading);
            sensedUntil = reading.End;
        }

        FilterReport report = default;
        foreach (var frame in readings.OrderBy(reading => reading.Time.Microseconds).GroupBy(reading => reading.Time))
            report = Sum(report, FlyTo(frame.Key, frame).Filter, frame.Sum(reading => reading.Scalars));

        StatusReport status = FlyTo(time, []);
        return new(
            new(start + time, Vector3d.SiOf(status.Position) / 1000, Vector3d.SiOf(status.Velocity) / 1000),
            Vector3d.SiOf(status.PositionError), Vector3d.SiOf(status.VelocityError), report);
    }

    /// <summary>What the computer left out unseen is rejected too: a stuck reading, or one with no error or no station.</summary>
    private static FilterReport Sum(FilterReport before, FilterReport frame, int scalars) => new(
        (byte)(before.Accepted + frame.Accepted), (byte)(before.Rejected + scalars - frame.Accepted),
        before.Widened || frame.Widened,
        new(Math.Max(before.PositionResidual.Bits, frame.PositionResidual.Bits)),
        new(Math.Max(before.VelocityResidual.Bits, frame.VelocityResidual.Bits)),
        new(before.VelocityUpdate.Bits + frame.VelocityUpdate.Bits));

    private void Check(Duration time, Reading[] readings)
    {
        Duration? last = computer.Status?.Time;
        if (time < (last ?? default))
            throw new InputException($"the filter is at {last ?? default}, and cannot go back to {time}");
        if (readings.Sum(reading => reading.Scalars) > byte.MaxValue)
            throw new InputException($"a report counts up to {byte.MaxValue} scalar measurements; give these in several updates");

        HashSet<(Type, SensorId, Duration)> seen = [];
        foreach ((object message, Duration at, SensorId sensor, int scalars) in readings)
        {
            string? fault = scalars == 0 ? "measures nothing"
                : at > time ? $"is later than the update, at {time}"
                : at.Microseconds < 0 ? "is before the start"
                : at <= last ? $"comes too late, since the filter has been updated to {last}; give it with that update or before"
                : !seen.Add((message.GetType(), sensor, at)) ? "is the second from its sensor at that time; combine the two"
                : null;
            if (fault is not null)
                throw new InputException($"the {message.GetType().Name} at {at} {fault}");
        }
    }

    private void Check(SensedDeltaV[] sensed)
    {
        Epoch? previousEnd = sensedUntil;
        foreach (SensedDeltaV reading in sensed)
        {
            string? fault = accelerometer is null ? "needs a filter that was made with an Accelerometer"
                : reading.End <= reading.Start ? "does not end after it starts"
                : !(reading.MeanAccelerationMS2.Length <= accelerometer.RangeMS2) ? "is beyond the accelerometer's RangeMS2"
                : reading.Start < previousEnd ? "overlaps the one before"
                : reading.Start - start < computer.Status?.Time ? "comes too late, since the filter has been updated past then"
                : null;
            if (fault is not null)
                throw new InputException($"the SensedDeltaV from {reading.Start} {fault}");
            previousEnd = reading.End;
        }
    }

    private StatusReport FlyTo(Duration time, IEnumerable<Reading> readings)
    {
        // The filter predicts only so far in one cycle.
        while (cycles.NextBy(computer.Status?.NextFrameAt ?? default) is var next && next < time)
            computer.Require(cycles.Close(next));

        computer.Require([.. readings.Select(reading => reading.Message), .. cycles.Close(time)]);
        StatusReport status = computer.Status!.Value;
        return status.Phase == Phase.Safe
            ? throw new InputException($"the filter has no state at {start + time}: {status.Alarm}")
            : status;
    }

    /// <param name="Scalars">How many numbers it measures.</param>
    private sealed record Reading(object Message, Duration Time, SensorId Sensor, int Scalars)
    {
        public static Reading Of(object? message) => message switch
        {
            StateFix fix => Of(fix, 3 * Count(fix.Position, fix.Velocity)),
            StationTracking tracking => Of(tracking, Count(tracking.Range, tracking.RangeRate)),
            Sighting sighting => Of(sighting, 2),
            StationAngles angles => Of(angles, 2),
            OneWayDoppler doppler => Of(doppler, 1),
            CycleFrame or AccelerometerCounts => throw new InputException(
                "the filter takes no accelerometer counts; give it an Accelerometer, and the readings as SensedDeltaV"),
            _ => throw new InputException($"{message?.GetType().Name ?? "null"} is not a measurement that the filter takes"),
        };

        private static Reading Of<T>(T measurement, int scalars) where T : struct, IMeasurement<T> =>
            new(measurement, measurement.Time, measurement.Sensor, scalars);

        private static int Count(object? first, object? second) => (first is null ? 0 : 1) + (second is null ? 0 : 1);
    }
}
