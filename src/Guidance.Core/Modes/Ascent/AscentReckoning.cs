using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// What a launcher did while the computer had no readback. It will have burned as its table says, along the tilt programme and
/// then in a steady turn to the attitude that it now holds.
/// </summary>
internal sealed class AscentReckoning<T> where T : struct, IScalar<T>
{
    /// <summary>To a slice. A gravity turn follows its own path, so its errors grow.</summary>
    private const int StepsInAir = 8;

    private readonly ThrustProfile<T> profile = new();
    private readonly ThrustHistory<T> history = new();

    /// <summary>The way in which sea-level air would slow a usual launcher by a factor of e. The load holds no drag.</summary>
    private static T DragLength => Scaled<T>.Kilometres(60);

    /// <param name="state">When the gap began.</param>
    /// <param name="known">The stack then, or earlier.</param>
    /// <param name="now">The stack as it has just been read back.</param>
    /// <param name="until">When its thrust ended, or the gap did.</param>
    public ThrustHistory<T> Of(StateVector<T> state, in Stack<T> known, in Stack<T> now, T until)
    {
        AscentTarget target = now.Table.Target;
        profile.Build(known);
        history.Begin(target.Pole.As<T>());
        (T begin, T length) = (state.Time, (until - state.Time) / ThrustHistory<T>.MostSlices);
        T closedLoopAt = (now.Readback.LiftoffAt.GetValueOrDefault() + target.ClosedLoopAt).As<T>();
        for (int slice = 1; slice <= ThrustHistory<T>.MostSlices; slice++)
        {
            (T from, T end) = (state.Time, slice == ThrustHistory<T>.MostSlices ? until : begin + length * slice);
            (T middle, Vec3<T> sum) = (Scalar.Half(from + end), default);
            int steps = middle < closedLoopAt ? StepsInAir : 1;
            for (int step = 1; step <= steps; step++)
            {
                T next = step == steps ? end : from + (end - from) * T.Ratio(step, steps);
                T gained = Gained(state.Time - known.Now.As<T>(), next - known.Now.As<T>());
                Vec3<T> deltaV =
                    middle < closedLoopAt ? InAir(state, known, next, gained) : now.Readback.Attitude.As<T>() * gained;
                (state, sum) = (After(state, next, deltaV), sum + deltaV);
            }

            history.Add(from, end, sum, middle < closedLoopAt ? 0 : until - middle);
        }

        return history;
    }

    private static Vec3<T> InAir(in StateVector<T> state, in Stack<T> known, T end, T gainedInVacuum)
    {
        Duration sinceLiftoff = Duration.Of(Scalar.Half(state.Time + end)) - known.Readback.LiftoffAt.GetValueOrDefault();
        T air = known.AirShare(state.Position), share = known.Thrust > 0 ? 1 - known.SeaLevelLoss * air / known.Thrust : 1;
        Vec3<T> wind = TiltProgramme<T>.ThroughAir(known.Table, state);
        return TiltProgramme<T>.Direction(known.Table, sinceLiftoff, state) * (share * gainedInVacuum)
            - wind * (wind.Length() * air * (end - state.Time) / DragLength);
    }

    /// <summary>Roughly, since it serves only to find the air and the path through it.</summary>
    private static StateVector<T> After(in StateVector<T> state, T end, Vec3<T> deltaV)
    {
        (T span, T radius) = (end - state.Time, state.Position.Length());
        Vec3<T> velocity = state.Velocity + deltaV - state.Position * (Bodies<T>.EarthGm * span / (radius * radius * radius));
        return new(end, state.Position + (state.Velocity + velocity) * Scalar.Half(span), velocity);
    }

    /// <summary>The profile's delta-v between two of its times.</summary>
    private T Gained(T from, T until)
    {
        (T time, T sum) = (0, 0);
        foreach (var (length, acceleration, _) in profile.Slices)
        {
            sum += acceleration * Scalar.Max<T>(Scalar.Min(time + length, until) - Scalar.Max(time, from), 0);
            time += length;
        }

        return sum;
    }
}
