using Guidance.Core.Messages;
using TelemetrySim.Flights;
using TelemetrySim.Planning;
using TelemetrySim.Tests.Plans;

namespace TelemetrySim.Tests.Missions;

[Parallelizable(ParallelScope.Children)]
public class UserLaunchTests
{
    [TestCase(2, ScalarKind.Fixed64)]
    [TestCase(6, ScalarKind.Float64)]
    [TestCase(181, ScalarKind.Float64)]
    public void What_plan_passes_flies_to_the_orbit_asked_for(int seed, ScalarKind scalar)
    {
        var launch = new UserLaunch(seed);
        Assert.That(AsUser.Review(launch.Text).Refusal, Is.Null);

        FlightResult flight = AsUser.Fly(launch.Text, scalar).Ends(FlightOutcome.Complete);
        Assert.That(flight.OrbitInsertion.InclinationDeg, Is.EqualTo(launch.InclinationDeg).Within(0.1));
    }

    [TestCase(5, "launch.turn_rate")]
    [TestCase(15, "launch.orbit.inclination")]
    [TestCase(1063, "launch.orbit.perigee_altitude")]
    [TestCase(131, "launch.orbit.perigee_altitude")]
    public void What_it_refuses_gets_advice_that_flies(int seed, string key)
    {
        string text = new UserLaunch(seed).Text;
        PlanReview review = AsUser.Review(text);

        Assert.That(review.Refusal, Does.StartWith("Step 'ascent' cannot be flown").And.Contain(key));
        AsUser.Fly(AsUser.Following(text, review.Advice.Single())).Ends(FlightOutcome.Complete);
    }
}
