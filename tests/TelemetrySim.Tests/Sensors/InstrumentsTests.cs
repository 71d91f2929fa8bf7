using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using TelemetrySim.Sensors;

namespace TelemetrySim.Tests.Sensors;

public class InstrumentsTests
{
    private static readonly Mission Noiseless = Bench.DeepSpace.With(
        all => all with { MeasurementNoise = all.MeasurementNoise with { Range = default, RangeRate = default } });

    [Test]
    public void A_station_is_heard_above_its_mask_and_measures_the_distance_to_it()
    {
        Simulator simulator = Noiseless.Simulate();
        List<bool> heard = [];
        for (int minute = 0; minute < 1440; minute += 5)
        {
            Quantity<Length>? canberra = simulator.RunTo(minute * 60).Tracking().SingleOrDefault(each => each.Station == 2).Range;
            Axes earth = Earth.Fixed(simulator.State.Epoch);
            Vector3d toCraftM =
                earth.FromIcrf(simulator.State.PositionKm * 1000) - Vector3d.SiOf(Noiseless.Navigation.Stations[2]);
            double elevationDeg = double.RadiansToDegrees(Math.Asin(toCraftM.Unit.Dot(Up(-35.4024, 148.9813))));

            heard.Add(canberra is not null);
            Assert.That(elevationDeg, canberra is null ? Is.LessThan(5.01) : Is.GreaterThan(4.99));
            if (canberra is { } measured)
                Assert.That(measured.Si, Is.EqualTo(toCraftM.Length).Within(2));
        }

        Assert.That(heard, Does.Contain(true).And.Contain(false));
    }

    [Test]
    public void Range_rate_is_the_rate_of_the_range()
    {
        StationTracking[] heard = [.. Noiseless.Simulate().Frames(3, 10).Select(LastHeard)];

        Assert.That(
            heard[1].RangeRate.Value.Si, Is.EqualTo((heard[2].Range.Value.Si - heard[0].Range.Value.Si) / 20).Within(1e-4));
    }

    [Test]
    public void Tracking_has_the_noise_that_the_load_declares()
    {
        var pairs = Bench.DeepSpace.Simulate().Frames(2000, 10).Select(LastHeard)
            .Zip(Noiseless.Simulate().Frames(2000, 10).Select(LastHeard)).ToList();

        Assert.That(
            pairs.Select(pair => pair.First.Range.Value.Si - pair.Second.Range.Value.Si).Rms(), Is.EqualTo(10).Within(6).Percent);
        Assert.That(
            pairs.Select(pair => pair.First.RangeRate.Value.Si - pair.Second.RangeRate.Value.Si).Rms(),
            Is.EqualTo(0.01).Within(6).Percent);
    }

    [Test]
    public void Fixes_have_the_noise_that_the_load_declares()
    {
        Simulator simulator = Bench.DeepSpace.With(new SensorChoice(StateFixes: true, false, false, 0)).Simulate();
        var errors = Enumerable.Range(0, 1000).Select(index => simulator.RunTo(index * 10)).Select(frame => (
            M: (Vector3d.SiOf(frame.Fix().Position.Value) - simulator.World.State.PositionM).Length,
            MS: (Vector3d.SiOf(frame.Fix().Velocity.Value) - simulator.World.State.VelocityMS).Length)).ToList();

        Assert.That(errors.Select(error => error.M).Rms(), Is.EqualTo(100 * Math.Sqrt(3)).Within(5).Percent);
        Assert.That(errors.Select(error => error.MS).Rms(), Is.EqualTo(0.1 * Math.Sqrt(3)).Within(5).Percent);
    }

