using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using TelemetrySim.Faults;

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

    /// <summary>Apollo 8's vehicles far from any body, with no sunlight: all that the accelerometer senses is thrust.</summary>
    public static Mission DeepSpace { get; } = Exact(Apollo8 with
    {
        Plan = Coast(ArtemisOutbound).Plan with
        {
            InjectionStage = Apollo8.Plan.InjectionStage with { SunlightArea = default },
            Separation = Apollo8.Plan.Separation,
        },
    });

    public static Duration Seconds(double seconds) => Duration.FromSeconds(seconds);

    /// <summary>The truth starts on the planned state, and every vehicle is as planned.</summary>
    public static Mission Exact(Mission mission) => mission with
    {
        Plan = mission.Plan with { Start = mission.Plan.Start with { PositionError = default, VelocityError = default } },
        Dispersions = new(0, 0, 0, 0, 0, 0, 0),
    };

    public static Mission Coast(StateVector start, double sunlightArea = 0)
    {
        Mission mission = Exact(MissionFile.Coasting(start));
        Vehicle vehicle = mission.Plan.InjectionStage with { SunlightArea = Quantity<AreaPerMass>.FromSi(sunlightArea) };
        return mission with { Plan = mission.Plan with { InjectionStage = vehicle } };
    }

    public static Mission With(this Mission mission, Func<SensorSuite, SensorSuite> change) =>
        mission with { Plan = mission.Plan with { Sensors = change(mission.Plan.Sensors) } };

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

    public static SensorFrame RunTo(this Simulator simulator, double seconds) => simulator.FrameAt(Seconds(seconds));

    public static SensorFrame[] Frames(this Simulator simulator, int count, double everyS) =>
        [.. Enumerable.Range(0, count).Select(index => simulator.RunTo(index * everyS))];

    public static double Rms(this IEnumerable<double> values) => Math.Sqrt(values.Average(value => value * value));

    public static double MetresFrom(this StateVector state, StateVector other) =>
        (state.PositionKm - other.PositionKm).Length * 1000;
}
