using System.CommandLine;
using Guidance.Analysis;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Cli.Replaying;

internal static class LogCommand
{
    private const int MostEventsShown = 1000;

    private static readonly Argument<string> Log =
        new("LOG") { Description = "A recording (.glog), or a raw capture of the line." };

    private static readonly Option<string?> Csv = Options.Text("--csv", "FILE", "Export one kind of message as CSV.");

    private static readonly Option<string?> JsonLines = Options.Text("--jsonl", "FILE", "Export messages as JSON Lines.");

    private static readonly Option<string?> Kind = Options.Parsed<string?>(
        "--kind", "KIND", "What to export, such as event, solution or sensors. Default: status for CSV, and all for JSON Lines.",
        text => LogExport.Kinds.Contains(text)
            ? text
            : throw new InputException($"{UserText.Quoted(text)} is not one of {string.Join(", ", LogExport.Kinds)}"));

    public static Command Create() => Commands.Define(
        "log",
        "Summarise a recording as it was recorded, or export it. Nothing is run again.",
        """
        guidance log flight.glog
        guidance log flight.glog --csv states.csv
        guidance log flight.glog --jsonl events.jsonl --kind event
        """,
        [Log, Csv, JsonLines, Kind, PacketExport.Option, SalvageOption.Salvage],
        Run);

    private static int Run(Invocation run)
    {
        bool exports = run.Has(Csv) || run.Has(JsonLines);
        if (run.Has(Kind) && !exports)
            throw new InputException("--kind needs --csv FILE or --jsonl FILE.");
        using Recording recording = SalvageOption.Read(run, run.Get(Log));
        run.Warn(recording.Warnings);

        Export(run, Csv, FileKind.LogTable, text => LogExport.WriteCsv(recording, run.Get(Kind) ?? "status", text));
        Export(run, JsonLines, FileKind.LogLines, text => LogExport.WriteJsonLines(recording, run.Get(Kind), text));
        Transcript said = recording.Recorded ?? new([]);
        PacketExport.Write(run, run.Get(Log), said.IsProtocol1);
        bool quiet = exports || run.Has(PacketExport.Option);
        run.Report(run.Json ? Json(recording, said) : new(), quiet ? _ => { } : screen => Show(screen, recording, said));
        return ExitCode.Done;
    }

    private static void Export(Invocation run, Option<string?> option, FileKind kind, Func<TextWriter, int> write)
    {
        if (run.Get(option) is not { } path)
            return;
        int rows = 0;
        OutputFile.Write(path, kind, text => rows = write(text), run.Get(Log));
        run.Note($"Wrote {rows} rows to {path}.");
    }

    private static object Json(Recording recording, Transcript said) => new
    {
        Mission = recording.Title,
        Software = recording.Notes.GetValueOrDefault("software"),
        Scalar = recording.LacksLoad ? null : recording.Scalar.Word(),
        Start = recording.Upload?.Epoch,
        DurationS = said.Statuses is [.., var last] ? last.Time.Seconds : 0,
        Phase = said.Statuses is [.., var final] ? final.Phase : (Phase?)null,
        Cycles = said.Statuses.Count,
        Digest = $"{said.Digest:x16}",
        Cut = recording.IsCut,
        recording.Losses,
        Trials = said.Each<TrialReport>().Count(),
        Solutions = said.Each<SolutionReport>().Count(),
        Events = said.Each<EventReport>().Select(report => new
        {
            TimeS = report.Time.Seconds,
            Epoch = EpochOf(recording, report.Time),
            Code = (int)report.Code,
            Name = report.Code,
            report.Detail,
            report.IsAlarm,
        }),
    };

    private static void Show(Screen screen, Recording recording, Transcript said)
    {
        EventReport[] events = [.. said.Each<EventReport>().Take(MostEventsShown + 1)];
        screen.Fields(
            ("Mission", recording.Title),
            ("Written by", recording.Notes.GetValueOrDefault("software")),
            ("Start", recording.Upload?.Epoch.ToString()),
            ("End", said.Statuses is [.., var last]
                ? $"{Wording.Clock(last.Time)}, {Wording.Words(last.Phase)}"
                : "before the first cycle"),
            ("Cycles", $"{said.Statuses.Count}" + (recording.LacksLoad ? "" : $" in {recording.Scalar.Word()}")),
            ("Digest", $"{said.Digest:x16}"),
            ("Targeting", $"{said.Each<SolutionReport>().Count()} solves, {said.Each<TrialReport>().Count()} trials"),
            ("Alarms", $"{said.Each<EventReport>().Count(report => report.IsAlarm)}"),
            ("Damaged replies", said.DamagedFrames > 0 ? $"{said.DamagedFrames}" : null));
        if (events.Length == 0)
            return;
        screen.Line();
        screen.Table(["Mission time", "UTC", "Code", "Event"], events.Take(MostEventsShown).Select(report => (string[])
            [Wording.Clock(report.Time), $"{EpochOf(recording, report.Time)}", $"{(int)report.Code}",
                Wording.Describe(report)]));
        if (events.Length > MostEventsShown)
            screen.Line($"These are the first {MostEventsShown} events. --csv FILE --kind event writes them all.");
    }

    private static Epoch? EpochOf(Recording recording, Duration time) => recording.Upload?.Epoch + time;
}
