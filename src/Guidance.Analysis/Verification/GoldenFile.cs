using Guidance.Analysis.Replays;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Analysis.Goldens;

/// <summary>Checks a replay against a golden file, or makes one from it.</summary>
/// <param name="tolerances">Beside those in the file; of two for one field the later counts.</param>
public sealed class GoldenFile(string path, params IReadOnlyList<Tolerance> tolerances)
{
    public const string Extension = ".golden";

    public GoldenResult Check(Replay replay)
    {
        if (!Path.Exists(path))
            return new(GoldenVerdict.Missing, $"{path} is missing; --update writes it");

        Golden golden = GoldenReader.Read(path);
        golden = golden with { Tolerances = [.. golden.Tolerances, .. tolerances] };
        if (new Comparison(golden, replay.Output, replay.Recording.Recorded).FirstMismatch() is not { } mismatch)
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
        OutputFile.RefuseToOverwrite(path, replay.Recording.Name);
        IReadOnlyList<Tolerance> kept = File.Exists(path) ? GoldenReader.ReadTolerances(path) : [];
        Golden golden = Golden.Of(replay.Scalar, replay.Output, everyCycle ? null : replay.Recording.Recorded) with
        {
            Tolerances = [.. kept.Concat(tolerances).Reverse().DistinctBy(tolerance => tolerance.Name).Reverse()],
        };
        OutputFile.Write(path, text => GoldenWriter.Write(golden, text));
        return new(GoldenVerdict.Updated, $"wrote {path} ({(new FileInfo(path).Length + 999) / 1000} kB)");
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
}
