using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Replays.Telemetry;
using Guidance.Core.Messages;

namespace Guidance.Analysis.Replays;

/// <summary>What a computer made of a recording today.</summary>
public sealed class Replay(Recording recording, ScalarKind scalar, Transcript output)
{
    private readonly Lazy<Mismatch?> departure = new(() => Depart(recording, output));

    public Recording Recording => recording;

    public ScalarKind Scalar => scalar;

    public Transcript Output => output;

    /// <summary>Where today's output leaves the recorded one. None when it does not, or none was recorded.</summary>
    public Mismatch? Departure => departure.Value;

    /// <summary>None unless the computer was only watching the craft.</summary>
    internal TrackingSummary? Tracking =>
        field ??= recording.Upload is { Plan.Steps: [] } upload ? new(recording, upload, output.Statuses) : null;

    private static Mismatch? Depart(Recording recording, Transcript output)
    {
        if (recording.Recorded is not { } recorded || recorded.Digest == output.Digest)
            return null;

        // A cut may fall between a frame and its answer, or inside the answer. Past a loss the input is not the flight's.
        var golden = Golden.Of(recording.Scalar, recorded, null);
        Mismatch? mismatch = new Comparison(golden, output, null, recording.Upload?.Plan.Vehicles).FirstMismatch();
        int? whole = recording.Losses is [var first, ..] ? first.CyclesBefore : recording.IsCut ? recorded.Statuses.Count : null;
        return mismatch?.Cycle > whole ? null : mismatch;
    }
}
