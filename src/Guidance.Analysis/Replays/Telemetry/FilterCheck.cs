using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The filter's state less the reference's after one measurement, and one sigma of what it claims.</summary>
internal sealed record FilterError(
    Epoch Epoch, Vector3d PositionKm, Vector3d PositionSigmaKm, Vector3d VelocityMS, Vector3d VelocitySigmaMS)
{
    /// <summary>The worst of the six components, each in its own sigmas.</summary>
    public double Sigmas => Math.Max(Worst(PositionKm, PositionSigmaKm), Worst(VelocityMS, VelocitySigmaMS));

    private static double Worst(Vector3d error, Vector3d sigma) =>
        Math.Max(Math.Abs(error.X) / sigma.X, Math.Max(Math.Abs(error.Y) / sigma.Y, Math.Abs(error.Z) / sigma.Z));
}

/// <summary>How the flight filter did on real tracking, taking the reference as the truth.</summary>
internal sealed class FilterCheck
{
    private readonly List<FilterError> errors = [];

    /// <param name="hertzPerMS">Turns the bias into a frequency, if there is one.</param>
    internal FilterCheck(
        IEnumerable<StatusReport> statuses, FrequencyBiasReport? bias, Epoch zero, Trajectory reference, double? hertzPerMS)
    {
        foreach (StatusReport status in statuses.Where(status => status.Filter.Accepted + status.Filter.Rejected > 0))
        {
            (Accepted, Rejected) = (Accepted + status.Filter.Accepted, Rejected + status.Filter.Rejected);
            StateVector truth = reference.At(zero + status.Time);
            errors.Add(new(
                truth.Epoch, Vector3d.SiOf(status.Position) / 1000 - truth.PositionKm, Vector3d.SiOf(status.PositionError) / 1000,
                Vector3d.SiOf(status.Velocity) - truth.VelocityKmS * 1000, Vector3d.SiOf(status.VelocityError)));
        }
        (BiasHz, BiasSigmaHz) = (bias?.Bias.Si * hertzPerMS, bias?.Error.Si * -hertzPerMS);
    }

    /// <summary>Scalar measurements that it took in.</summary>
    public int Accepted { get; }

    public int Rejected { get; }

    /// <summary>How many times it was given the reference's state again.</summary>
    public int Restarts { get; init; }

    public IReadOnlyList<FilterError> Errors => errors;

    public FilterError? Last => errors.LastOrDefault();

    /// <summary>The share of cycles in which all six components were within three sigma. Null if there was no cycle.</summary>
    public double? WithinThreeSigma => errors.Average(error => error.Sigmas <= 3 ? 1.0 : (double?)0);

    public double? WorstSigmas => errors.Max(error => (double?)error.Sigmas);

    /// <summary>Its last estimate of how far the carrier is above its nominal.</summary>
    public double? BiasHz { get; }

    public double? BiasSigmaHz { get; }
}
