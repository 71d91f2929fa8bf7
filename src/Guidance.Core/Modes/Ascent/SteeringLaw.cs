using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// Where a climb should point. The tangent of half the angle from the direction of flight has a part upwards and a part along
/// the orbit's pole, and each is linear in time. At small angles that is the linear-tangent law, the optimum over a flat Earth;
/// unlike that law it goes smoothly through the vertical, as a high orbit or a far plane may ask.
/// </summary>
internal readonly record struct SteeringLaw<T>(T Pitch, T PitchRate, T Yaw, T YawRate) where T : struct, IScalar<T>
{
    /// <summary>Pitch and yaw, each now and at cutoff.</summary>
    public const int Unknowns = 4;

    /// <summary>The tangent of half the angle from the direction of flight, now.</summary>
    public T Swing => T.Hypot(Pitch, Yaw, 0);

    /// <summary>From where the nose is towards the direction of flight, slowly enough for the stack to follow.</summary>
    /// <param name="nose">In the axes of a <see cref="Climb{T}"/>.</param>
    /// <param name="timeToGo">Roughly.</param>
    public static SteeringLaw<T> FirstGuess(in Nose<T> nose, T timeToGo)
    {
        T forward = Scalar.Max(1 + nose.Direction.Y, T.Ratio(1, 2));
        (T pitch, T yaw) = (nose.Direction.X / forward, nose.Direction.Z / forward);
        T time = Scalar.Max(timeToGo + Scaled<T>.Seconds(60), 3 * T.Hypot(pitch, yaw, 0) / nose.TurnRate);
        return new(pitch, -pitch / time, yaw, -yaw / time);
    }

    /// <summary>The same law, with its time counted from later.</summary>
    public SteeringLaw<T> After(T time) => this with { Pitch = Pitch + PitchRate * time, Yaw = Yaw + YawRate * time };

    /// <summary>A unit vector in the axes of a <see cref="Climb{T}"/>.</summary>
    public Vec3<T> DirectionAt(T time)
    {
        (T pitch, _, T yaw, _) = After(time);
        T scale = 2 / (1 + pitch * pitch + yaw * yaw);
        return new(pitch * scale, scale - 1, yaw * scale);
    }

    /// <param name="step">For each of the <see cref="Unknowns"/>.</param>
    /// <param name="timeToGo">Until cutoff.</param>
    public SteeringLaw<T> Moved(ReadOnlySpan<T> step, T timeToGo) => new(
        Pitch + step[0], PitchRate + (step[1] - step[0]) / timeToGo, Yaw + step[2], YawRate + (step[3] - step[2]) / timeToGo);
}
