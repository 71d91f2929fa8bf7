using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Replays;
using Guidance.Analysis.Spools;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Analysis.Goldens;

/// <summary>Checks a replay against a golden file, or makes one from it.</summary>
/// <param name="tolerances">Beside those in the file; of two for one field the later counts.</param>
public sealed class GoldenFile(string path, params IReadOnlyList<Tolerance> tolerances)
{
    public const string Extension = ".golden";

    /// <summary>Check only the commands, the events and the final state, so that a change of rounding passes.</summary>
    public bool OutcomeOnly { get; init; }

    public GoldenResult Check(Replay replay)
    {
        if (!Path.Exists(path))
            return GoldenResult.Missing(path);

        using var cycles = new Spool();
        Golden golden = GoldenReader.Read(path, cycles);
        golden = golden with { Tolerances = [.. golden.Tolerances, .. tolerances] };
        var comparison = new Comparison(golden, replay.Output, replay.Recording.Recorded, replay.Recording.Upload?.Plan.Vehicles);
        if (OutcomeOnly && comparison.HasSameOutcome())
        {
            IEnumerable<Tolerance> limits = Tolerance.LastOfEach([.. Allowance.Defaults, .. golden.Tolerances]);
            return new(GoldenVerdict.Matched, $"has the outcome of {path} within {string.Join(", ", limits)}");
        }

        if (comparison.FirstMismatch() is not { } mismatch)
        {
            return golden.Tolerances.Count == 0
                ? new(GoldenVerdict.Matched, $"matches {path} bit for bit")
                : new(GoldenVerdict.Matched, $"matches {path} within {string.Join(", ", golden.Tolerances)}");
        }

        mismatch = mismatch with { Notes = [.. mismatch.Notes, .. LikelyCauses(golden, replay)] };
        return new(GoldenVerdict.Differs, $"differs from {path}: {mismatch}", mismatch);
    }

    /// <summary>Keeps the tolerances that the file has.</summary>
    /// <param name="everyCycle">Writes all values, even those that the recording holds.</param>
    /// <exception cref="InputException">The path holds some other kind of file.</exception>
    public GoldenResult Update(Replay replay, bool everyCycle = false)
    {
        using OutputFile file = OutputFile.Create(path, FileKind.Golden, replay.Recording.Name);
        GoldenSettings kept = GoldenReader.ReadSettings(path);
        if (kept.IsOfFlight)
            throw new InputException("this is a closed-loop golden, and a replay would lose its true flight", path);
        Golden golden = Golden.Of(replay.Scalar, replay.Output, everyCycle ? null : replay.Recording.Recorded) with
        {
            Tolerances = [.. Tolerance.LastOfEach(kept.Tolerances.Concat(tolerances))],
        };
        return GoldenWriter.Save(golden, file, path);
    }

    private static IEnumerable<string> LikelyCauses(Golden golden, Replay replay)
    {
        if (golden.Scalar != replay.Scalar)
            yield return $"The golden was made with --scalar {Wording.Name(golden.Scalar)}, and this replay was not.";
        if (replay.Recording.IsCut)
            yield return "The recording is cut short.";
    }
}

public enum GoldenVerdict
{
    Matched,
    Updated,
    Differs,
    Missing,
}

/// <param name="Message">The whole story, in one line or several.</param>
public sealed record GoldenResult(GoldenVerdict Verdict, string Message, Mismatch? Mismatch = null)
{
    public bool Passed => Verdict is GoldenVerdict.Matched or GoldenVerdict.Updated;

    internal static GoldenResult Missing(string path) => new(GoldenVerdict.Missing, $"{path} is missing; --update writes it");
}
