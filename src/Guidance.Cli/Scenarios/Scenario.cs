using Guidance.Analysis;
using Guidance.Analysis.Goldens;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Flights;

namespace Guidance.Cli.Scenarios;

/// <summary>A flight, what goes wrong in it, and how it must end.</summary>
internal sealed record Scenario(string Name, FlightSetup Setup, Expectation Expectation)
{
    private const double NominalPeriluneKm = 2;

    /// <summary>The file that it was read from, if any.</summary>
    public string? Path { get; init; }

    /// <summary>Opens the scenario's output in the results.</summary>
    internal string? Description { get; init; }

    /// <summary>What its flight must match as well, if anything.</summary>
    internal FlightGolden? Golden { get; init; }

    internal IReadOnlyList<LineFault> LineFaults => [.. Setup.Faults.OfType<LineFault>()];

    internal bool BreaksTheDevice => LineFaults.Any(fault => fault.BreaksTheDevice);

    /// <summary>A built-in mission with nothing wrong: it must complete with no alarm.</summary>
    public static Scenario Nominal(string mission, ScalarKind scalar)
    {
        Mission builtIn = BuiltInMissions.Load(mission);
        return new(
            $"{mission} ({Wording.Name(scalar)})",
            new(builtIn, Ephemeris.BuiltIn) { Scalar = scalar },
            new([FlightOutcome.Complete], []) { PeriluneWithinKm = builtIn.Compile().Pass is null ? null : NominalPeriluneKm });
    }

    /// <summary>The scenarios of a file, of a folder's <c>.toml</c> files, or of a built-in mission in each scalar.</summary>
    /// <param name="scalar">The arithmetic to fly in, whatever a file says.</param>
    public static IEnumerable<Scenario> Find(string pathOrMission, ScalarKind? scalar)
    {
        if (BuiltInMissions.Names.Contains(pathOrMission) && !File.Exists(pathOrMission))
        {
            ScalarKind[] scalars = scalar is { } only ? [only] : Enum.GetValues<ScalarKind>();
            return scalars.Select(each => Nominal(pathOrMission, each));
        }

        string[] files = Directory.Exists(pathOrMission) ? Directory.GetFiles(pathOrMission, "*.toml") : [pathOrMission];
        return files.Length > 0
            ? files.Order(StringComparer.Ordinal).Select(file => ScenarioFile.Load(file, scalar))
            : throw new InputException("there is no .toml file in this folder", pathOrMission);
    }
}
