using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>
/// What the computer will take. The ground checks a mission in more detail and explains; this keeps whatever else arrives
/// from being flown. It judges in fixed point, so both scalars take the same loads.
/// </summary>
internal static class LoadLimits
{
    /// <summary>The square of a greater distance would not fit.</summary>
    private static Fixed64 Farthest => 170;

    public static bool Allow(Duration time) => time.Microseconds >= 0 && time <= Duration.FromMilliseconds(365 * 86_400_000L);

    public static bool Allow(in MissionLoad load) =>
        load.SkySegments is > 0 and <= SkySegment.MaxCount && load.End <= MissionEnd.Entry
        && Within(load.Start.Position, Fixed64.Ratio(6, 10), Farthest) && Within(load.Start.Velocity, 0, 5)
        && Within(load.Start.PositionError, 0, 10) && Within(load.Start.VelocityError, 0, 1)
        && Allow(load.Sensors) && Within(load.InjectionStage.SunlightArea, 0, 1_000)
        && (load.End == MissionEnd.Never ? load.InjectionStage.Mass.IsValid : AllowGuided(load));

    public static bool Allow(in SkySegment segment) =>
        Within(segment.Moon0, 30, 45) && Within(segment.Sun0, Fixed64.Ratio(9, 10), Fixed64.Ratio(11, 10))
        && IsUnit(segment.EarthPole) && IsUnit(segment.Greenwich) && IsUnit(segment.MoonPole);

    private static bool AllowGuided(in MissionLoad load)
    {
        var skyEnd = new Duration(load.SkySegments * SkySegment.Span.Microseconds);
        PeriluneTarget perilune = load.Perilune;
        return Allow(load.InjectionStage) && Allow(load.EarliestIgnition)
            && load.EarliestIgnition <= load.LatestIgnition && load.LatestIgnition < skyEnd
            && (perilune.Arrival is not { } arrival || (arrival > load.EarliestIgnition && arrival <= skyEnd))
            && Within(perilune.Altitude, 0, 5) && perilune.Aim <= AimKind.InclinationSouth && Within(perilune.AimAngle, -4, 4)
            && Within(load.Entry.Altitude, 0, 1) && Within(load.Entry.FlightPathAngle, Fixed64.Ratio(-3, 2), 0)
            && Within(load.SmallestCorrection, 0, 1) && Allow(load.OutboundCorrections) && Allow(load.ReturnCorrections)
            && (load.Separation is not { } separation || (Allow(separation.AfterCutoff) && Allow(separation.Spacecraft)))
            && (load.LunarOrbit is { } stay
                ? Within(stay.ApoluneAltitude, 0, 5) && Allow(stay.Stay) && Allow(stay.ReturnTransfer)
                : load.End != MissionEnd.LunarOrbit);
    }

    private static bool Allow(in CorrectionTimes times)
    {
        for (int index = 0; index < CorrectionTimes.Count; index++)
        {
            if (!Allow(times[index]) && !Allow(default(Duration) - times[index]))
                return false;
        }

        return true;
    }

    private static bool Allow(in Vehicle vehicle) =>
        vehicle.DryMass.Bits > 0 && vehicle.Mass.Bits >= vehicle.DryMass.Bits
        && Allow(vehicle.Main) && Allow(vehicle.Thrusters) && Within(vehicle.SunlightArea, 0, 1_000);

    private static bool Allow(in Engine engine) =>
        engine.Thrust.Bits > 0 && engine.ExhaustSpeed.Bits > 0 && Allow(engine.TailOff);

    private static bool Allow(in SensorSuite sensors) =>
        sensors.PositionFixError.Bits > 0 && sensors.VelocityFixError.Bits > 0 && sensors.RangeError.Bits > 0
        && sensors.RangeRateError.Bits > 0 && sensors.SightingError.Bits > 0
        && sensors.AccelerometerCount.Bits > 0 && Within(sensors.AccelerometerCount, 0, Fixed64.Ratio(1, 100))
        && Within(sensors.AccelerometerBias, 0, 1) && Within(sensors.AccelerometerScaleError, 0, 1)
        && Within(sensors.ParkingDisturbance, 0, 1) && Within(sensors.CruiseDisturbance, 0, 1)
        && Within(sensors.Station0EarthFixed, 0, 1) && Within(sensors.Station1EarthFixed, 0, 1)
        && Within(sensors.Station2EarthFixed, 0, 1);

    private static bool IsUnit(Quantity3<Unitless> axis) => Within(axis, Fixed64.Ratio(999, 1_000), Fixed64.Ratio(1_001, 1_000));

    private static bool Within<TDimension>(Quantity<TDimension> value, Fixed64 least, Fixed64 most)
        where TDimension : struct, IDimension =>
        value.As<Fixed64>() >= least && value.As<Fixed64>() <= most;

    private static bool Within<TDimension>(Quantity3<TDimension> value, Fixed64 least, Fixed64 most)
        where TDimension : struct, IDimension =>
        Within(Quantity<TDimension>.Of(value.As<Fixed64>().Length()), least, most);
}
