using Guidance.Core.Messages;
using Guidance.Ground;
using TelemetrySim.Flights;

namespace TelemetrySim.Tests.Plans;

/// <summary>A small craft in a transfer orbit whose perigee is in the air.</summary>
public class LowPerigeeTests
{
    private const string Start = """
        [start]
        epoch = "2028-03-01T00:00:00Z"
        perigee_altitude = "135 km"
        apogee_altitude = "30000 km"
        inclination = "20 deg"
        true_anomaly = "170 deg"
        [vehicle]
        mass = "30 kg"
        dry_mass = "15 kg"
        thrust = "20 N"
        isp = "220 s"
        sunlight_area = "0.02 m2/kg"
        [dispersions]
        venting = "0 m/s2"

        """;

    private const string End = "at = '40 h'; after = 'start'; end = true";

    [Test]
    public void A_trim_does_not_switch_the_air_off()
    {
        static double LossKm(string trimAt) => 30_000 - LastApogeeKm(
            Written.Fly(Start + Written.Tables("step", $"at = '{trimAt}'; goal = {{ delta_v_normal = '0.1 m/s' }}", End))
                .Ends(FlightOutcome.Complete));

        Assert.That(LossKm("10 min"), Is.GreaterThan(150).And.EqualTo(LossKm("39 h")).Within(3).Percent);
    }

    [Test]
    public void The_air_raises_no_alarm_and_leaves_the_filter_honest(
        [Values("fixes", "tracking")] string sensor, [Values] ScalarKind scalar)
    {
        string text = Start + $"[navigation]\nsensors = ['{sensor}']"
            + Written.Tables("step", "at = 'perigee'; goal = { apogee_altitude = '32000 km' }", End);
        FlightResult[] flights = [.. Enumerable.Range(1, 4).Select(
            seed => InProcessFlight.Fly(Written.Setup(text) with { Scalar = scalar, Seed = (ulong)seed }))];

        Assert.That(flights.SelectMany(flight => flight.Ends(FlightOutcome.Complete).Alarms()), Is.Empty);
        Assert.That(
            flights.SelectMany(flight => flight.Navigation).Average(sample => sample.InsideThreeSigma),
            Is.GreaterThan(0.99 * NavigationSample.Components));
    }

    /// <summary>The second half of the pass takes some 40 km off the apogee.</summary>
    [Test]
    public void An_apogee_is_aimed_at_through_the_air([Values] ScalarKind scalar)
    {
        string text = Start + "density = '0 %'\nsunlight = '0 %'" + Written.Tables(
            "step", "at = 'perigee'; goal = { apogee_altitude = '32000 km' }", "at = '6 h'; end = true");
        FlightResult flight = InProcessFlight.Fly(Written.Setup(text) with { Scalar = scalar }).Ends(FlightOutcome.Complete);

        Assert.That(LastApogeeKm(flight), Is.EqualTo(32_000).Within(5));
    }

    /// <summary>The top of the parabola that the path follows just before it.</summary>
    private static double LastApogeeKm(FlightResult flight)
    {
        StateVector high = flight.Trajectory.SelectMany(segment => segment).Last(state => ClimbKmS(state) is > 0 and < 0.5
            && state.PositionKm.Length > 30_000);
        double radiusKm = high.PositionKm.Length, climbKmS = ClimbKmS(high);
        double levelKmS = high.VelocityKmS.Cross(high.PositionKm.Unit).Length;
        double fallKmS2 = (398_600.44 / radiusKm - levelKmS * levelKmS) / radiusKm;
        return radiusKm + climbKmS * climbKmS / (2 * fallKmS2) - 6378.137;
    }

    private static double ClimbKmS(StateVector state) => state.VelocityKmS.Dot(state.PositionKm.Unit);
}
