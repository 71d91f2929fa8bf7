using System.CommandLine;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Goldens;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;
using Guidance.Ground;

namespace Guidance.Cli.Flying;

/// <summary>What the commands that use goldens take.</summary>
internal static class GoldenOptions
{
    public static Option<bool> Update { get; } =
        Options.Switch("--update", "Write today's output as the golden, in place of checking it.");

    public static Option<bool> Full { get; } =
        Options.Switch("--full", "With --update: write every value of every cycle, even those that the recording holds.");

    public static Option<string[]> Tolerances { get; } = new("--tolerance")
    {
        Description = "Let a field stray, as in position=1m or trial=any. May be repeated; --update keeps it in the golden.",
        HelpName = "FIELD=SIZE",
    };

    public static Option<bool> OutcomeOnly { get; } =
        Options.Switch("--outcome", "Check only what the flight came to, so that a change of rounding passes.");

    public static Option<bool>[] Switches => [Update, Full, OutcomeOnly];

    public static Tolerance[] ReadTolerances(Invocation run) =>
        run.Get(Full) && !run.Get(Update) ? throw new InputException("--full needs --update.")
        : run.Get(OutcomeOnly) && run.Get(Update) ? throw new InputException("--outcome is a way to check; leave out --update.")
        : Array.ConvertAll(run.Get(Tolerances) ?? [], Tolerance.Parse);

    public static GoldenUse Read(Invocation run) => new()
    {
        Update = run.Get(Update),
        EveryCycle = run.Get(Full),
        OutcomeOnly = run.Get(OutcomeOnly),
        Tolerances = ReadTolerances(run),
    };

    /// <summary>The command that was typed, changed so that it makes today's output the golden.</summary>
    public static string AcceptCommand(Invocation run)
    {
        string[] words = [.. run.Words.Where(word => word is not ("--outcome" or "--strict" or "--json"))];
        return Programs.Show(["guidance", words[0], Update.Name, .. words[1..]]);
    }

    public static string Advice(Invocation run, bool isRounding) => $"To accept it: {AcceptCommand(run)}"
        + (isRounding ? $"\nOr keep the golden, and check only the outcome: add {OutcomeOnly.Name}" : "");
}
