using System.CommandLine;
using Guidance.Cli.Files;
using Guidance.Cli.Replaying;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Fitting;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Fitting;

/// <summary>What a fit estimates, and what it is told of its data.</summary>
internal static class FitOptions
{
    private static readonly Option<Estimated> Estimate = Options.Parsed(
        "--estimate", "biases,acceleration", "Also each station's range and angle biases, or an acceleration linear in time.",
        text => text.Split(',', StringSplitOptions.TrimEntries).Aggregate(Estimated.State, (all, word) => all | Named(word)));

    private static readonly Option<Epoch?> From = Options.Time("--from", "Leave out the data before this time, in UTC.");

    private static readonly Option<Epoch?> To = Options.Time("--to", "Leave out the data after this time.");

    private static readonly Option<Epoch?> At =
        Options.Time("--at", "The epoch of the answer. Default: the guess's, kept within --from and --to.");

    private static readonly Option<double?> RangeNoise = Noise("--range-noise", "ranges and positions", new("1 mm", "1000 km"));

    private static readonly Option<double?> RateNoise =
        Noise("--rate-noise", "Doppler and velocities", new("0.001 mm/s", "100 m/s"));

    private static readonly Option<double?> AngleNoise = Noise("--angle-noise", "angles", new("0.001 arcsec", "5 deg"));

    private static readonly Option<double?> Ut1 =
        Options.Number("--ut1", "SECONDS", "UT1 less UTC at the time of a TDM. Default: 0.", -1, 1);

    private static readonly Option<double?> Srp = Options.Optional(
        "--srp", "M2_PER_KG", "Reflectivity times area over mass, for sunlight and drag. Default: the guess's own, or 0.",
        Quantities.AreaPerMassM2PerKg);

    public static Option[] All =>
    [
        Estimate, From, To, At, RangeNoise, RateNoise, AngleNoise, Ut1, Srp, .. TdmOptions.SetupOptions,
        .. FileCommands.ReadingOptions,
    ];

    /// <param name="paths">Of TDMs and of trajectory files, in any order.</param>
    public static OrbitFit Read(Invocation run, string[] paths)
    {
        ILookup<bool, string> isTdm = paths.ToLookup(TdmFile.IsTdm);
        if (!isTdm.Contains(true))
            TdmOptions.Refuse(run, [Ut1, AngleNoise, .. TdmOptions.SetupOptions], "is for a TDM, and none of the data is one");
        TrackingSetup setup = TdmOptions.Setup(run);
        return new()
        {
            TdmFiles = [.. isTdm[true]],
            Fixes = [.. isTdm[false].Select(run.ReadTrajectory)],
            Stations = setup.Stations,
            CarrierHz = setup.CarrierHz,
            Ut1LessUtcS = run.Get(Ut1) ?? 0,
            Estimate = run.Get(Estimate),
            From = run.Get(From),
            To = run.Get(To),
            At = run.Get(At),
            NoiseM = run.Get(RangeNoise),
            NoiseMS = run.Get(RateNoise),
            NoiseDeg = run.Get(AngleNoise) / PortableMath.RadiansPerDegree,
            SunlightAreaM2PerKg = run.Get(Srp),
            Ephemeris = run.Ephemeris,
        };
    }

    private static Estimated Named(string word) => word.ToUpperInvariant() switch
    {
        "BIASES" => Estimated.Biases,
        "ACCELERATION" => Estimated.Acceleration,
        _ => throw new InputException($"{UserText.Quoted(word)} is neither biases nor acceleration"),
    };

    private static Option<double?> Noise(string name, string what, Bounds bounds) =>
        Options.Optional(name, "QUANTITY", $"One sigma of {what}. Default: found from the residuals.", bounds.Parse);
}
