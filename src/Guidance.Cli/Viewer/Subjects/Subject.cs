using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Spools;
using Guidance.Cli.Viewer.Comparing;
using Guidance.Cli.Viewer.Live;
using Guidance.Cli.Viewer.Logs;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Subjects;

/// <summary>What a page shows: a live flight, a recording, or a recording beside another or against its golden.</summary>
internal sealed class Subject
{
    /// <summary>About a million cycles. They are held in memory, in some five times as much.</summary>
    private const int MostMiB = 512;

    private Subject(string title, params ShownFlight[] flights) => (Title, Flights) = (title, flights);

    public string Title { get; }

    /// <summary>The flight, and then any that is set beside it.</summary>
    public IReadOnlyList<ShownFlight> Flights { get; }

    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>How a comparison came out.</summary>
    public string? Verdict => Pairing?.Verdict;

    public Mismatch? Mismatch => Pairing?.Mismatch;

    internal Pairing? Pairing { get; private init; }

    internal LiveFlight? Live { get; private init; }

    public static Subject Of(LiveFlight live) => new(live.Shown.Log.Name, live.Shown) { Live = live };

    /// <exception cref="InputException">The file is damaged, too long, or has no cycle.</exception>
    public static Subject Open(string path, bool salvage = false)
    {
        if (!salvage && OpenSound(path) is { } sound)
            return sound;
        using Recording recording = Read(path, salvage, out ShownFlight flight);
        return new(recording.Title, flight) { Warnings = recording.Warnings };
    }

    /// <summary>Two recordings, as they were recorded.</summary>
    public static Subject Compare(string path, string otherPath, bool salvage = false)
    {
        using Recording one = Read(path, salvage, out ShownFlight flight);
        using Recording other = Read(otherPath, salvage, out ShownFlight beside);
        if (one.Recorded is null || other.Recorded is null)
            throw new InputException("it has no output of the computer to compare", one.Recorded is null ? path : otherPath);
        Mismatch? mismatch = one.Recorded.Digest == other.Recorded.Digest
            ? null
            : new Comparison(Golden.Of(other.Scalar, other.Recorded, null), one.Recorded, null, one.Upload?.Plan.Vehicles)
                .FirstMismatch();
        string verdict = mismatch is null ? $"matches {otherPath} bit for bit" : $"differs from {otherPath}: {mismatch}";
        return new(one.Title, flight, beside)
        {
            Warnings = [.. one.Warnings, .. other.Warnings],
            Pairing = new(Side.Of(flight.Log), Side.Of(beside.Log), mismatch, verdict),
        };
    }

    /// <summary>What today's core makes of a recording, against a golden.</summary>
    public static Subject Check(string path, string goldenPath, Player player, bool salvage = false)
    {
        using Recording recording = Read(path, salvage, out ShownFlight recorded);
        using var spool = new Spool();
        Golden golden = GoldenReader.Read(goldenPath, spool);
        var today = new FlightLog($"{path}, replayed");
        Replay replay = (player with { Tap = today }).Play(recording);
        using var output = replay.Output;
        GoldenResult result = new GoldenFile(goldenPath).Check(replay);
        return new(recording.Title, new ShownFlight(Flown(today)) { Faults = recorded.Faults })
        {
            Warnings = recording.Warnings,
            Pairing = new(
                Side.Of(today.Name, Golden.Of(replay.Scalar, output, null)),
                Side.Of(goldenPath, golden, recording.Recorded, output), result.Mismatch, result.Message),
        };
    }

    /// <summary>
    /// In one pass, where a <see cref="Recording"/> takes three. None for a damaged file, whose fault that one can place in the
    /// flight, or for a pipe, which could not be read again.
    /// </summary>
    private static Subject? OpenSound(string path)
    {
        FlightLog log = LogFor(path);
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return null;
        try
        {
            using var reader = new RecordingReader(InputFile.Open(path), path);
            while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
            {
                if (direction == Direction.Input)
                    log.Sent(bytes);
                else
                    log.Received(bytes);
            }

            var flight = new ShownFlight(Flown(log)) { Faults = FaultNotes.Read(reader.Notes) };
            return new(reader.Notes.GetValueOrDefault("mission") ?? Path.GetFileName(path), flight)
            {
                Warnings = reader.Cut is { } cut ? [cut] : [],
            };
        }
        catch (RecordingException)
        {
            return null;
        }
    }

    private static FlightLog LogFor(string path) => File.Exists(path) && new FileInfo(path).Length > (long)MostMiB << 20
        ? throw new InputException(Invariant($"the page shows a recording of at most {MostMiB} MiB"), path)
        : new(path);

    private static Recording Read(string path, bool salvage, out ShownFlight flight)
    {
        FlightLog log = LogFor(path);
        Recording recording = salvage ? RecordingFile.Salvage(path, log) : RecordingFile.Read(path, log);
        if (recording is { Recorded: null, LacksLoad: false })
            new Player { Tap = log = new($"{path}, replayed") }.Play(recording).Output.Dispose();
        flight = new(Flown(log)) { Faults = FaultNotes.Read(recording.Notes) };
        return recording;
    }

    private static FlightLog Flown(FlightLog log) =>
        log.Cycles.Count > 0 ? log : throw new InputException("there is nothing to show: no cycle was flown", log.Name);
}
