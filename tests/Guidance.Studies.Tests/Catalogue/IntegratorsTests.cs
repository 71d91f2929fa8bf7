using System.Text.Json.Nodes;

namespace Guidance.Studies.Tests.Catalogue;

internal sealed class IntegratorsTests
{
    private JsonNode study;

    [OneTimeSetUp]
    public void RunOnce() => study = Studied.Json("integrators");

    [TestCase("euler", 1)]
    [TestCase("euler-cromer", 1)]
    [TestCase("ab2", 2)]
    [TestCase("ab2-rk4", 2)]
    [TestCase("ab3-euler", 2)]
    [TestCase("ab3", 3)]
    [TestCase("ab4-euler", 2)]
    [TestCase("ab4", 4)]
    [TestCase("verlet", 2)]
    [TestCase("rk4", 4)]
    [TestCase("richardson-euler", 2)]
    [TestCase("richardson-verlet", 4)]
    [TestCase("richardson-rk4", 5)]
    [TestCase("dp54", 5)]
    [TestCase("flight", 12)]
    public void Each_method_shows_its_theoretical_order(string method, int order) =>
        Assert.That(study.Row("orders", "method", method).Number("observed_order"), Is.EqualTo(order).Within(0.2));

    [Test]
    public void The_sweep_goes_down_to_where_rounding_takes_over([Values("double", "fixed")] string scalar)
    {
        double[] errors = [.. Trials("sweep", "flight", scalar).Where(row => row["step_yr"] is not null).Select(Error)];
        Assert.That(errors.Min(), Is.LessThan(1e-12));
        Assert.That(errors[^1], Is.GreaterThan(errors.Min()));
    }

    [Test]
    public void The_flight_integrator_is_much_the_cheapest_way_to_a_small_error()
    {
        double[] costs = [.. study.Rows("orders").Select(row => (double?)row["evaluations_for_1e_10"] ?? 1e9)];
        Assert.That(
            costs[..^1], Is.All.GreaterThan(10 * study.Row("orders", "method", "flight").Number("evaluations_for_1e_10")));
    }

    [Test]
    public void Euler_gains_the_energy_that_theory_says_at_the_published_fine_step()
    {
        JsonNode fine = Trials("steps", "euler", "double").Single(row => Math.Abs(row.Number("step_yr") - 0.001) < 1e-12);

        // A near circle grows at dr/dt = 2h/r², so r³ = 1 + 6ht, and its energy is -1/(2r).
        double radius = Math.Cbrt(1 + 6 * 0.001 * Math.Tau * Math.Tau);
        Assert.That(fine.Number("relative_energy_change"), Is.EqualTo(1 - 1 / radius).Within(2).Percent);
    }

    [Test]
    public void An_equation_of_fifth_order_runs_through_every_method_that_can_take_it()
    {
        var fifth = Studied.Json("integrators --equation-order 5 --method ab3,rk4,dp54,verlet --evaluations 8192");
        Assert.That(
            fifth.Rows("orders").Select(row => row.Number("observed_order_double")), Is.EqualTo(new[] { 3.0, 4, 5 }).Within(0.2));
        Assert.That((string)fifth["notes"][0], Does.Contain("verlet"));
    }

    private static double Error(JsonNode trial) => trial.Number("error_au");

    private IEnumerable<JsonNode> Trials(string table, string method, string scalar) =>
        study.Rows(table).Where(row => row.Text("method") == method && row.Text("scalar") == scalar);
}
