using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Flights;

/// <summary>Apollo 8 to entry, in worlds that the filter is not told about.</summary>
public class HonestFilterTests
{
    private static readonly FlightSetup Apollo8 = new(Bench.Apollo8, Ephemeris.BuiltIn);

    [Test]
    public void Its_sigmas_are_neither_too_small_nor_far_too_large([Values] ScalarKind scalar)
    {
        FlightResult flight = InProcessFlight.Fly(Apollo8 with { Scalar = scalar, Seed = 3 });
        double sigmas = flight.Navigation.Select(sample => sample.PositionErrorM.Length / sample.PositionSigmaM.Length).Rms();

        AssertArrives(flight, inside: 0.99);
        Assert.That(sigmas, Is.InRange(0.4, 1.1));
        Assert.That(flight.Events.Where(report => report.IsAlarm), Is.Empty);
    }

    /// <summary>A vent of 8e-4 m/s2 raises this orbit by 5 km an hour.</summary>
    [Test]
    public void A_stage_that_is_dropped_unburnt_takes_its_vent_with_it()
    {
        FlightResult flight = Written.Fly(Written.Parked + "[dispersions]\nboil_off = '8e-4 m/s2'" + Written.Tables(
            "step",
            "at = '1 h'; drop = 'stage'; vehicle = { mass = '1 t', thrust = '1 kN', isp = '300 s', sunlight_area = '0 m2/kg' }",
            "at = '10 h'; end = true"));
        StateVector[] states = [.. flight.Ends(FlightOutcome.Complete).Trajectory.SelectMany(segment => segment)];
        double HighestKm(double fromH) => states
            .Where(state => state.Epoch.SecondsSince(states[0].Epoch) / 3_600 - fromH is > 0 and < 2)
            .Max(state => Earth.Orbit(state).ApoapsisRadius + Earth.Orbit(state).PeriapsisRadius) / 2;

        Assert.That(HighestKm(fromH: 8), Is.EqualTo(HighestKm(fromH: 1)).Within(1));
        Assert.That(flight.Alarms(), Is.Empty);
        Assert.That(
            flight.Navigation.Average(sample => sample.InsideThreeSigma), Is.GreaterThan(0.99 * NavigationSample.Components));
    }

    [Test]
    public void It_lives_with_larger_biases_tilt_and_venting_than_the_defaults([Values(1UL, 2UL)] ulong seed)
    {
        Dispersions worse =
            Bench.Apollo8.Dispersions with { StationRangeBiasM = 30, PlatformTiltRadians = 1e-3, VentingMS2 = 8e-4 };
        FlightResult flight =
            InProcessFlight.Fly(Apollo8 with { Mission = Bench.Apollo8 with { Dispersions = worse }, Seed = seed });

        AssertArrives(flight, inside: 0.98);
        Assert.That(flight.Events.Where(report => report.IsAlarm), Is.Empty);
    }

    /// <summary>At the Moon light time is worth a kilometre and 2 m/s, so a slip of a hundredth would show.</summary>
    [Test]
    public void Light_time_leaves_no_residual_where_nothing_else_is_wrong([Values] ScalarKind scalar)
    {
        Mission exact = Bench.Apollo8.UntilPerilune().WithErrorScale(0);
        var session = new FlightSession(new(exact, Ephemeris.BuiltIn) { Scalar = scalar });
        List<FilterReport> reports = [];
        session.StatusReceived += status =>
        {
            if (status is { Phase: Phase.TranslunarCoast, Time.Seconds: > 12 * 3600 and < 68 * 3600, Filter.Accepted: > 0 })
                reports.Add(status.Filter);
        };
        var computer = new Guidance.Core.Flight.GuidanceComputer();
        while (!session.IsOver)
        {
            for (ReadOnlySpan<byte> input = session.NextRequest(); computer.TryStep(ref input, out ReadOnlySpan<byte> reply);)
                session.Receive(reply);
        }

        Assert.That(reports.Select(report => report.PositionResidual.Si).Rms(), Is.LessThan(1));
        Assert.That(reports.Select(report => report.VelocityResidual.Si).Rms(), Is.LessThan(1e-3));
    }

    [TestCase(Sensor.Range, 1, 5000, 20, Description = "out of sight, and for good")]
    [TestCase(Sensor.Range, 0, -300e3, 80, Description = "in lunar orbit")]
    [TestCase(Sensor.Range, 2, 2000, 0, Description = "before it was ever heard")]
    [TestCase(Sensor.RangeRate, 2, 1, 30, Description = "in cruise")]
    public void A_biased_station_is_voted_out(Sensor sensor, int station, double size, double fromH)
    {
        FlightResult flight = FlyBiased(sensor, station, size, fromH);

        AssertArrives(flight, inside: 0.97);
        Assert.That(
            flight.Events.Where(report => report.Code == EventCode.StationVotedOut).Select(report => (SensorId)report.Detail),
            Is.Not.Empty.And.All.EqualTo(SensorIds.Station(station)));
    }

