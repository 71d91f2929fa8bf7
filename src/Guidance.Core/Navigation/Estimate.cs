using Guidance.Core.Integration;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>The filter's states and their covariance.</summary>
internal sealed class Estimate<T> where T : struct, IScalar<T>
{
    private readonly T[] correction = new T[UdCovariance<T>.Capacity];

    public StateVector<T> State { get; set; }

    /// <summary>The acceleration that the force model misses.</summary>
    public Vec3<T> Disturbance { get; set; }

    public Vec3<T> AccelerometerBias { get; set; }

    /// <summary>The error of the craft's oscillator, as the range rate that it adds to one-way Doppler.</summary>
    public T FrequencyBias { get; private set; }

    public UdCovariance<T> Covariance { get; } = new();

    /// <summary>Starts to estimate the frequency bias, unless that has begun.</summary>
    public void IncludeFrequencyBias(T sigma)
    {
        if (Covariance.HasFrequencyBias)
            return;
        FrequencyBias = 0;
        Covariance.IncludeFrequencyBias(sigma);
    }

    /// <summary>
    /// Takes in one of several observations that were linearised together. <see cref="Commit"/> follows the last.
    /// </summary>
    public void Observe(in Observation<T> observation) => Covariance.Update(observation, correction);

    /// <summary>Corrects the states, and returns the change of velocity.</summary>
    public Vec3<T> Commit()
    {
        Vec3<T> velocityChange = Correction(Block.Velocity);
        State = new(State.Time, State.Position + Correction(Block.Position), State.Velocity + velocityChange);
        Disturbance += Correction(Block.Disturbance);
        AccelerometerBias += Correction(Block.AccelerometerBias);
        FrequencyBias += correction[UdCovariance<T>.FrequencyBias];
        correction.AsSpan().Clear();
        return velocityChange;
    }

    private Vec3<T> Correction(Block block) => UdCovariance<T>.Read(correction, block);
}
