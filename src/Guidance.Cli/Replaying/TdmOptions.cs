using System.CommandLine;
using Guidance.Cli.Files;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Tracking;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Replaying;

/// <summary>What a TDM does not say, and its replay needs.</summary>
internal static class TdmOptions
{
    private static readonly Option<string[]> Stations = new("--station")
    {
        Description = "A TDM's station: degrees north, degrees east, metres. For several, give each as NAME=LAT,LON,HEIGHT.",
        HelpName = "LAT,LON,HEIGHT",
    };

    private static readonly Option<double?> Frequency = Options.Optional(
        "--frequency", "FREQUENCY", "The craft's carrier, such as 2216.5MHz, for a TDM of received frequencies.",
        Quantities.FrequencyHz);

    public static Option<string?> Reference { get; } =
        Options.Text("--reference", "FILE", "The trajectory file to compare a TDM with.");

    /// <summary>What every command that reads a TDM takes.</summary>
    public static Option[] SetupOptions => [Stations, Frequency];

    public static Option[] All => [Reference, .. SetupOptions];

    public static TrackingSetup Setup(Invocation run) => new([.. (run.Get(Stations) ?? []).Select(Station)], run.Get(Frequency));

    public static void Refuse(Invocation run, IEnumerable<Option> options, string why)
    {
        if (options.FirstOrDefault(run.Has) is { } option)
            throw new InputException($"{option.Name} {why}.");
    }

    /// <exception cref="InputException">It names every option that is missing.</exception>
    public static TrackingResiduals Compare(Invocation run, TrackingData data)
    {
        TrackingSetup setup = Setup(run);
        if (run.Get(Reference) is { } path)
            return new(data, run.ReadTrajectory(path), setup);
        string[] missing = ["--reference FILE for the craft's trajectory", .. setup.Missing(data)];
        throw new InputException($"give {string.Join("; and ", missing)}", data.Path);
    }

    private static GroundStation Station(string text)
    {
        try
        {
            return GroundStation.Parse(text);
        }
        catch (InputException fault)
        {
            throw new InputException($"{Stations.Name}: {fault.Cause}");
        }
    }
}
