using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;

namespace Guidance.Core.Modes.Ascent;

/// <summary>The tangent of a steering angle, from the direction of flight in the orbit's plane: linear in time.</summary>
internal readonly record struct Tangent<T>(T Now, T Rate) where T : struct, IScalar<T>
{
    public T At(T time) => Now + Rate * time;
}

/// <summary>A state in cylindrical coordinates about the pole of the orbit wanted.</summary>
/// <param name="Radius">From that axis.</param>
/// <param name="Rise">Its rate.</param>
/// <param name="Offset">From the orbit's plane.</param>
/// <param name="Drift">Its rate.</param>
/// <param name="Along">The speed round the axis.</param>
internal readonly record struct Climb<T>(T Radius, T Rise, T Offset, T Drift, T Along) where T : struct, IScalar<T>
{
    public T Energy => Scalar.Half(Rise * Rise + Drift * Drift + Along * Along) - Bodies<T>.EarthGm / Radius;

    public Climb<T> Plus(in Climb<T> rate, T time) => new(
        Radius + rate.Radius * time, Rise + rate.Rise * time, Offset + rate.Offset * time, Drift + rate.Drift * time,
        Along + rate.Along * time);

    /// <summary>In vacuum, about a round Earth. The error of both shrinks to nothing with the time to go.</summary>
    public Climb<T> Rate(T acceleration, T pitch, T yaw)
    {
        T inverse = 1 / Radius, gravity = Bodies<T>.EarthGm * inverse * inverse, turn = Along * inverse;
        T forward = acceleration / T.Sqrt(1 + pitch * pitch + yaw * yaw);
        return new(
            Rise, forward * pitch + Along * turn - gravity, Drift, forward * yaw - gravity * Offset * inverse,
            forward - Rise * turn);
    }
}

/// <summary>The rest of an ascent under one steering law, flown to the orbit's energy or to burnout.</summary>
/// <param name="End">Where it stops.</param>
/// <param name="Time">How long it takes.</param>
/// <param name="BurnTime">How much of that is under thrust.</param>
/// <param name="Stage">The one that it ends on.</param>
/// <param name="Margin">The delta-v left in the stack. If it is negative, the speed that is lacking.</param>
/// <param name="Evaluations">Of forces.</param>
internal readonly record struct AscentTrial<T>(Climb<T> End, T Time, T BurnTime, int Stage, T Margin, int Evaluations)
    where T : struct, IScalar<T>
{
    /// <summary>By the midpoint rule.</summary>
    public static AscentTrial<T> Fly(
        Climb<T> state, ReadOnlySpan<ThrustSlice<T>> profile, in Tangent<T> pitch, in Tangent<T> yaw, T energy)
    {
        T time = 0, burnTime = 0, spare = 0, lacking = energy - state.Energy;
        int stage = 0, flown = 0;
        foreach (var (length, acceleration, sliceStage) in profile)
        {
            T used = 0;
            if (lacking > 0)
            {
                T half = Scalar.Half(length);
                Climb<T> middle = state.Plus(state.Rate(acceleration, pitch.At(time), yaw.At(time)), half);
                Climb<T> rate = middle.Rate(acceleration, pitch.At(time + half), yaw.At(time + half));
                T after = energy - state.Plus(rate, length).Energy;
                used = after > 0 ? length : length * lacking / (lacking - after);
                if (used < length)
                {
                    half = Scalar.Half(used);
                    middle = state.Plus(state.Rate(acceleration, pitch.At(time), yaw.At(time)), half);
                    rate = middle.Rate(acceleration, pitch.At(time + half), yaw.At(time + half));
                }

                state = state.Plus(rate, used);
                lacking = after;
                time += used;
                stage = sliceStage;
                flown++;
                burnTime += acceleration > 0 ? used : 0;
            }

            spare += acceleration * (length - used);
        }

        return new(state, time, burnTime, stage, lacking > 0 ? -lacking / state.Along : spare, 2 * flown + 2);
    }
}
