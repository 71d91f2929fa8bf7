namespace Guidance.Studies.Tests.Catalogue;

internal sealed class MilnerTests
{
    private const double DistanceKm = 384_400, GmKm3S2 = 6.67e-20 * 5.97e24;

    [Test]
    public void Slow_and_fast_Moons_fly_the_exact_ellipse([Values("0.01", "0.05", "0.4", "1.3")] string factorText)
    {
        var orbit = Studied.Json($"moon-orbit --point-masses --velocity-factor {factorText}");
        double square = Math.Pow(orbit.Number("velocity_factor"), 2), axisKm = DistanceKm / (2 - square);

        Assert.That(orbit.Text("outcome"), Is.EqualTo("orbit"));
        Assert.That(orbit.Number("perigee_km"), Is.EqualTo(Math.Min(DistanceKm, square * axisKm)).Within(1e-3));
        Assert.That(orbit.Number("eccentricity"), Is.EqualTo(Math.Abs(1 - square)).Within(1e-9));
        Assert.That(
            orbit.Number("period_d") * 86_400, Is.EqualTo(Math.Tau * Math.Sqrt(Math.Pow(axisKm, 3) / GmKm3S2)).Within(0.01));
    }

    [Test]
    public void A_Moon_at_rest_hits_the_Earth_after_the_time_of_free_fall()
    {
        double share = (6378.137 + 1737.4) / DistanceKm;
        double fallS =
            Math.Sqrt(Math.Pow(DistanceKm, 3) / (2 * GmKm3S2)) * (Math.Sqrt(share * (1 - share)) + Math.Acos(Math.Sqrt(share)));
        Assert.That(Studied.Json("moon-orbit --velocity-factor 0").Number("impact_d") * 86_400, Is.EqualTo(fallS).Within(1e-3));
    }

    // The perigee grazes the two radii at a factor of 0.203351.
    [TestCase("0.05", "impact")]
    [TestCase("0.20334", "impact")]
    [TestCase("0.20336", "orbit")]
    [TestCase("1.414", "orbit")]
    [TestCase("1.4143", "escape")]
    [TestCase("0 --point-masses", "impact")]
    public void The_outcome_is_named(string factor, string outcome) =>
        Assert.That(Studied.Json($"moon-orbit --velocity-factor {factor}").Text("outcome"), Is.EqualTo(outcome));

    [Test]
    public void Escape_begins_at_the_root_of_two() =>
        Assert.That(Studied.Json("moon-orbit").Number("escape_factor"), Is.EqualTo(Math.Sqrt(2)).Within(2e-9));

    [TestCase("1", "prograde", "stays with the Moon")]
    [TestCase("1", "retrograde", "stays with the Moon")]
    [TestCase("1.5", "prograde", "stays with the Moon")]
    [TestCase("0.4", "prograde", "escapes both")]
    [TestCase("0.4", "retrograde", "orbits the Earth")]
    [TestCase("0.3", "prograde", "hits the Earth")]
    public void The_probes_fate_is_the_same_by_two_methods(string factor, string direction, string fate)
    {
        foreach (string method in new[] { "flight", "dp54" })
        {
            var probe = Studied.Json($"lunar-probe --velocity-factor {factor} --direction {direction} --method {method}");
            Assert.That(probe.Text("outcome"), Is.EqualTo(fate), method);
        }
    }

    [Test]
    public void A_probe_that_crashes_is_reported_on_the_surface() => Assert.That(
        Studied.Json("lunar-probe --velocity-factor 0.3 --direction prograde").Number("earth_distance_km"),
        Is.EqualTo(6378.137).Within(1e-6));
}
