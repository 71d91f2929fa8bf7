using Guidance.Ground;
using Guidance.Ground.Fitting;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using TelemetrySim;

namespace Guidance.Cli.Tests.Fitting;

public class OrbitFitTests
{
    private static readonly TrueArc Craft = Fits.Departure();
    private static readonly Network Stations = new(RangeM: 5, RateMS: 0.002, AngleDeg: 0.005) { IntervalS = 600 };

    private Noise noise;

    private Trajectory Guess => Craft.Start.Guess(noise, km: 100, kmS: 0.01);

    [SetUp]
    public void Seed() => noise = new(1, ErrorSource.Tracking);

    [Test]
    public void Biases_and_a_leak_are_found_when_asked_for()
    {
        (Vector3d leakMS2, Vector3d rateMS3) = (new(1e-5, -2e-5, 5e-6), new(-2e-10, 0, 1e-10));
        TrueArc craft = Fits.Departure(seconds => leakMS2 + rateMS3 * seconds);
        string tdm = (Stations with { RangeBiasesM = [5000, -7000, 3000], HasAir = true }).Track(craft, noise);

        FitResult fit = new OrbitFit { Estimate = Estimated.Biases | Estimated.Acceleration }.Run(Guess, tdm);

        AssertHonest(fit, craft);
        foreach (var (station, biasM) in new[] { ("Goldstone", 5000), ("Madrid", -7000), ("Canberra", 3000) })
        {
            var series = fit.Series.Where(each => each.Source == station).ToDictionary(each => each.Type);
            Assert.That(series["range"].Bias, Is.EqualTo(biasM).Within(3 * series["range"].BiasSigma.Value));
            Assert.That(series["range"].BiasSigma, Is.LessThan(Math.Abs(biasM) / 5));
            Assert.That(series["elevation"].Bias, Is.EqualTo(biasM * 1e-4).Within(0.01));
        }
        Vector3d trueMS2 = leakMS2 + rateMS3 * fit.Acceleration.Epoch.SecondsSince(craft.Start.Epoch);
        Assert.That(
            (fit.Acceleration.ValueMS2 - trueMS2).Length, Is.LessThan(3 * fit.Acceleration.SigmaMS2.Length).And.LessThan(3e-6));
        Assert.That((fit.Acceleration.RateMS3 - rateMS3).Length, Is.LessThan(3 * fit.Acceleration.RateSigmaMS3.Length));
    }

    // At the mask the air raises a sight by 0.09 degrees, which is 90 sigma here.
    [Test]
    public void Angles_fit_whether_or_not_the_station_took_the_air_out([Values] bool hasAir)
    {
        FitResult fit = new OrbitFit().Run(Guess, (Stations with { AngleDeg = 0.001, HasAir = hasAir }).Track(Craft, noise));

        AssertHonest(fit, Craft);
        Assert.That(fit.Rms("deg"), Is.EqualTo(0.001).Within(20).Percent);
        Assert.That(fit.Outliers, Is.Empty);
    }

    [Test]
    public void Exactly_the_wild_fixes_are_rejected()
    {
        StateVector[] fixes = [.. Craft.Fixes(noise, 600, positionM: 10, velocityMS: 0).States];
        foreach (var (index, km) in new[] { (0, 5000), (30, 0.1), (31, -40) })
            fixes[index] = fixes[index] with { PositionKm = fixes[index].PositionKm + new Vector3d(0, km, 0) };

        FitResult fit = new OrbitFit { Fixes = [new("receiver", [new Segment(fixes) { HasVelocity = false }])] }.Run(Guess);

        AssertHonest(fit, Craft);
        Assert.That(
            fit.Outliers.Select(outlier => (outlier.Epoch, outlier.Type)),
            Is.EqualTo(new[] { 0, 30, 31 }.Select(index => (fixes[index].Epoch, "y"))));
    }

