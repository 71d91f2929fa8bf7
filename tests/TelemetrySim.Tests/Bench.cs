using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Faults;
using TelemetrySim.Sensors;

namespace TelemetrySim.Tests;

/// <summary>Missions and commands for driving the simulator with no computer.</summary>
internal static class Bench
{
    public static Mission Apollo8 { get; } = MissionFile.Load("apollo8");

    /// <summary>
    /// On the way to the Moon, from NASA's prediction for Artemis II (Artemis_II_OEM_2026_04_02_to_EI_v3.asc).
    /// </summary>
    public static StateVector ArtemisOutbound { get; } = new(
        Epoch.Parse("2026-04-04T03:11:39.109Z"),
        new(-98122.174753281666, -174350.049231114099, -96028.767890740710),
        new(-0.29829773841839, -1.16900235584878, -0.63670720123972));

    /// <summary>Apollo 8's stage far from any body, with no sunlight: all that the accelerometer senses is thrust.</summary>
    public static Mission DeepSpace { get; } = Coast(ArtemisOutbound) with
    {
        FirstVehicle = Apollo8.FirstVehicle with { SunlightArea = default },
        Navigation = Apollo8.Navigation with { LastingErrors = null },
        NumbersCorrections = true,
    };

    public static Duration Seconds(double seconds) => Duration.FromSeconds(seconds);

    /// <summary>The truth starts on the planned state, and every vehicle is as planned.</summary>
    public static Mission Exact(Mission mission) => mission with
    {
        Start = mission.Start with
        {
            Estimate = mission.Start.Estimate with { PositionError = default, VelocityError = default },
        },
        Dispersions = new(0, 0, 0, 0, 0, 0, 0),
    };

    public static Mission Coast(StateVector start, double sunlightArea = 0)
    {
        Mission mission = Exact(MissionFile.Coasting(start));
        Vehicle vehicle = mission.FirstVehicle with { SunlightArea = Quantity<AreaPerMass>.FromSi(sunlightArea) };
        return mission with { FirstVehicle = vehicle };
    }

    public static Mission With(this Mission mission, Func<MissionNavigation, MissionNavigation> change) =>
        mission with { Navigation = change(mission.Navigation) };

    public static Mission With(this Mission mission, SensorChoice sensors) => mission.With(all => all with { Sensors = sensors });

    public static Mission WithLightTime(this Mission mission) =>
        mission.With(all => all with { LastingErrors = Apollo8.Navigation.LastingErrors });

    public static Simulator Simulate(this Mission mission, ulong seed = 1, params Fault[] faults) =>
        new(mission, Ephemeris.BuiltIn, seed, faults);

    public static void Fire(
        this Simulator simulator, double fromS, double toS, Vector3d? direction = null,
        Manoeuvre manoeuvre = Manoeuvre.Injection, EngineKind engine = EngineKind.Main) =>
        simulator.Take(new StatusReport
        {
            Time = simulator.Time,
            Manoeuvre = manoeuvre,
            Command = new(engine, Seconds(fromS), Seconds(toS), (direction ?? new(0, 0, 1)).SiAs<Unitless>()),
        });

    public static Readings RunTo(this Simulator simulator, double seconds) => simulator.ReadAt(Seconds(seconds));

    public static Readings[] Frames(this Simulator simulator, int count, double everyS) =>
        [.. Enumerable.Range(0, count).Select(index => simulator.RunTo(index * everyS))];

    public static StateFix Fix(this Readings readings) => readings.Measurements.OfType<StateFix>().Single();

    public static StationTracking[] Tracking(this Readings readings) => [.. readings.Measurements.OfType<StationTracking>()];

    public static Quantity3<Unitless>? Sighting(this Readings readings, SensorId sensor) =>
        readings.Measurements.OfType<Sighting>().Where(each => each.Sensor == sensor)
            .Select(each => (Quantity3<Unitless>?)each.Direction).SingleOrDefault();

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static double MetresFrom(this StateVector state, StateVector other) =>
        (state.PositionKm - other.PositionKm).Length * 1000;
}
