using Guidance.Cli.Studies.Gravity;
using Guidance.Core.Integration.Methods;

namespace Guidance.Cli.Studies.Inputs;

/// <summary>The options that say how a study integrates.</summary>
internal sealed class SteppingInputs(string defaultStep, string defaultTolerance = "1e-13")
{
    private readonly Input<Method> method = Input.MethodChoice("flight");

    private readonly Input<double> step = Step(defaultStep);

    private readonly Input<double> tolerance = Input.Number(
        "--tolerance", defaultTolerance, 1e-16, 1e-2,
        "The error that dp54 and flight allow in a step, relative to the system's size.");

    public IEnumerable<Input> All => [method, step, tolerance];

    public static Input<double> Step(string fallback) =>
        Input.Quantity("--step", fallback, "1e-6 s", "1e6 yr", "The time step; only the first, for dp54 and flight.");

    public static Input<double> Duration(string? fallback, string help = "How long to run.") =>
        Input.Quantity("--duration", fallback, "1 s", "1e6 yr", help);

    public Stepping Read(Given given) => new(given.Get(method), given.Get(step), given.Get(tolerance));
}