    [Test]
    public void A_beacon_s_offset_is_found_unasked()
    {
        const double CarrierHz = 2.2e9, OffsetHz = -800;
        GroundStation site = Stations.Sites[1];
        double LightS(Epoch epoch) => Enumerable.Range(0, 3).Aggregate(0.0, (seconds, _) =>
            (Craft.At(epoch.AddSeconds(-seconds)).PositionKm - site.StateAt(epoch).PositionKm).Length / 299_792.458);
        IEnumerable<string> records =
            from step in Enumerable.Range(1, 40)
            let epoch = Craft.Start.Epoch.AddSeconds(step * 600)
            let hertz = (CarrierHz + OffsetHz) * (1 - (LightS(epoch.AddSeconds(5)) - LightS(epoch.AddSeconds(-5))) / 10)
            select FormattableString.Invariant($"RECEIVE_FREQ_1 = {epoch} {hertz + noise.Normal(0.1):F4}\n");
        string tdm = $"{Stations.Track(Craft, noise)}META_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = {site.Name}\n"
            + $"PARTICIPANT_2 = CRAFT\nPATH = 2,1\nMETA_STOP\nDATA_START\n{string.Concat(records)}DATA_STOP\n";

        FitResult fit = new OrbitFit { CarrierHz = CarrierHz }.Run(Guess, tdm);

        AssertHonest(fit, Craft);
        Assert.That(fit.Series.Single(series => series.Type == "frequency").BiasHz, Is.EqualTo(OffsetHz).Within(0.1));
    }

    // The file has every observable, kind of angle, path and time tag that the reader knows.
    [Test]
    public void Every_record_s_gradient_is_that_of_its_model([Range(0, 1)] int nudged)
    {
        var request = new OrbitFit { Stations = [new("Madrid", 40.4, -4.2, 800), new("Weilheim", 47.9, 11.1, 660)] };
        var data = new FitData(request, [TdmFile.Read(TestPaths.InRepository("tests/Guidance.Ground.Tests/Tracking/pass.tdm"))]);
        var state = new StateVector(Epoch.Parse("2026-04-02T00:00:00Z"), new(-300_000, -40_000, 120_000), new(-2, 1.5, 0.25));
        var dynamics = new Dynamics(request.Ephemeris, state.Epoch.AddSeconds(-1000), state.Epoch.AddSeconds(9000), 0);
        Arc Fly(StateVector from) =>
            new Batch(dynamics, data.Measurements, 100, default).Fly(Unknowns.Guessed(from, data.Columns, from.Epoch));
        StateVector nudge = nudged == 0 ? new(default, new(3, -5, 8), default) : new(default, default, new(1e-3, 2e-3, -1e-3));
        (Arc arc, Arc other) = (Fly(state), Fly(state.RelativeTo(nudge)));

        Assert.That(data.Measurements, Has.Length.EqualTo(48));
        foreach (Measurement each in data.Measurements)
        {
            Linearised near = each.Against(arc);
            var (_, km, kmS) = other.At(near.AtCraft).RelativeTo(arc.At(near.AtCraft));
            double largest = near.PerKm.Length * km.Length + near.PerKmS.Length * kmS.Length;
            Assert.That(
                near.PerKm.Dot(km) + near.PerKmS.Dot(kmS),
                Is.EqualTo(near.Miss - each.Against(other).Miss).Within(0.002 * largest), each.Series.Type);
        }
    }

    [Test]
    public void Round_trips_are_halved()
    {
        FitResult fit = new OrbitFit().Run(Guess, (Stations with { Legs = 2 }).Track(Craft, noise));

        AssertHonest(fit, Craft);
        Assert.That(fit.Warnings, Has.One.Contains("whole round trip"));
    }

    [Test]
    public void Stations_that_UT1_has_turned_are_turned_back()
    {
        const double EastDeg = 0.5 * 360 / 86_164.1;
        Network turned = Stations with
        {
            Sites = [.. Stations.Sites.Select(site => site with { LongitudeDeg = site.LongitudeDeg + EastDeg })],
        };

        AssertHonest(new OrbitFit { Stations = Stations.Sites, Ut1LessUtcS = 0.5 }.Run(Guess, turned.Track(Craft, noise)), Craft);
    }

    [Test]
    public void Random_pushes_widen_the_sigmas()
    {
        Vector3d[] pushesMS2 = [.. Enumerable.Range(0, 100).Select(_ => noise.NormalVector(0.03 / Math.Sqrt(3600 * 900)))];
        TrueArc craft = Fits.Departure(seconds => pushesMS2[(int)(seconds / 900)]);

        FitResult fit = new OrbitFit().Run(Guess, Stations.Track(craft, noise));

        AssertHonest(fit, craft);
        Assert.That(fit.DisturbanceMS, Is.EqualTo(0.03));
    }

