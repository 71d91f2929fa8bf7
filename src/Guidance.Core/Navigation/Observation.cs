using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>One scalar measurement, linearised about the predicted state.</summary>
/// <param name="Sensor">Where it comes from.</param>
/// <param name="Block">The states that it chiefly measures, and whose unit it has.</param>
/// <param name="Along">The direction in which it measures them.</param>
/// <param name="Residual">Measured less predicted.</param>
/// <param name="Noise">Its standard deviation.</param>
internal readonly record struct Observation<T>(SensorId Sensor, Block Block, Vec3<T> Along, T Residual, T Noise)
    where T : struct, IScalar<T>
{
    /// <summary>How it depends on position besides: a range rate does, as the line of sight turns.</summary>
    public Vec3<T> PerPosition { get; init; }

    /// <summary>Whether the frequency bias adds to it.</summary>
    public bool HasFrequencyBias { get; init; }

    /// <summary>What a change of the states would do to it.</summary>
    public T Project(ReadOnlySpan<T> states)
    {
        T change = Along.Dot(UdCovariance<T>.Read(states, Block)) + PerPosition.Dot(UdCovariance<T>.Read(states, Block.Position));
        return HasFrequencyBias ? change + states[UdCovariance<T>.FrequencyBias] : change;
    }
}
