using System.CommandLine;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Reports;
using Guidance.Cli.Flying;
using Guidance.Cli.GroundSystems;
using Guidance.Cli.Shell;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Tracking;
using Guidance.Hil.Lines;

namespace Guidance.Cli.Replaying;

internal static class ReplayCommand
{
    private static readonly Argument<string> Log =
        new("LOG") { Description = "A recording (.glog), a raw capture of the line, a trajectory file or GNSS log, or a TDM." };

    private static readonly Option<string?> Golden = Options.Text("--golden", "FILE", "Check the output against this file.");

    private static readonly Option<bool> Strict = Options.Switch("--strict", "Fail if the output is not the recorded one.");

    private static readonly Option<string?> Out =
        Options.Text("--out", "DIR", "The folder for report.html. Default: out/replay.");

    private static readonly Option<string?> Record = Options.Text("--record", "FILE", "Write this replay as a new recording.");

    private static readonly Option<double?> Rate = new(LineOptions.Rate.Name)
    {
        Description = "Send the frames at N times real time, each once the last is answered. Default: flat out.",
        HelpName = "N",
        CustomParser = LineOptions.Rate.CustomParser,
    };

    public static Command Create() => Commands.Define(
        "replay",
        "Run a recording through today's core (in its own scalar, unless told), or track a trajectory file and find its burns.",
        """
        guidance replay out/apollo8/flight.glog
        guidance replay flight.glog --golden flight.golden --update
        guidance replay orion.oem
        guidance replay pass.tdm --reference orion.oem --station 52.812,6.396,60 --frequency 2216.5MHz
        """,
        [
            Log, Golden, .. GoldenOptions.Switches, GoldenOptions.Tolerances, Strict, Out, Record, SharedOptions.Scalar, Rate,
            SalvageOption.Salvage, .. LineOptions.All, .. TelemetryOptions.All, .. TdmOptions.All, UdpTap.Option,
        ],
        Run);

    private static int Run(Invocation run)
    {
        string reportPath = Path.Combine(run.Get(Out) ?? Path.Combine("out", "replay"), "report.html");
        GoldenFile? golden = GoldenOptions.Read(run, Golden) is var (path, use)
            ? new(path, use.Tolerances) { OutcomeOnly = use.OutcomeOnly }
            : null;
        if (TdmFile.IsTdm(run.Get(Log)))
        {
            TdmOptions.Refuse(run, [Strict], "needs a recording; a TDM has no recorded output");
            using OutputFile? page = OpenReport(run, reportPath);
            return TdmReplay.Run(run, run.Get(Log), input => Play(run, input), golden, page, reportPath);
        }

        TdmOptions.Refuse(run, TdmOptions.All, "is for a TDM, and this file is not one");
        using Recording recording = Load(run);
        run.Warn(recording.Warnings);
        if (run.Get(Strict) && recording is { Recorded: null } or { Capture: not null, Losses: [_, ..] })
            throw new InputException("--strict needs every frame of both directions, and some are missing", recording.Name);

        using OutputFile? report = OpenReport(run, reportPath);
        Replay replay = Play(run, recording);
        run.Warn(replay.Tracking?.Warnings ?? []);
        GoldenResult? verdict = GoldenCheck.Run(run, golden, replay);
        double smallestBurnMS = TelemetryOptions.SmallestBurnMS(run);
        report?.Writer.Write(ReplayReport.Html(replay, verdict, smallestBurnMS));
        report?.Commit();

        var summary = new ReplaySummary(replay, verdict, smallestBurnMS, report is null ? null : reportPath);
        run.Report(summary.Json(), summary.Show);
        GoldenCheck.Advise(run, verdict);
        return verdict is { Passed: false } || (run.Get(Strict) && replay.Departure is not null)
            ? ExitCode.CheckFailed
            : ExitCode.Done;
    }

    private static Recording Load(Invocation run)
    {
        string path = run.Get(Log);
        if (!run.Get(SalvageOption.Salvage) && !RecordingFile.IsRecording(path))
        {
            return run.Get(Strict)
                ? throw new InputException("--strict needs a recording; a trajectory file has no recorded output.")
                : TelemetryOptions.Read(run).Read(path, run.Ephemeris);
        }

        return Array.Find(TelemetryOptions.ForFilesOnly, run.Has) is { } option
            ? throw new InputException($"{option.Name} is for trajectory files; a recording carries its own load.")
            : SalvageOption.Read(run, path);
    }

    private static OutputFile? OpenReport(Invocation run, string path) =>
        ReportFile.Open(run, path, wasAskedFor: run.Has(Out), run.Get(Log), run.Get(Golden));

    private static Replay Play(Invocation run, Recording recording)
    {
        using OutputFile? file = run.Get(Record) is { } path
            ? OutputFile.Create(path, FileKind.Recording, run.Get(Log), run.Get(Golden))
            : null;
        using DeviceLink? link = LineOptions.IsGiven(run) ? LineOptions.Read(run).Open() : null;
        using UdpTap? udp = UdpTap.Open(run);
        RecordingWriter? recorder = file is null ? null : new(file.Stream, ("mission", recording.Title));
        Player player =
            new() { Scalar = run.Get(SharedOptions.Scalar), Link = link, Rate = run.Get(Rate), Recorder = recorder, Tap = udp };
        Replay replay = run.Progress("replay", done => (player with { Progress = done }).Play(recording, run.Cancellation));
        recorder?.Finish();
        file?.Commit();
        return replay;
    }
}