    [Test]
    public void A_burn_is_a_mismatch_and_either_side_of_it_fits()
    {
        TrueArc craft = Fits.Departure(seconds => seconds is >= 25_200 and < 25_500 ? new(0.02, 0, 0.01) : default);
        string tdm = Stations.Track(craft, noise);
        Epoch after = craft.Start.Epoch.AddSeconds(26_000);

        AssertRefused(new OrbitFit().Run(Guess, tdm), FitVerdict.Mismatch, "burn");
        AssertHonest(new OrbitFit { To = craft.Start.Epoch.AddSeconds(25_000) }.Run(Guess, tdm), craft);
        AssertHonest(new OrbitFit { From = after }.Run(Guess, tdm), craft);
    }

    [TestCase(2400), TestCase(47_400)]
    public void A_burn_near_an_end_is_not_passed_off_as_outliers(double burnS)
    {
        TrueArc craft = Fits.Departure(seconds => seconds >= burnS && seconds < burnS + 300 ? new(0.05, 0, 0.05) : default);
        var request = new OrbitFit { Fixes = [craft.Fixes(noise, 600, positionM: 10, velocityMS: 0)] };
        FitResult At(double seconds) => (request with { At = craft.Start.Epoch.AddSeconds(seconds) }).Run(Guess);

        AssertRefused(At(burnS < 25_000 ? 0 : 49_800), FitVerdict.Mismatch, "outliers in a row");
        FitResult between = At(25_000);
        AssertHonest(between, craft);
        Assert.That(between.Warnings, Has.One.Contains("outliers in a row"));
    }

    [Test]
    public void Errors_that_could_hide_in_the_data_are_warned_of()
    {
        var distant = new TrueArc(new(Craft.Start.Epoch, new(100_000, 0, 300_000), new(0, 0.2, 0.5)), spanS: 43_200);
        string tdm = (Stations with { IntervalS = 120, Sites = [new("Pole", 85, 0, 0)] }).Track(distant, noise);
        IReadOnlyList<string> OfFixes(double noiseM) =>
            new OrbitFit { Fixes = [distant.Fixes(noise, 600, noiseM, velocityMS: 0)] }.Run(distant.Start.AsGuess()).Warnings;

        Assert.That(
            new OrbitFit { To = distant.Start.Epoch.AddSeconds(7200) }.Run(distant.Start.AsGuess(), tdm).Warnings,
            Has.One.Contains("station biases"));
        Assert.That(OfFixes(noiseM: 1500), Has.One.Contains("venting"));
        Assert.That(OfFixes(noiseM: 10), Is.Empty);
    }

    [TestCase(200), TestCase(20_000)]
    public void Biases_that_are_not_estimated_are_a_mismatch(double biasM) => AssertRefused(
        new OrbitFit().Run(Guess, (Stations with { RangeBiasesM = [biasM, 0, -biasM] }).Track(Craft, noise)),
        FitVerdict.Mismatch, "--estimate biases");

    [Test]
    public void Noise_beyond_what_is_stated_is_a_mismatch() =>
        AssertRefused(new OrbitFit { NoiseM = 1 }.Run(Guess, Stations.Track(Craft, noise)), FitVerdict.Mismatch, "--range-noise");

    [Test]
    public void One_station_s_ranges_for_an_hour_do_not_show_the_orbit() => AssertRefused(
        new OrbitFit { From = Craft.Start.Epoch.AddSeconds(Craft.SpanS - 3600) }
            .Run(Guess, new Network(RangeM: 5) { IntervalS = 120, Sites = [new("Pole", 85, 0, 0)] }.Track(Craft, noise)),
        FitVerdict.Unobservable, "do not show the position");

    [Test]
    public void One_fix_is_an_answer_only_if_its_noise_is_given()
    {
        var request = new OrbitFit { Fixes = [Craft.Start.AsGuess()] };

        AssertRefused(request.Run(Guess), FitVerdict.Unobservable, "spare");
        Assert.That(
            (request with { NoiseM = 30, NoiseMS = 1 }).Run(Guess).Estimate.PositionSigmaKm.Y, Is.EqualTo(0.03).Within(1e-6));
    }

