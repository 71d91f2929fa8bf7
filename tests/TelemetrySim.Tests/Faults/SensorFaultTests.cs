using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Ground;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Sensors;

namespace TelemetrySim.Tests.Faults;

/// <summary>Each fault is measured against the same seed without it, which shows too that it leaves the noise alone.</summary>
public class SensorFaultTests
{
    private const int Frames = 30;

    /// <summary>Frames 10 to 19.</summary>
    private static readonly FaultWindow Window = new(new(Bench.Seconds(1000)), Bench.Seconds(1000));

    private static readonly Sensor[] Measuring =
        [Sensor.PositionFix, Sensor.VelocityFix, Sensor.Range, Sensor.RangeRate, Sensor.Sighting];

    [Test]
    public void A_stuck_sensor_repeats_its_last_reading([Values] Sensor sensor)
    {
        Vector3d[] readings = Read(sensor, new StuckSensor(sensor, Window));

        Assert.That(readings[10..20], Is.All.EqualTo(readings[9]));
        Assert.That(readings[20], Is.Not.EqualTo(readings[9]));
    }

    [Test]
    public void A_biased_sensor_is_off_by_its_size_within_the_window([ValueSource(nameof(Measuring))] Sensor sensor) =>
        Assert.That(Errors(sensor, new BiasedSensor(sensor, Window, 0.01)), Is.EqualTo(InWindow(0.01)).Within(1e-6));

    [Test]
    public void A_biased_accelerometer_keeps_what_it_has_miscounted()
    {
        double[] errorsMS = Errors(Sensor.Accelerometer, new BiasedSensor(Sensor.Accelerometer, Window, 0.01));

        Assert.That(new[] { errorsMS[10], errorsMS[15], errorsMS[29] }, Is.EqualTo(new[] { 0.0, 5, 10 }).Within(0.002));
    }

    [Test]
    public void A_wild_sensor_is_off_by_its_size_within_the_window([Values] Sensor sensor) =>
        Assert.That(Errors(sensor, new WildSensor(sensor, Window, 0.1)), Is.EqualTo(InWindow(0.1)).Within(0.002));

    [Test]
    public void Only_its_share_of_readings_is_wild() =>
        Assert.That(
            Errors(Sensor.Range, new WildSensor(Sensor.Range, default, 1000, Share: 0.3)).Count(error => error > 0),
            Is.InRange(3, 16));

    [Test]
    public void A_fault_of_another_station_changes_nothing() =>
        Assert.That(Errors(Sensor.Range, new BiasedSensor(Sensor.Range, Window, 1000) { Station = 1 }), Is.All.Zero);

    [Test]
    public void In_an_outage_sightings_take_the_place_of_tracking()
    {
        Readings[] frames = Bench.DeepSpace.Simulate(1, new TrackingOutage(Window)).Frames(Frames, 100);

        Assert.That(
            frames.Select(frame => frame.Tracking() is [] ? 1 : 0),
            Is.EqualTo(InWindow(1)));
        Assert.That(
            frames.Select(frame => frame.Measurements is [Sighting, Sighting] ? 1 : 0),
            Is.EqualTo(InWindow(1)));
    }

    [Test]
    public void A_moment_follows_the_announced_ignition_until_the_first_command_fixes_it()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        var moment = new Moment(Bench.Seconds(-5), Manoeuvre.Injection);
        Assert.That(simulator.TimeOf(moment), Is.Null);

        simulator.Take(new StatusReport { Manoeuvre = Manoeuvre.Injection, NextIgnitionAt = Bench.Seconds(100) });
        Assert.That(simulator.TimeOf(moment), Is.EqualTo(Bench.Seconds(95)));

        simulator.Fire(102, 104);
        simulator.Fire(200, 202);
        Assert.That(simulator.TimeOf(moment), Is.EqualTo(Bench.Seconds(97)));
    }

    private static double[] InWindow(double size) =>
        [.. Enumerable.Range(0, Frames).Select(frame => frame is >= 10 and < 20 ? size : 0)];

    private static double[] Errors(Sensor sensor, Fault fault) =>
        [.. Read(sensor, fault).Zip(Read(sensor), (faulty, sound) => (faulty - sound).Length)];

    private static Vector3d[] Read(Sensor sensor, params Fault[] faults)
    {
        // With the mask at the nadir every station hears.
        var choice = new SensorChoice(sensor != Sensor.Sighting, sensor != Sensor.Sighting, true, -Math.PI / 2);
        Readings[] frames = Bench.DeepSpace.With(choice).Simulate(1, faults).Frames(Frames, 100);
        return [.. frames.Select(frame => sensor switch
        {
            Sensor.Accelerometer => new Vector3d(frame.Frame.Counts.X, frame.Frame.Counts.Y, frame.Frame.Counts.Z) * 1e-3,
            Sensor.PositionFix => Vector3d.SiOf(frame.Fix().Position.Value),
            Sensor.VelocityFix => Vector3d.SiOf(frame.Fix().Velocity.Value),
            Sensor.Range => new(frame.Tracking()[0].Range.Value.Si, 0, 0),
            Sensor.RangeRate => new(frame.Tracking()[0].RangeRate.Value.Si, 0, 0),
            _ => Vector3d.SiOf(frame.Sighting(SensorId.MoonSighting).Value),
        })];
    }
}
