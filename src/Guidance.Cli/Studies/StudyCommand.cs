using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Cli.Studies.Catalogue;
using Guidance.Cli.Studies.Inputs;
using Guidance.Cli.Studies.Results;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Studies;

/// <summary>One study as a command: an option for each of its inputs, and the ways to take its result.</summary>
internal sealed class StudyCommand(Study study)
{
    private readonly Option[] inputs = [.. study.Inputs.Select(OptionFor)];

    private readonly Option<string?> plot =
        Options.Text("--plot", "FILE", $"Where to write the plot, as SVG. Default: out/studies/{study.Name}.svg.");

    private readonly Option<bool> noPlot = Options.Switch("--no-plot", "Write no plot.");

    private readonly Option<string?> csv = new("--csv")
    {
        Description = "Write the first table as CSV: to this file, or else to standard output.",
        HelpName = "FILE",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string?> table = Options.Text("--table", "NAME", "Show this table alone, or write it as the CSV.");

    public Command Define() => Commands.Define(
        study.Name, study.Summary, $"guidance study {study.Name} --csv table.csv", [.. inputs, plot, noPlot, csv, table], Run);

    private static Option OptionFor(Input input) => input.ValueName is null
        ? Options.Switch(input.Name, input.Help)
        : Options.Text(input.Name, input.ValueName, input.Help + (input.Default is null ? "" : $" Default: {input.Default}."));

    private int Run(Invocation run)
    {
        Dictionary<string, string> given = inputs.Where(run.Has)
            .ToDictionary(option => option.Name, option => option is Option<string> text ? run.Get(text) : "true");
        string? plotPath = run.Get(noPlot) ? null : run.Get(plot) ?? Path.Combine("out", "studies", study.Name + ".svg");
        string? csvPath = run.Get(csv);
        if (PrintsCsv(run) && run.Json)
            throw new InputException("--json and --csv cannot both have standard output; give --csv a file");
        if (plotPath is not null && Path.GetExtension(plotPath).ToUpperInvariant() is not ("" or ".SVG"))
            throw new InputException("plots are SVG; give the file that ending", plotPath);

        // Opened first, so that a place that cannot be written is refused before the work.
        string?[] read =
            [.. study.Inputs.Where(input => input.ValueName == "FILE").Select(input => given.GetValueOrDefault(input.Name))];
        using OutputFile? plotFile = plotPath is null ? null : OutputFile.Create(plotPath, FileKind.Svg, read);
        using OutputFile? csvFile = csvPath is null ? null : OutputFile.Create(csvPath, FileKind.AnyTable, read);

        StudyResult result = run.Progress(study.Name, done => study.Run(given, done));
        Table? chosen = run.Get(table) is { } key ? result.TableNamed(key) : null;
        plotFile?.Writer.WriteLine(result.DrawSvg());
        plotFile?.Commit();
        if (csvFile is not null)
        {
            Table written = chosen ?? result.Tables[0];
            csvFile.Kind = FileKind.Table("a CSV of this table", written.Columns.Select(column => column.Key));
            written.WriteCsv(csvFile.Writer);
            csvFile.Commit();
        }

        Report(run, result, chosen, plotPath);
        return ExitCode.Done;
    }

    private void Report(Invocation run, StudyResult result, Table? chosen, string? plotPath)
    {
        var json = result.ToJson();
        json["plot"] = plotPath;
        if (!PrintsCsv(run))
        {
            run.Report(json, screen => StudyText.Print(screen, result, chosen, [("Plot", plotPath), ("CSV", run.Get(csv))]));
            return;
        }

        run.Report(json, screen => StudyText.PrintCsv(screen, chosen ?? result.Tables[0]));
        foreach (string note in result.Notes)
            run.Note(note);
    }

    private bool PrintsCsv(Invocation run) => run.Has(csv) && run.Get(csv) is null;
}
