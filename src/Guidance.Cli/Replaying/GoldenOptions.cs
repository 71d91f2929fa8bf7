using System.CommandLine;
using Guidance.Analysis.Goldens;
using Guidance.Cli.Shell;
using Guidance.Ground;

namespace Guidance.Cli.Replaying;

/// <summary>What replay and verify both take.</summary>
internal static class GoldenOptions
{
    public static Option<bool> Update { get; } = new("--update")
    {
        Description = "Write today's output as the golden, in place of checking it.",
        Arity = ArgumentArity.Zero,
    };

    public static Option<bool> Full { get; } = new("--full")
    {
        Description = "With --update: write every value of every cycle, even those that the recording holds.",
        Arity = ArgumentArity.Zero,
    };

    public static Option<string[]> Tolerances { get; } = new("--tolerance")
    {
        Description = "Let a field stray, as in position=1m or trial=any. May be repeated; --update keeps it in the golden.",
        HelpName = "FIELD=SIZE",
    };

    public static Option<bool>[] Switches => [Update, Full];

    public static Tolerance[] ReadTolerances(Invocation run) => run.Get(Full) && !run.Get(Update)
        ? throw new InputException("--full needs --update.")
        : Array.ConvertAll(run.Get(Tolerances) ?? [], Tolerance.Parse);
}
