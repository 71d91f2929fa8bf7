using Guidance.Cli.Studies.Catalogue;

namespace Guidance.Studies.Tests.Catalogue;

internal sealed class DempseyTests
{
    [TestCase("euler", 149_769.8, 149_771.7)]
    [TestCase("ab2", 149_601.5, 149_631.3)]
    [TestCase("rk4", 149_601.5, 149_631.3)]
    [TestCase("verlet", 149_601.5, 149_631.3)]
    [TestCase("flight", 149_601.5, 149_631.3)]
    public void The_distance_to_the_Sun_after_a_year_is_the_checked_one(string method, double withoutMoon, double withMoon)
    {
        string command = $"sun-earth-moon --constants published --step 450s --method {method}";
        Assert.That(Studied.Json(command + " --no-moon").Number("sun_distance_km") / 1000, Is.EqualTo(withoutMoon).Within(0.05));
        Assert.That(Studied.Json(command).Number("sun_distance_km") / 1000, Is.EqualTo(withMoon).Within(0.05));
    }

    [TestCase("euler", 1.1e-3, 0.05e-3)]
    [TestCase("ab2", 1.6e-8, 0.05e-8)]
    [TestCase("rk4", 0, 1e-13)]
    [TestCase("verlet", 0, 1e-13)]
    public void The_change_of_energy_is_the_checked_one(string method, double expected, double within)
    {
        var year = Studied.Json($"sun-earth-moon --constants published --no-moon --method {method}");
        Assert.That(year.Number("relative_energy_change"), Is.EqualTo(expected).Within(within));
    }

    [Test]
    public void The_first_accelerations_are_the_published_ones()
    {
        var start = Studied.Json("sun-earth-moon --constants published --duration 1s").Rows("start");
        double[] published = [3.1171634677e-9, -5.8239912075e-3, -7.3256607239e-3, -1.51209423294];

        // The report rounds its positions to 10 m, which is 5e-8 of the Moon's distance.
        Assert.That(start.Select(body => body.Number("ax_m_s2")), Is.EqualTo(published).Within(1e-6).Percent);
    }

    [Test]
    public void The_recipe_for_the_start_gives_the_published_table()
    {
        var table = DempseyWorld.Published;
        var derived = DempseyWorld.Derive(table.Gravitation, table.Sun, table.Earth, table.Moon);
        static double[] Numbers(DempseyWorld world) =>
            [.. new[] { world.Earth, world.Moon, world.Craft }.SelectMany(body => new[] { body.PositionM.X, body.VelocityMS.Y })];
        Assert.That(Numbers(derived), Is.EqualTo(Numbers(table)).Within(2e-7).Percent);
    }

    [Test]
    public void A_default_year_loses_no_body_and_conserves_everything()
    {
        var year = Studied.Json("sun-earth-moon");
        Assert.That(year.Rows("events"), Is.Empty);
        Assert.That(year.Rows("history"), Has.Count.EqualTo(13));
        foreach (string total in new[] { "energy", "momentum", "angular_momentum" })
            Assert.That(year.Number($"relative_{total}_change"), Is.Zero.Within(1e-12));

        // The Sun's tide moves the month by the order of (month / year)², which is 0.6%.
        Assert.That(year.Number("sidereal_month_d"), Is.EqualTo(27.321661).Within(1).Percent);
    }

    [Test]
    public void The_measured_month_is_the_one_that_the_Moons_last_place_implies()
    {
        var year = Studied.Json("sun-earth-moon --method verlet");
        var moon = year.Rows("states").Last(row => row.Text("body") == "Moon");
        double turns = 13 + (Math.Atan2(moon.Number("y_km"), moon.Number("x_km")) / Math.Tau + 1) % 1;
        Assert.That(year.Number("sidereal_month_d"), Is.EqualTo(year.Number("time_d") / turns).Within(0.02));
    }

    [Test]
    public void States_are_given_about_the_chosen_body()
    {
        var earth = Studied.Json("sun-earth-moon --about moon --duration 1d --constants published").Rows("states")[1];
        Assert.That((earth.Text("body"), earth.Number("x_km")), Is.EqualTo(("Earth", -214_354.94)));
    }

    [TestCase("euler", "escape")]
    [TestCase("rk4", "collision")]
    public void A_craft_that_the_method_loses_is_reported_and_the_run_goes_on(string method, string kind)
    {
        var run = Studied.Json($"sun-earth-moon --constants published --method {method} --duration 60d");
        Assert.That(run.Row("events", "body", "Craft").Text("kind"), Is.EqualTo(kind));
        Assert.That(run.Number("time_d"), Is.EqualTo(60));
    }

    [Test]
    public void The_parking_orbit_has_the_checked_periods_and_each_method_its_known_error()
    {
        var day = Studied.Json("parking-orbit");
        double ErrorM(string method, double stepS) => day.Rows("runs")
            .Single(run => run.Text("method") == method && (double?)run["step_s"] == stepS).Number("largest_error_m");

        Assert.That(day.Number("period_min"), Is.EqualTo(88.18).Within(0.005));
        Assert.That(day.Number("published_period_h"), Is.EqualTo(3.64).Within(0.005));

        // A circle becomes an ellipse of eccentricity ωh/2 under Euler-Cromer, and of (ωh)²/4 under Verlet.
        double turn = Math.Tau / (88.18 * 60), radiusM = 6_562_750;
        Assert.That(ErrorM("euler-cromer", 1), Is.EqualTo(radiusM * turn / 2).Within(1).Percent);
        Assert.That(ErrorM("verlet", 10), Is.EqualTo(radiusM * 100 * turn * turn / 2).Within(1).Percent);
        Assert.That(day.Row("runs", "method", "flight").Number("largest_error_m"), Is.LessThan(1e-5));
    }
}
