using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;

namespace TelemetrySim.Tests.Sensors;

/// <summary>Each error of the sensors that does not average out, alone in an exact world.</summary>
public class LastingErrorTests
{
    private const double LightMS = 299_792_458;

    private static readonly Mission Exact = Bench.DeepSpace.With(all => all with
    {
        MeasurementNoise = all.MeasurementNoise with { Range = default, RangeRate = default },
        ProcessNoise = all.ProcessNoise with { AccelerometerBias = default, AccelerometerScaleError = default },
    });

    private static readonly IEnumerable<ulong> Seeds = Enumerable.Range(0, 300).Select(seed => (ulong)seed);

    [Test]
    public void With_light_time_a_range_is_half_the_round_trip_of_a_signal_that_has_just_come_back()
    {
        Simulator simulator = Exact.WithLightTime().Simulate();
        StationTracking heard = Heard(simulator, 1000);
        Vector3d placeM = Vector3d.SiOf(Exact.Navigation.Stations[heard.Station]);
        Vector3d DishM(double seconds) => Earth.Fixed(Exact.Epoch.AddSeconds(seconds)).ToIcrf(placeM);

        // The craft is flown afresh to the moment of the echo, where the simulator only looks back along its path.
        double oneWayS = heard.Range.Value.Si / LightMS;
        Simulator again = Exact.Simulate();
        again.RunTo(1000 - oneWayS);
        Vector3d craftM = again.State.PositionKm * 1000;
        double roundTripM = (craftM - DishM(1000)).Length + (craftM - DishM(1000 - 2 * oneWayS)).Length;

        Assert.That(heard.Range.Value.Si, Is.EqualTo(roundTripM / 2).Within(2));
        Assert.That(Heard(Exact.Simulate(), 1000).Range.Value.Si - heard.Range.Value.Si, Is.GreaterThan(500));
    }

    [Test]
    public void With_light_time_the_rate_is_still_that_of_the_range()
    {
        Simulator simulator = Exact.WithLightTime().Simulate();
        StationTracking[] heard = [.. new[] { 1000, 1010, 1020 }.Select(seconds => Heard(simulator, seconds))];

        Assert.That(
            heard[1].RangeRate.Value.Si, Is.EqualTo((heard[2].Range.Value.Si - heard[0].Range.Value.Si) / 20).Within(1e-4));
    }

    [Test]
    public void A_stations_bias_and_place_move_its_ranges_by_their_size_times_the_scale([Values(1, 2)] double scale)
    {
        Mission biased = With(Exact.Dispersions with { StationRangeBiasM = 20, Scale = scale });
        Mission misplaced = With(Exact.Dispersions with { StationPositionM = 30, Scale = scale });

        Assert.That(RangeErrorsM(biased, 0).Rms(), Is.EqualTo(20 * scale).Within(12).Percent);
        Assert.That(RangeErrorsM(biased, 900), Is.EqualTo(RangeErrorsM(biased, 0)).Within(1e-3));
        Assert.That(RangeErrorsM(misplaced, 0).Rms(), Is.EqualTo(30 * scale).Within(12).Percent);
    }

    [Test]
    public void A_clock_that_is_out_moves_a_range_by_its_rate()
    {
        double rateMS = Heard(Exact.Simulate(), 0).RangeRate.Value.Si, laterMS = Heard(Exact.Simulate(), 900).RangeRate.Value.Si;

        Assert.That(
            RangeErrorsM(With(Exact.Dispersions with { ClockOffsetS = 0.01 }), 0).Rms(),
            Is.EqualTo(0.01 * rateMS).Within(12).Percent);
        Assert.That(
            RangeErrorsM(With(Exact.Dispersions with { ClockDriftShare = 1e-7 }), 900).Rms(),
            Is.EqualTo(9e-5 * laterMS).Within(12).Percent);
    }

    [TestCase(1e-3, 0, 100, 1e-3)]
    [TestCase(0, 1e-6, 2995, 3e-3)]
    [TestCase(0, 1e-6, 4595, 1e-3, Description = "aligned again on the hour")]
    public void The_platform_turns_the_counts_by_its_tilt_and_its_drift(double tilt, double drift, double atS, double expected)
    {
        Mission mission = With(Exact.Dispersions with { PlatformTiltRadians = tilt, PlatformDriftRadiansPerS = drift });
        IEnumerable<double> turns = Seeds.Select(seed =>
        {
            Simulator simulator = mission.Simulate(seed);
            simulator.RunTo(atS);
            simulator.Fire(atS, atS + 10);
            AccelerometerCounts counts = simulator.RunTo(atS + 10).Frame.Counts;
            return (double)counts.X / counts.Z;
        });

        Assert.That(turns.Rms(), Is.EqualTo(expected).Within(12).Percent);
    }

    [Test]
    public void A_sensor_may_be_worse_than_the_load_says()
    {
        Mission noisy = With(Exact.Dispersions with { Sensors = new() { RangeM = 50 } });

        Assert.That(RangeErrorsM(noisy, 0).Rms(), Is.EqualTo(50).Within(12).Percent);
        Assert.That(Heard(noisy.Simulate(), 0).RangeError, Is.EqualTo(Exact.Navigation.MeasurementNoise.Range));
    }

    private static Mission With(Dispersions dispersions) => Exact with { Dispersions = dispersions };

    private static StationTracking Heard(Simulator simulator, double seconds) =>
        simulator.ReadAt(Bench.Seconds(seconds)).Measurements.OfType<StationTracking>().Last();

    private static double[] RangeErrorsM(Mission mission, double seconds)
    {
        double exactM = Heard(Exact.Simulate(), seconds).Range.Value.Si;
        return [.. Seeds.Select(seed => Heard(mission.Simulate(seed), seconds).Range.Value.Si - exactM)];
    }
}
