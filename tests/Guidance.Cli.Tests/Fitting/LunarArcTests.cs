using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Fitting;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;
using TelemetrySim;

namespace Guidance.Cli.Tests.Fitting;

/// <summary>Drawn arcs, whose errors must be as large as the fit says that they are.</summary>
public class LunarArcTests
{
    /// <summary>In six dimensions this holds as much as three sigma does in one.</summary>
    private const double WholeThreeSigma = 1.83;

    private enum Path { Outbound, Homeward, Flyby, HighOrbit, LowOrbit }

    [Flags]
    private enum Data { Range = 1, Doppler = 2, Angles = 4, Positions = 8, Velocities = 16, Tracking = Range | Doppler | Angles }

    /// <summary>Ample arcs have one of the first seven.</summary>
    private static readonly Data[] Mixes =
    [
        Data.Range | Data.Doppler, Data.Tracking, Data.Range | Data.Angles, Data.Doppler | Data.Angles, Data.Positions,
        Data.Positions | Data.Velocities, Data.Doppler | Data.Positions, Data.Range, Data.Doppler, Data.Angles,
        Data.Range | Data.Doppler,
    ];

    [Test]
    public void On_a_few_arcs_the_sigmas_are_honest() => Check(firstSeed: 1, count: 7, areScant: false);

    [Test, Explicit("Takes a minute; see docs/fit.md."), Category("AllArcs")]
    public void On_200_arcs_the_sigmas_are_honest() =>
        Check(TestContext.Parameters.Get("seed", 1001), count: 200, areScant: false);

    [Test, Explicit("Takes a minute; see docs/fit.md."), Category("AllArcs")]
    public void On_200_scant_arcs_it_is_honest_or_silent() =>
        Check(TestContext.Parameters.Get("seed", 1001), count: 200, areScant: true);

    private static void Check(int firstSeed, int count, bool areScant)
    {
        List<double[]> errors = [];
        List<double> distances = [];
        foreach (int seed in Enumerable.Range(firstSeed, count))
        {
            var (story, craft, fit) = Fit(seed, areScant);
            TestContext.Out.WriteLine(fit.Estimate is { } good
                ? $"{story}: sigma {good.PositionSigmaKm.Length:g2} km, worst {good.Sigmas(craft).Max(Math.Abs):0.0}, "
                    + $"whole {good.Mahalanobis(craft):0.0}, pushes {fit.DisturbanceMS} m/s"
                : $"{story}: {fit.Verdict}, {fit.Problems[0]}");
            errors.AddRange(fit.Estimate is null ? [] : [fit.Estimate.Sigmas(craft)]);
            distances.AddRange(fit.Estimate is null ? [] : [fit.Estimate.Mahalanobis(craft)]);
        }

        double[] all = [.. errors.SelectMany(six => six).Select(Math.Abs)];
        (double inside, double rms) = (all.Average(error => error < 3 ? 1 : 0), Math.Sqrt(all.Average(error => error * error)));
        double whole = Robust.Median(distances), wholeInside = distances.Average(distance => distance < WholeThreeSigma ? 1 : 0);
        TestContext.Out.WriteLine($"{errors.Count} of {count} fitted; {inside:P1} of errors and "
            + $"{errors.Count(six => six.Max(Math.Abs) < 3)} whole states inside 3 sigma; rms {rms:0.00}, worst {all.Max():0.0}, "
            + $"under the whole covariance {whole:0.00} in the median, and {wholeInside:P1} inside");
        Assert.That(errors, Has.Count.AtLeast((areScant ? 0.4 : 0.95) * count));
        Assert.That(inside, Is.AtLeast(0.97));
        Assert.That(wholeInside, Is.AtLeast(0.95));
        Assert.That(new[] { rms, whole }, Is.All.InRange(0.5, 1.5));
    }

