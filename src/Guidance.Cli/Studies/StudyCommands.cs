using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Cli.Studies.Catalogue;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Studies;

internal static class StudyCommands
{
    // Every real name is a subcommand, so this catches only the mistaken ones.
    private static readonly Argument<string?> Unknown = new("NAME") { Arity = ArgumentArity.ZeroOrOne, Hidden = true };

    public static IEnumerable<Command> Create()
    {
        Command list = Commands.Define(
            "study", "Run a numerical study of orbits or integrators; with no name, list them.",
            "guidance study mercury\nguidance study sun-earth-moon --method rk4 --step 450s --constants published",
            [Unknown], List);
        foreach (Study study in Study.All)
            list.Subcommands.Add(new StudyCommand(study).Define());
        return [list];
    }

    private static int List(Invocation run)
    {
        if (run.Get(Unknown) is { } name)
        {
            string names = string.Join(", ", Study.All.Select(study => study.Name));
            throw new InputException($"there is no study {UserText.Quoted(name)}; the studies are {names}");
        }

        run.Report(new { Studies = Study.All.Select(study => new { study.Name, study.Summary }) }, screen =>
        {
            screen.Fields(Study.All.Select(study => (study.Name, (string?)study.Summary)));
            screen.Line("\nRun one with 'guidance study NAME'; add --help for its inputs.");
        });
        return ExitCode.Done;
    }
}
