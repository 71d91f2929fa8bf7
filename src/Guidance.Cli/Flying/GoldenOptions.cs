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

    private static Tolerance[] ReadTolerances(Invocation run) =>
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

    /// <summary>None if <paramref name="golden"/> is not given, and then the other options must not be.</summary>
    public static (string Path, GoldenUse Use)? Read(Invocation run, Option<string?> golden)
    {
        GoldenUse use = Read(run);
        if (run.Get(golden) is { } path)
            return (path, use);
        return use is { Update: false, OutcomeOnly: false, Tolerances: [] }
            ? null
            : throw new InputException("--update, --outcome and --tolerance need --golden FILE.");
    }

    /// <summary>The command that was typed, changed so that it makes today's output the golden.</summary>
    public static string AcceptCommand(Invocation run)
    {
        string[] words = [.. run.Words.Where(word => word is not ("--outcome" or "--strict" or "--json"))];
        return Programs.Show(["guidance", words[0], Update.Name, .. words[1..]]);
    }
}
