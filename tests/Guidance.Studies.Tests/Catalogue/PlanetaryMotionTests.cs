namespace Guidance.Studies.Tests.Catalogue;

internal sealed class PlanetaryMotionTests
{
    [Test]
    public void The_third_law_holds_for_every_planet()
    {
        var laws = Studied.Json("kepler --axis 17.8AU --eccentricity 0.967");
        Assert.That(
            laws.Rows("planets").Select(row => row.Text("planet")), Is.EqualTo(new[] { "Venus", "Earth", "Mars", "Yours" }));
        Assert.That(laws.Rows("planets").Select(row => row.Number("t2_over_a3")), Is.All.EqualTo(1).Within(1e-9));
    }

    [Test]
    public void The_third_law_is_measured_and_so_a_poor_method_breaks_it() =>
        Assert.That(Studied.Json("kepler --method euler").Number("largest_deviation"), Is.GreaterThan(1e-2));

    [Test]
    public void Mercurys_perihelion_turns_at_the_checked_rate()
    {
        var century = Studied.Json("mercury");
        Assert.That(century.Number("arcsec_per_century"), Is.EqualTo(43.07).Within(0.005));
        Assert.That(century.Number("alpha_for_43_arcsec_au2"), Is.EqualTo(1.098e-8).Within(0.0005e-8));
        Assert.That(century.Rows("runs")[1].Number("arcsec_per_century"), Is.Zero.Within(1e-4));
        Assert.That(century.Number("ellipse_error_km"), Is.LessThan(0.05));
    }

    [Test]
    public void An_exaggerated_alpha_turns_it_by_the_checked_angle() =>
        Assert.That(Studied.Json("mercury --alpha 1e-4 AU^2").Number("deg_per_century"), Is.EqualTo(108.8).Within(0.05));

    [Test]
    public void A_method_that_turns_the_perihelion_by_itself_is_pointed_out() =>
        Assert.That(Studied.Result("mercury --method verlet --duration 2yr").Notes, Has.One.Contains("shorter step"));

    // The middle radius is known to half a kilometre, which is 0.6 s of the time.
    [TestCase("--from 6694.7km --to 42048.8km", 3883, 18_939, 0.5)]
    [TestCase("--from 42048.8km --to 6694.7km", 3883, 18_939, 0.5)]
    [TestCase("--from 6694.7km --to 42048.8km --via 26371km", 4240, 42_078, 0.6)]
    public void A_transfer_costs_what_was_published(string radii, double deltaVMS, double timeS, double withinS)
    {
        var transfer = Studied.Json("hohmann " + radii);
        Assert.That(transfer.Number("delta_v_m_s"), Is.EqualTo(deltaVMS).Within(0.5));
        Assert.That(transfer.Number("transfer_time_s"), Is.EqualTo(timeS).Within(withinS));
        Assert.That(transfer.Number("delta_v_m_s"), Is.EqualTo(transfer.Number("formula_delta_v_m_s")).Within(1e-6));
        Assert.That(transfer.Number("transfer_time_s"), Is.EqualTo(transfer.Number("formula_transfer_time_s")).Within(1e-6));
    }

    [Test]
    public void Todays_GM_changes_a_transfer_by_three_parts_in_ten_thousand()
    {
        double ratio =
            Studied.Json("hohmann --constants modern").Number("delta_v_m_s") / Studied.Json("hohmann").Number("delta_v_m_s");
        Assert.That(ratio, Is.EqualTo(1.0003).Within(0.00005));
    }

    [Test]
    public void Heavier_planets_smear_and_then_wreck_the_orbits()
    {
        var cases = Studied.Json("earth-mars");
        string Outcome(string name) => cases.Row("cases", "case", name).Text("outcome");

        Assert.That(Outcome("True masses"), Is.EqualTo("stable"));
        Assert.That(Outcome("Both as Jupiter"), Is.EqualTo("smeared"));

        // SciPy's DOP853, at a tolerance of 1e-13, gives 411.8394 days and 13.48464 AU.
        Assert.That((string)cases["notes"][0], Does.Contain("Mars hit Sun after 411.839 d"));
        Assert.That(cases.Row("cases", "case", "Mars x 1e5").Number("earth_farthest_au"), Is.EqualTo(13.48464).Within(1e-3));
        Assert.That(cases.Rows("cases").Select(row => row.Number("relative_energy_change")), Is.All.Zero.Within(1e-9));
    }

    [TestCase("--earth-mass 1e5", "Mars ejected")]
    [TestCase("--mars-mass 10740", "Earth ejected")]
    public void A_fixed_step_gives_the_published_ejections_and_a_warning(string mass, string outcome)
    {
        var run = Studied.Json($"earth-mars {mass} --method verlet --step 0.001yr");
        Assert.That(run.Text("outcome"), Is.EqualTo(outcome));
        Assert.That((string)run["notes"][1], Does.Contain("energy was not kept"));
    }
}
