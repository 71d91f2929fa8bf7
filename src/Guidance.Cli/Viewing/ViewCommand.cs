using System.CommandLine;
using Guidance.Cli.Replaying;
using Guidance.Cli.Shell;
using Guidance.Cli.Viewer.Server;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Viewing;

internal static class ViewCommand
{
    private const string RecordingName = "flight.glog", TruthName = "truth.oem";

    private static readonly Argument<string> Log =
        new("LOG") { Description = "A recording (.glog), a raw capture of the line, or a flight's folder." };

    private static readonly Argument<string?> Other =
        new("OTHER") { Description = "A second recording, to set beside it.", Arity = ArgumentArity.ZeroOrOne };

    private static readonly Option<string?> Golden =
        Options.Text("--golden", "FILE", "Replay it on today's core, and set that against this golden.");

    private static readonly Option<string?> Truth =
        Options.Text("--truth", "FILE", $"The true trajectory. Default: the {TruthName} beside a {RecordingName}.");

    public static Command Create() => Commands.Define(
        "view",
        "Look through a recording in a browser, until Ctrl-C. A comparison opens at the first difference.",
        """
        guidance view out/apollo8/flight.glog
        guidance view board.glog desktop.glog
        guidance view flight.glog --golden flight.golden --no-open
        """,
        [Log, Other, Golden, SharedOptions.Scalar, Truth, SalvageOption.Salvage, .. PageOptions.All],
        Run);

    private static int Run(Invocation run)
    {
        using var server = new PageServer(run.Get(PageOptions.Listen) ?? 0);
        string log = RecordingIn(run.Get(Log));
        Subject subject = Open(run, log);
        AddTruth(run, subject, log);
        run.Warn(subject.Warnings);

        server.Serve(subject);
        run.Report(
            new { server.Address, server.Port, subject.Flights[0].Cycles, FirstDifference = subject.Mismatch?.Cycle },
            screen => screen.Line(subject.Verdict is { } verdict ? $"{log} {verdict}\n{server.Address}" : server.Address));
        run.Note("Serving the page at that address. Ctrl-C stops.");
        PageOptions.OpenBrowser(run, server.Address);
        run.Cancellation.WaitHandle.WaitOne();
        return ExitCode.Done;
    }

    private static string RecordingIn(string path) => Directory.Exists(path) ? Path.Combine(path, RecordingName) : path;

    private static Subject Open(Invocation run, string log)
    {
        bool salvage = run.Get(SalvageOption.Salvage);
        return (run.Get(Other), run.Get(Golden)) switch
        {
            (not null, not null) => throw new InputException("Give a second recording or --golden, not both."),
            (_, { } golden) => Subject.Check(log, golden, new() { Scalar = run.Get(SharedOptions.Scalar) }, salvage),
            _ when run.Has(SharedOptions.Scalar) => throw new InputException("--scalar needs --golden: nothing else replays."),
            ({ } other, _) => Subject.Compare(log, RecordingIn(other), salvage),
            _ => Subject.Open(log, salvage),
        };
    }

    /// <summary>A truth that nobody asked for is not worth an error.</summary>
    private static void AddTruth(Invocation run, Subject subject, string log)
    {
        string beside = Path.Combine(Path.GetDirectoryName(log) ?? "", TruthName);
        if ((run.Get(Truth) ?? (Path.GetFileName(log) == RecordingName && File.Exists(beside) ? beside : null)) is not { } path)
            return;
        try
        {
            if (!subject.Flights[0].TryAddTruth(TrajectoryFile.Read(path)))
                throw new InputException("it does not cover the start of this flight", path);
        }
        catch (InputException fault) when (!run.Has(Truth))
        {
            run.Warn($"no truth: {fault.Message}");
        }
    }
}
