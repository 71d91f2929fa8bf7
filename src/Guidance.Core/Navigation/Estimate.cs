using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The filter's states and their covariance.</summary>
internal sealed class Estimate<T> where T : struct, IScalar<T>
{
    private readonly T[] correction = new T[Rows.Capacity];

    /// <summary>The states after the four blocks, each at its own row.</summary>
    private readonly T[] parameters = new T[Rows.Capacity];

    public StateVector<T> State { get; set; }

    /// <summary>The acceleration that the force model misses.</summary>
    public Vec3<T> Disturbance { get; set; }

    public Vec3<T> AccelerometerBias { get; set; }

    /// <summary>Whether the stage may still be venting.</summary>
    public bool IsVenting { get; private set; }

    /// <summary>The acceleration along the path that venting gives.</summary>
    public T Venting => parameters[Rows.Venting];

    /// <summary>The true drag over the model's.</summary>
    public T DragScale => 1 + parameters[Rows.DragError];

    public bool HasFrequencyBias { get; private set; }

    /// <summary>The error of the craft's oscillator, as the range rate that it adds to one-way Doppler.</summary>
    public T FrequencyBias => parameters[Rows.FrequencyBias];

    public UdCovariance<T> Covariance { get; } = new();

    public StationSlots<T> Stations { get; } = new();

    /// <summary>One of the states after the four blocks.</summary>
    public T this[int row] => parameters[row];

    public Vec3<T> this[Block block] => UdCovariance<T>.Read(parameters, block);

    /// <summary>Forgets all but the accelerometer's bias, and takes every state as exactly known.</summary>
    public void Restart(in StateVector<T> state)
    {
        State = state;
        Disturbance = default;
        IsVenting = HasFrequencyBias = false;
        parameters.AsSpan().Clear();
        Covariance.Clear();
        Stations.Clear();
    }

    public void CopyFrom(Estimate<T> other)
    {
        State = other.State;
        Disturbance = other.Disturbance;
        AccelerometerBias = other.AccelerometerBias;
        IsVenting = other.IsVenting;
        HasFrequencyBias = other.HasFrequencyBias;
        other.parameters.AsSpan().CopyTo(parameters);
        Covariance.CopyFrom(other.Covariance);
        Stations.CopyFrom(other.Stations);
    }

    /// <summary>Starts one of the states after the four blocks afresh, from zero.</summary>
    public void Renew(int row, T sigma)
    {
        parameters[row] = 0;
        Covariance.Forget(row);
        Covariance.AddErrorTo(row, sigma);
    }

    /// <summary>
    /// Makes the errors of position and velocity four times as large. A filter that has been led astray is furthest off where it
    /// sees least, which its residuals do not show.
    /// </summary>
    public void Loosen()
    {
        if (!(Covariance.Sigma(Block.Position).Length() < Scaled<T>.Kilometres(250)))
            return;
        for (int column = 0; column < Covariance.Size; column++)
        {
            Covariance[column, Block.Position] *= 4;
            Covariance[column, Block.Velocity] *= 4;
        }
    }

    /// <summary>Starts to estimate the venting, or with no sigma stops.</summary>
    public void ExpectVenting(T sigma)
    {
        IsVenting = sigma > 0;
        Renew(Rows.Venting, sigma);
    }

    /// <summary>The mean direction of the path over the coming span. Zero when nothing vents.</summary>
    public Vec3<T> VentingAxis(T span) => IsVenting
        ? (State.Velocity + PointMass.Pull(Bodies<T>.EarthGm, State.Position) * Scalar.Half(span)).Unit()
        : default;

    /// <summary>Starts to estimate the frequency bias, unless that has begun.</summary>
    public void IncludeFrequencyBias(T sigma)
    {
        if (!HasFrequencyBias)
            Renew(Rows.FrequencyBias, sigma);
        HasFrequencyBias = true;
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
        for (int row = Rows.Venting; row < Covariance.Size; row++)
            parameters[row] += correction[row];
        correction.AsSpan().Clear();
        return velocityChange;
    }

    private Vec3<T> Correction(Block block) => UdCovariance<T>.Read(correction, block);
}