    // Far from the Earth, over a few minutes, the fit is of a straight line, whose covariance has a closed form.
    [Test]
    public void The_covariance_is_that_of_a_line_where_the_path_is_one()
    {
        var craft = new TrueArc(new(Craft.Start.Epoch, new(0, 0, 900_000), new(1, 0, 0)), spanS: 1000);
        const double Count = 100, IntervalS = 10, SigmaKm = 0.05;

        OrbitEstimate estimate =
            new OrbitFit { Fixes = [craft.Fixes(noise, IntervalS, 50, 0)], NoiseM = 50 }.Run(craft.Start.AsGuess()).Estimate;

        double slopeVariance = 12 * SigmaKm * SigmaKm / (Count * (Count * Count - 1) * IntervalS * IntervalS);
        double middleS = (Count - 1) * IntervalS / 2;
        Assert.That(
            new[] { estimate.Covariance[0][0], estimate.Covariance[3][0], estimate.Covariance[3][3] },
            Is.EqualTo([SigmaKm * SigmaKm / Count + slopeVariance * middleS * middleS, -slopeVariance * middleS, slopeVariance])
                .Within(0.01).Percent);
    }

    [Test]
    public void What_it_cannot_do_is_refused_with_the_cause()
    {
        var request = new OrbitFit { Fixes = [Craft.Fixes(noise, 3600, 10, 0)] };
        Epoch start = Craft.Start.Epoch;
        var burning = new Trajectory("craft", Guess.Segments) { Manoeuvres = [new("trim", start.AddSeconds(99), 0, 0, default)] };
        string Refusal(OrbitFit fit, Trajectory guess) => Assert.Throws<InputException>(() => fit.Run(guess)).Message;

        Assert.That(Refusal(request with { At = start.AddSeconds(31 * 86_400) }, Guess), Does.Contain("limit of 30 days"));
        Assert.That(Refusal(request with { To = start.AddSeconds(-1) }, Guess), Does.Contain("outside --from and --to"));
        Assert.That(Refusal(request with { NoiseM = 0 }, Guess), Does.Contain("above zero"));
        Assert.That(Refusal(request, burning), Does.Contain("plans a burn"));
        Assert.That(
            Refusal(request, (Craft.Start with { VelocityKmS = new(3000, 0, 0) }).AsGuess()), Does.Contain("force model"));
        Assert.That(Refusal(request, (Craft.Start with { PositionKm = default }).AsGuess()), Does.Contain("force model"));
    }

    // The usual expansion, A tan z + B tan³ z, for a refractivity of 315 and a scale height of 7.35 km.
    [TestCase(10), TestCase(30), TestCase(70)]
    public void The_air_bends_a_sight_upwards_as_the_textbook_series_has_it(double elevationDeg)
    {
        const double Refractivity = 315e-6, Thickness = 7.35 / Earth.EquatorialRadiusKm;
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(elevationDeg));
        double radians = Refractivity * ((1 - Thickness) * cos / sin - (Thickness - Refractivity / 2) * Math.Pow(cos / sin, 3));

        Vector3d bendingDeg = new Troposphere(new(0, 0, 1), Density: 1).BendingDeg(new(cos, 0, sin));

        Assert.That(bendingDeg.Dot(new(-sin, 0, cos)), Is.EqualTo(double.RadiansToDegrees(radians)).Within(6).Percent);
    }

    private static void AssertHonest(FitResult fit, TrueArc craft)
    {
        Assert.That(fit.Problems, Is.Empty);
        Assert.That(fit.Estimate.Sigmas(craft), Is.All.InRange(-3.5, 3.5));
        Assert.That(fit.Estimate.PositionSigmaKm.Length, Is.LessThan(3));
    }

    private static void AssertRefused(FitResult fit, FitVerdict verdict, string words)
    {
        Assert.That((fit.Verdict, fit.Estimate), Is.EqualTo((verdict, (OrbitEstimate)null)), string.Join('\n', fit.Problems));
        Assert.That(fit.Problems, Has.Some.Contains(words));
    }
}
