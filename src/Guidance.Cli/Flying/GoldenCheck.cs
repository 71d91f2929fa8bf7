using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Cli.Shell;

namespace Guidance.Cli.Flying;

/// <summary>What a replay or a flight does with its golden. Without one, each of these does nothing.</summary>
internal static class GoldenCheck
{
    public static GoldenResult? Run(Invocation run, GoldenFile? golden, Replay replay) =>
        run.Get(GoldenOptions.Update) ? golden?.Update(replay, run.Get(GoldenOptions.Full)) : golden?.Check(replay);

    public static void Show(Screen screen, GoldenResult? result)
    {
        if (result is not null)
            screen.Line($"{(result.Passed ? "ok" : "FAILED")}: {result.Message}", result.Passed ? Tone.Good : Tone.Bad);
    }

    public static void Advise(Invocation run, GoldenResult? result)
    {
        if (result?.Mismatch is not { } mismatch)
            return;
        run.Note($"To accept it: {GoldenOptions.AcceptCommand(run)}");
        if (mismatch.IsRounding)
            run.Note($"Or keep the golden, and check only the outcome: add {GoldenOptions.OutcomeOnly.Name}");
    }
}
