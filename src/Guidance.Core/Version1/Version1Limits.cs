using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Version1;

/// <summary>What a protocol 1 load may hold.</summary>
internal readonly struct Version1Limits(MissionLoad load) : IChecked
{
    private static Limit LunarAltitudes => Limit.Whole(SiUnit.Metre, 0, 50_000_000);

    public void Check(ref LimitCheck check)
    {
        SensorSuite sensors = load.Sensors;
        check.Count(load.SkySegments, 1, SkySegment.MaxCount, nameof(load.SkySegments));
        check.Code(load.End, MissionEnd.Entry, nameof(load.End));
        check.Group(load.Start, nameof(load.Start));
        check.Group(sensors.ProcessNoise, nameof(load.Sensors));
        check.Size(sensors.PositionFixError, Limit.Positive(SiUnit.Metre), "Sensors.PositionFixError");
        check.Size(sensors.VelocityFixError, Limit.Positive(SiUnit.MetrePerSecond), "Sensors.VelocityFixError");
        check.Size(sensors.RangeError, Limit.Positive(SiUnit.Metre), "Sensors.RangeError");
        check.Size(sensors.RangeRateError, Limit.Positive(SiUnit.MetrePerSecond), "Sensors.RangeRateError");
        check.Size(sensors.SightingError, Limit.Positive(SiUnit.Radian), "Sensors.SightingError");
        for (int station = 0; station < SensorSuite.StationCount; station++)
            check.Size(sensors.StationEarthFixed(station), StationLoad.Places, "Sensors.StationEarthFixed");

        if (load.End == MissionEnd.Never)
            CheckUnguided(ref check);
        else
            CheckGuided(ref check);
    }

    private static void Check(in CorrectionTimes times, string name, ref LimitCheck check)
    {
        for (int index = 0; index < CorrectionTimes.Count; index++)
            check.OnWire(
                times[index].Microseconds, Limit.MissionTime with { LeastMillionths = -Limit.MissionTime.MostMillionths }, name);
    }

    private void CheckUnguided(ref LimitCheck check)
    {
        Limit masses = Limit.Positive(SiUnit.Kilogram);
        check.Size(load.InjectionStage.SunlightArea, Vehicle.SunlightAreas, "InjectionStage.SunlightArea");
        check.Size(load.InjectionStage.Mass, masses with { LeastMillionths = 1 - masses.MostMillionths }, "InjectionStage.Mass");
    }

    private void CheckGuided(ref LimitCheck check)
    {
        Duration skyEnd = new(load.SkySegments * SkySegment.Span.Microseconds), tick = new(1);
        check.Group(load.InjectionStage, nameof(load.InjectionStage));
        check.Time(load.EarliestIgnition, nameof(load.EarliestIgnition));
        check.Time(load.LatestIgnition, load.EarliestIgnition, skyEnd - tick, nameof(load.LatestIgnition));
        if (load.Perilune.Arrival is { } arrival)
            check.Time(arrival, load.EarliestIgnition + tick, skyEnd, "Perilune.Arrival");
        check.Size(load.Perilune.Altitude, LunarAltitudes, "Perilune.Altitude");
        check.Code(load.Perilune.Aim, AimKind.InclinationSouth, "Perilune.Aim");
        check.Size(load.Perilune.AimAngle, Limit.Whole(SiUnit.Radian, -4, 4), "Perilune.AimAngle");
        check.Size(load.Entry.Altitude, Limit.Whole(SiUnit.Metre, 0, 10_000_000), "Entry.Altitude");
        check.Size(load.Entry.FlightPathAngle, new(SiUnit.Radian, -1_500_000, 0), "Entry.FlightPathAngle");
        check.Size(load.SmallestCorrection, Limit.Whole(SiUnit.MetrePerSecond, 0, 10_000), nameof(load.SmallestCorrection));
        Check(load.OutboundCorrections, nameof(load.OutboundCorrections), ref check);
        Check(load.ReturnCorrections, nameof(load.ReturnCorrections), ref check);
        if (load.Separation is { } separation)
        {
            check.Time(separation.AfterCutoff, "Separation.AfterCutoff");
            check.Group(separation.Spacecraft, "Separation.Spacecraft");
        }

        check.Count(load.LunarOrbit is null ? 0 : 1, load.End == MissionEnd.LunarOrbit ? 1 : 0, 1, nameof(load.LunarOrbit));
        LunarOrbitTarget stay = load.LunarOrbit.GetValueOrDefault();
        check.Size(stay.ApoluneAltitude, LunarAltitudes, "LunarOrbit.ApoluneAltitude");
        check.Time(stay.Stay, "LunarOrbit.Stay");
        check.Time(stay.ReturnTransfer, "LunarOrbit.ReturnTransfer");
    }
}