    /// <summary>Just after injection, and on coming out from behind the Moon, the gate is too wide to refuse these.</summary>
    [TestCase(0, 2.6, 0)]
    [TestCase(2, 0.1, 74.8)]
    public void A_biased_rate_that_passes_the_gate_is_found_out_by_the_ranges(int station, double sizeMS, double fromH) =>
        AssertArrives(FlyBiased(Sensor.RangeRate, station, sizeMS, fromH), inside: 0.97);

    [Test]
    public void A_bias_of_every_station_is_told_from_the_state_by_the_motion()
    {
        FlightResult flight = FlyBiased(Sensor.Range, null, 5000, 20);

        AssertArrives(flight, inside: 0.97, periluneKm: 2);
        Assert.That(flight.Events.Select(report => report.Code), Does.Contain(EventCode.FilterDiverged));
    }

    [Test]
    public void A_network_with_more_stations_in_view_than_the_filter_has_room_for_is_honest_too()
    {
        Quantity3<Length>[] ring =
        [
            .. Enumerable.Range(0, 16).Select(index =>
                (Guidance.Ground.Frames.Earth.PlaceKm(0.6 * (index % 3 - 1), index * Math.Tau / 16, 0) * 1000).SiAs<Length>()),
        ];
        Mission mission = Bench.Apollo8.UntilPerilune();
        FlightResult flight =
            InProcessFlight.Fly(new(mission.With(all => all with { Stations = ring }), Ephemeris.BuiltIn));

        AssertArrives(flight, inside: 0.98);
        Assert.That(flight.Events.Where(report => report.IsAlarm), Is.Empty);
    }

    [TestCase("apollo8")]
    [TestCase("artemis2")]
    [TestCase("probe2028")]
    public void In_an_exact_world_each_kind_of_aim_is_met_in_the_B_plane_and_on_time(string name)
    {
        ArrivalMiss miss =
            InProcessFlight.Fly(new(MissionFile.Load(name).UntilPerilune().WithErrorScale(0), Ephemeris.BuiltIn)).ArrivalMiss;

        Assert.That(miss.BPlaneKm, Is.LessThan(0.5));
        Assert.That(miss.LateS, Is.Zero.Within(0.5));
    }

    [Test]
    public void A_pass_that_is_turned_about_its_asymptote_and_late_misses_by_just_that()
    {
        // A hyperbola of eccentricity 2, seen at perilune, whose plane is tilted a milliradian out of the Moon's orbit.
        const double radiusKm = 2000, tilt = 1e-3;
        StateVector moon = Ephemeris.BuiltIn.MoonState(Bench.Apollo8.Epoch);
        Vector3d north = moon.PositionKm.Cross(moon.VelocityKmS).Unit, incoming = moon.PositionKm.Unit;
        Vector3d side = north.Cross(incoming) * Math.Cos(tilt) + north * Math.Sin(tilt);
        var approach = new StateVector(
            moon.Epoch, (incoming / 2 + side * Math.Sqrt(0.75)) * radiusKm,
            (incoming * Math.Sqrt(0.75) - side / 2) * Math.Sqrt(3 * Guidance.Ground.Frames.Moon.GmKm3S2 / radiusKm));
        var target = new PeriluneTarget(Quantity<Length>.FromSi(100e3), Bench.Seconds(-7), AimKind.OrbitPlane, default);

        ArrivalMiss miss = ArrivalMiss.Of(new(moon.Epoch, 100) { Approach = approach }, target, moon.Epoch, Ephemeris.BuiltIn);

        Assert.That(miss.BPlaneKm, Is.EqualTo(Math.Sqrt(3) * radiusKm * tilt).Within(1e-4));
        Assert.That(miss.LateS, Is.EqualTo(7).Within(1e-4));
    }

    private static FlightResult FlyBiased(Sensor sensor, int? station, double size, double fromH) => InProcessFlight.Fly(
        Apollo8 with { Faults = [new BiasedSensor(sensor, new(new(Bench.Seconds(fromH * 3600))), size) { Station = station }] });

    private static void AssertArrives(FlightResult flight, double inside, double periluneKm = 1)
    {
        Assert.That(flight.Outcome, Is.EqualTo(FlightOutcome.Complete), flight.Reason);
        Assert.That(flight.PeriluneErrorKm, Is.Zero.Within(periluneKm));
        Assert.That(flight.EntryAngleErrorDeg ?? 0, Is.Zero.Within(0.05));
        Assert.That(
            flight.Navigation.Average(sample => sample.InsideThreeSigma) / NavigationSample.Components, Is.GreaterThan(inside));
    }
}