    /// <param name="isScant">An hour or a few, from as little as one station and one type.</param>
    private static (string Story, TrueArc Craft, FitResult Fit) Fit(int seed, bool isScant)
    {
        var noise = new Noise((ulong)seed, ErrorSource.Tracking);
        double Between(double least, double most) => least * Math.Pow(most / least, noise.Uniform());

        (var path, var data) = ((Path)(seed % 5), Mixes[seed % (isScant ? Mixes.Length : 7)]);
        (bool hasBiases, bool leaks) = (noise.Uniform() < 0.3, noise.Uniform() < 0.2);
        (Vector3d leakMS2, Vector3d leakRateMS3) = leaks ? (noise.NormalVector(5e-6), noise.NormalVector(5e-11)) : default;
        var craft = new TrueArc(
            Start(path, noise), 3600 * (isScant ? Between(1, 12) : path == Path.LowOrbit ? Between(8, 14) : Between(12, 24)),
            seconds => leakMS2 + leakRateMS3 * seconds);

        var network = new Network(
            data.HasFlag(Data.Range) ? Between(2, 30) : 0,
            data.HasFlag(Data.Doppler) ? Between(5e-4, 0.02) : 0,
            data.HasFlag(Data.Angles) ? Between(0.002, 0.02) : 0)
        {
            IntervalS = Math.Round(Between(120, 400)),
            RangeBiasesM =
                [.. Enumerable.Range(0, isScant ? 1 + noise.Below(3) : 3).Select(_ => hasBiases ? noise.Normal(200) : 0)],
            HasAir = noise.Uniform() < 0.5,
            WildShare = noise.Uniform() < 0.3 ? 0.02 : 0,
        };
        var request = new OrbitFit
        {
            Fixes = data.HasFlag(Data.Positions)
                ? [craft.Fixes(noise, Between(200, 900), Between(5, 300), data.HasFlag(Data.Velocities) ? Between(0.01, 0.3) : 0)]
                : [],
            Estimate = (hasBiases ? Estimated.Biases : 0) | (leaks ? Estimated.Acceleration : 0),
        };

        // The guess, and so the answer, is at the start of the data or anywhere within them.
        Epoch epoch = craft.Start.Epoch.AddSeconds(noise.Uniform() < 0.5 ? 0 : noise.Uniform() * craft.SpanS);
        Trajectory guess = craft.At(epoch).Guess(noise, km: 100, kmS: 0.005);
        string story = $"{seed} {path} for {craft.SpanS / 3600:0.0} h; {data}; {request.Estimate}";
        string tdm = (data & Data.Tracking) == 0 ? "" : network.Track(craft, noise);

        // The one station may never see the craft.
        return tdm.Contains("DATA_START", StringComparison.Ordinal) ? (story, craft, request.Run(guess, tdm))
            : request.Fixes.Count > 0 ? (story, craft, request.Run(guess))
            : Fit(seed + 1_000_000, isScant);
    }

    private static StateVector Start(Path path, Noise noise)
    {
        double Between(double least, double most) => least + (most - least) * noise.Uniform();

        Epoch epoch = Epoch.Parse("2026-01-01T00:00:00Z").AddSeconds(Math.Round(Between(0, 3e7)));
        (double periapsisKm, double eccentricity, double sincePeriapsisH) = path switch
        {
            Path.Outbound => (6570, 0.97, Between(0.2, 40)),
            Path.Homeward => (6450, 0.97, -Between(26, 60)),
            Path.Flyby => (Between(1900, 9000), Between(1.3, 2.5), -Between(2, 12)),
            Path.HighOrbit => (Between(2500, 5000), Between(0.1, 0.7), Between(0, 24)),
            _ => (Between(1840, 2000), Between(0, 0.05), Between(0, 2)),
        };
        (StateVector centre, double gm) =
            path < Path.Flyby ? (default(StateVector), Earth.GmKm3S2) : (Ephemeris.BuiltIn.MoonState(epoch), Moon.GmKm3S2);
        Vector3d radial = noise.NormalVector(1).Unit, ahead = radial.Cross(noise.NormalVector(1)).Unit;
        Conic orbit = new Conic(gm, radial * periapsisKm, ahead * Math.Sqrt(gm * (1 + eccentricity) / periapsisKm))
            .After(sincePeriapsisH * 3600);
        return new(epoch, centre.PositionKm + orbit.Position, centre.VelocityKmS + orbit.Velocity);
    }
}
