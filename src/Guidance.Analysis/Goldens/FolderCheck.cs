using System.Diagnostics;
using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays;
using Guidance.Ground;
using Guidance.Hil.Results;

namespace Guidance.Analysis.Goldens;

/// <summary>Checks each recording in or under a folder against the golden of the same name beside it.</summary>
internal sealed record FolderCheck(string Folder)
{
    public bool Update { get; init; }

    public bool EveryCycle { get; init; }

    /// <inheritdoc cref="GoldenFile.OutcomeOnly"/>
    public bool OutcomeOnly { get; init; }

    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];

    /// <summary>The recordings, and those that a golden says should be there, in order.</summary>
    /// <exception cref="InputException">There are none: a check of nothing must not pass.</exception>
    public IReadOnlyList<string> FindRecordings()
    {
        if (File.Exists(Folder))
            throw new InputException("this is a file, not a folder; use 'guidance replay --golden' for one", Folder);
        if (!Directory.Exists(Folder))
            throw new InputException("no such folder", Folder);

        var everywhere = new EnumerationOptions
        {
            RecurseSubdirectories = true,
            MatchCasing = MatchCasing.CaseInsensitive,
            IgnoreInaccessible = false,
        };
        string[] recordings = Directory.GetFiles(Folder, "*" + RecordingFile.Extension, everywhere);
        if (recordings.Length == 0)
            throw new InputException($"the folder holds no recording ({RecordingFile.Extension})", Folder);
        IEnumerable<string> lost = Directory.GetFiles(Folder, "*" + GoldenFile.Extension, everywhere)
            .Except(recordings.Select(GoldenOf))
            .Select(golden => Path.ChangeExtension(golden, RecordingFile.Extension));
        return [.. recordings.Union(lost).Order(StringComparer.Ordinal)];
    }

    /// <summary>A file that cannot be read is an error of its own check, so the others still run.</summary>
    public CheckResult Check(string recordingPath, Player player, CancellationToken cancel = default)
    {
        long started = Stopwatch.GetTimestamp();
        string name = Path.GetRelativePath(Folder, recordingPath).Replace(Path.DirectorySeparatorChar, '/');
        CheckResult Result() => new("verify", name, Stopwatch.GetElapsedTime(started));

        if (!File.Exists(recordingPath))
            return Result() with { Failure = $"{GoldenOf(recordingPath)} has no recording beside it" };
        try
        {
            using Recording recording = RecordingFile.Read(recordingPath);
            Replay replay = player.Play(recording, cancel);
            using Transcript output = replay.Output;
            var golden = new GoldenFile(GoldenOf(recordingPath), Tolerances) { OutcomeOnly = OutcomeOnly };
            GoldenResult verdict = Update ? golden.Update(replay, EveryCycle) : golden.Check(replay);
            string story = string.Join('\n', [verdict.Message, .. replay.Recording.Warnings]);
            return verdict.Passed ? Result() with { Output = story } : Result() with { Failure = story };
        }
        catch (Exception fault) when (fault is InputException or IOException)
        {
            return Result() with { Error = fault.Message };
        }
    }

    public static string GoldenOf(string recordingPath) => Path.ChangeExtension(recordingPath, GoldenFile.Extension);
}
