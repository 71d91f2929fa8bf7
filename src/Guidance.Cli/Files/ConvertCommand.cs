using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Core.Units;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Files;

internal static class ConvertCommand
{
    private static readonly Argument<string> Input = FileCommands.Input("IN");
    private static readonly Argument<string> Output = new("OUT") { Description = "The .oem, .opm or .csv to write." };
    private static readonly Option<Epoch?> From = Options.Time("--from", "Start here. An OPM gets this one state.");
    private static readonly Option<Epoch?> To = Options.Time("--to", "End here.");
    private static readonly Option<Duration?> Every = FileCommands.Span("--every", "Resample at this spacing, such as 10min.");

    public static Command Create() => Commands.Define(
        "convert",
        "Write a trajectory file as an OEM, OPM or CSV: Earth-centred ICRF, UTC, km.",
        "guidance convert horizons.txt orion.oem\nguidance convert orion.oem orion.csv --every 10min",
        [Input, Output, FileCommands.Format, From, To, Every, .. FileCommands.ReadingOptions],
        Run);

    private static int Run(Invocation invocation)
    {
        string path = invocation.Get(Output);
        OutputFormat format = invocation.Get(FileCommands.Format) ?? TrajectoryOutput.FormatOf(path);
        Trajectory source = invocation.Read(Input);
        Trajectory result = source.Resampled(invocation.Get(From), invocation.Get(To), invocation.Get(Every), out double errorKm);
        invocation.WarnOfInterpolation(errorKm);
        if (format != OutputFormat.Opm && source.Manoeuvres.Count > 0)
            invocation.Warn(
                $"only an OPM can hold the {source.Manoeuvres.Count} planned manoeuvre(s); 'guidance propagate' flies them");

        using OutputFile file = invocation.CreateOutput(path, format, source);
        int states = TrajectoryOutput.Write(file.Writer, result, format, $"Converted from {Path.GetFileName(source.Path)}");
        file.Commit();
        Epoch end = format == OutputFormat.Opm ? result.Start : result.End;
        invocation.Report(
            new { File = path, format, states, result.Start, end },
            screen => screen.Line(states == 1
                ? $"Wrote the state at {end} to {path}."
                : $"Wrote {states} states, {result.Start} to {end}, to {path}."));
        return ExitCode.Done;
    }
}