    [Test]
    public void Sightings_are_unit_vectors_with_noise_on_two_axes()
    {
        Simulator simulator = Bench.DeepSpace.With(new SensorChoice(false, false, Sightings: true, 0)).Simulate();
        var sights = Enumerable.Range(0, 1000).Select(index => simulator.RunTo(index * 10))
            .Select(frame => frame.Sighting(SensorId.EarthSighting).Value)
            .Select(seen => (Seen: Vector3d.SiOf(seen), True: -simulator.State.PositionKm.Unit))
            .ToList();

        Assert.That(sights.Select(sight => sight.Seen.Length), Is.All.EqualTo(1).Within(1e-12));
        Assert.That(
            sights.Select(sight => (sight.Seen - sight.True).Length).Rms(),
            Is.EqualTo(1e-4 * Math.Sqrt(2)).Within(5).Percent);
    }

    [TestCase(1.005, true)]
    [TestCase(0.995, false)]
    public void Behind_the_Moon_only_the_Moon_is_seen(double shareOfMoonDistance, bool behind)
    {
        StateVector moon = Ephemeris.BuiltIn.MoonState(Bench.ArtemisOutbound.Epoch);
        Readings frame = Bench.Coast(moon with { PositionKm = moon.PositionKm * shareOfMoonDistance }).Simulate().RunTo(0);

        Assert.That(frame.Tracking(), behind ? Is.Empty : Is.Not.Empty);
        Assert.That(frame.Sighting(SensorId.EarthSighting), Is.Null);
        Assert.That(frame.Sighting(SensorId.MoonSighting), behind ? Is.Not.Null : Is.Null);
    }

    [Test]
    public void The_Earth_hides_the_Moon_for_part_of_a_parking_orbit()
    {
        Readings[] frames =
            Bench.Apollo8.With(new SensorChoice(false, false, Sightings: true, 0)).Simulate().Frames(88, 60);

        Assert.That(frames.Count(frame => frame.Sighting(SensorId.MoonSighting) is null), Is.InRange(30, 42));
    }

    [Test]
    public void Dense_frames_carry_a_measurement_every_ten_seconds() =>
        Assert.That(
            Bench.DeepSpace.Simulate().Frames(600, 0.1).Select(frame => frame.Tracking()),
            Has.Exactly(6).Not.Empty);

    [Test]
    public void The_accelerometer_counts_sensed_velocity_with_its_bias_and_scale_error()
    {
        var readings = Enumerable.Range(0, 400).Select(seed =>
        {
            Simulator simulator = Bench.DeepSpace.Simulate((ulong)seed);
            long coasting = simulator.RunTo(1000).Frame.Counts.Z;
            simulator.Fire(1000, 1200);
            double burningMS = (simulator.RunTo(2000).Frame.Counts.Z - 2 * coasting) * 1e-3;
            return (BiasMS2: coasting * 1e-3 / 1000, Scale: burningMS / simulator.World.State.SensedMS.Z - 1);
        }).ToList();

        Assert.That(readings.Select(reading => reading.BiasMS2).Rms(), Is.EqualTo(5e-5).Within(12).Percent);
        Assert.That(readings.Select(reading => reading.Scale).Rms(), Is.EqualTo(150e-6).Within(12).Percent);
    }

    [Test]
    public void A_frame_asked_for_again_is_the_same_and_an_earlier_one_is_refused()
    {
        Simulator simulator = Bench.DeepSpace.Simulate();
        Readings first = simulator.RunTo(5);

        Assert.That(simulator.ReadAt(new Duration(5_000_000)), Is.EqualTo(first));
        Assert.Throws<ArgumentOutOfRangeException>(() => simulator.RunTo(4));
    }

    private static StationTracking LastHeard(Readings frame) => frame.Tracking()[^1];

    private static Vector3d Up(double latitudeDeg, double longitudeDeg)
    {
        (double latitude, double longitude) = (double.DegreesToRadians(latitudeDeg), double.DegreesToRadians(longitudeDeg));
        return new(Math.Cos(latitude) * Math.Cos(longitude), Math.Cos(latitude) * Math.Sin(longitude), Math.Sin(latitude));
    }
}
