using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;

namespace Guidance.Cli.Studies.Catalogue;

/// <summary>A numerical experiment that can be run again with other inputs.</summary>
internal abstract class Study(string name, string summary)
{
    public static IReadOnlyList<Study> All { get; } =
    [
        new SunEarthMoon(), new ParkingOrbit(), new Integrators(), new Kepler(), new Mercury(), new Hohmann(), new EarthMars(),
        new MoonOrbit(), new LunarProbe(), new OwnBodies(),
    ];

    public string Name => name;

    public string Summary => summary;

    public abstract IReadOnlyList<Input> Inputs { get; }

    /// <param name="given">What the user wrote for each input, by its name. The rest take their defaults.</param>
    /// <param name="progress">Told the fraction done now and then. It may throw to stop the study.</param>
    /// <exception cref="InputException">An input cannot be used, or asks for too much work.</exception>
    public StudyResult Run(IReadOnlyDictionary<string, string> given, Action<double>? progress = null)
    {
        if (given.Keys.FirstOrDefault(key => !Inputs.Any(input => input.Name == key)) is { } unknown)
            throw new InputException($"{Name} has no option {unknown}");

        var result = new StudyResult(Name);
        Run(new Given(given), new Effort(progress), result);
        return result;
    }

    private protected abstract void Run(Given given, Effort effort, StudyResult result);
}
