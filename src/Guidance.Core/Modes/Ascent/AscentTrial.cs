using Guidance.Core.Dynamics;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>The rest of an ascent under one steering law, flown to the orbit's energy or to burnout.</summary>
/// <param name="End">Where it stops.</param>
/// <param name="Burnout">The same, but no later than the last of the propellant.</param>
/// <param name="Time">How long it takes.</param>
/// <param name="BurnTime">How much of that is under thrust.</param>
/// <param name="Stage">The one that it ends on.</param>
/// <param name="Margin">The delta-v left in the stack. If it is negative, the speed that is lacking.</param>
/// <param name="Dip">The most that it falls below a slow and steady rise to the top of the air. It feels no drag there.</param>
/// <param name="Evaluations">Of forces.</param>
internal readonly record struct AscentTrial<T>(
    Climb<T> End, Climb<T> Burnout, T Time, T BurnTime, int Stage, T Margin, T Dip, int Evaluations)
    where T : struct, IScalar<T>
{
    /// <summary>Of the length of the last slice, by false position.</summary>
    private const int Refinements = 2;

    private static T SlowRise => Scaled<T>.MetresPerSecond(100);

    /// <summary>A hopeless trial falls through the Earth. Near the centre its steps would give it any energy.</summary>
    private static T Deepest => Scalar.Half(Bodies<T>.EarthRadius);

    /// <summary>The nose follows the law only as fast as it can turn.</summary>
    public static AscentTrial<T> Fly(
        Climb<T> state, Nose<T> nose, ReadOnlySpan<ThrustSlice<T>> profile, in SteeringLaw<T> law, T energy)
    {
        T time = 0, burnTime = 0, spare = 0, dip = 0, lacking = energy - state.Energy, start = state.Distance;
        int stage = 0, steps = 0;
        Climb<T> burnout = state;
        for (int index = 0; index <= profile.Length; index++)
        {
            bool isReal = index < profile.Length;
            (T length, T acceleration, int sliceStage) = isReal ? profile[index] : Overdraft(profile);
            T used = 0;
            if (lacking > 0 && length > 0 && state.Distance > Deepest)
            {
                used = length;
                (Climb<T> end, Nose<T> turned) = Step(state, nose, law, time, used, acceleration);
                T after = energy - end.Energy;
                for (int pass = 0; pass < Refinements && after < 0; pass++, steps++)
                {
                    used *= lacking / (lacking - (energy - end.Energy));
                    end = Step(state, nose, law, time, used, acceleration).End;
                }

                (state, nose, lacking, stage) = (end, turned, after, sliceStage);
                time += used;
                burnTime += acceleration > 0 ? used : 0;
                dip = Scalar.Max(dip, Scalar.Min(start + SlowRise * time, SafeOrbit<T>.AirRadius) - state.Distance);
                steps++;
            }

            burnout = isReal ? state : burnout;
            spare += acceleration * (isReal ? length - used : -used);
        }

        T margin = spare - Scalar.Max<T>(lacking, 0) / state.Velocity.Length();
        return new(state, burnout, time, burnTime, stage, margin, dip, 2 * steps);
    }

    /// <summary>A little more of the last thrust, so that the misses change smoothly as the margin passes zero.</summary>
    private static ThrustSlice<T> Overdraft(ReadOnlySpan<ThrustSlice<T>> profile) =>
        profile is [.., var last] && last.Acceleration > 0
            ? last with { Length = Scalar.Min(Scaled<T>.Seconds(30), Scaled<T>.MetresPerSecond(100) / last.Acceleration) }
            : default;

    private static (Climb<T> End, Nose<T> Nose) Step(
        in Climb<T> state, Nose<T> nose, in SteeringLaw<T> law, T time, T length, T acceleration)
    {
        T middle = time + Scalar.Half(length);
        nose = nose.InAxesTurnedBy(state.Turn * (middle - nose.Time)).Towards(law.DirectionAt(middle), middle);
        return (state.After(length, nose.Direction * acceleration), nose);
    }
}
