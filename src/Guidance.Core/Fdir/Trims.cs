using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Targeting;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

internal static class Trims
{
    /// <summary>A given delta-v along the velocity.</summary>
    public static ExtraBurn Push<T>(T deltaV, TriggerKind at) where T : struct, IScalar<T> =>
        new(Manoeuvre.OrbitTrim, new GoalValues(GoalKind.DeltaV).With(0, deltaV.ToWire()), at);

    /// <summary>
    /// The next burn towards a <see cref="SafeOrbit{T}"/>. It needs no solve that could fail, lasts a third of a revolution at
    /// most, and waits for the apogee only if that is far off and the craft will get there.
    /// </summary>
    public static ExtraBurn ToSafety<T>(in Conic<T> orbit, in VehicleState<T> vehicle, FlightRules rules)
        where T : struct, IScalar<T>
    {
        Rocket<T> rocket = vehicle.Rocket(vehicle.BestEngine);
        T needed = (SafeOrbit<T>.AimedPerigee - orbit.PeriapsisRadius) / orbit.PeriapsisShift(1);
        T deltaV = rocket.BurnTime(needed) * 3 < orbit.Period ? needed : rocket.Acceleration * orbit.Period / 3;
        T toApogee = orbit.TimeToApsis(high: true), lead = rules.As<T>(FlightRule.SolveTime);
        bool isHigh = toApogee < rocket.TimeToCentre(deltaV) + lead || toApogee > orbit.Period * T.Ratio(5, 6);
        bool isUrgent = isHigh || orbit.ApoapsisRadius < SafeOrbit<T>.LeastPerigee
            || (!orbit.IsRising && orbit.PeriapsisRadius < SafeOrbit<T>.AirRadius);
        return Push(deltaV, isUrgent ? TriggerKind.Time : TriggerKind.Apogee);
    }

    /// <summary>A burn at one apsis that gives the opposite one a radius.</summary>
    public static ExtraBurn Moving<T>(Body body, bool atLow, T here, T opposite) where T : struct, IScalar<T>
    {
        // The burn comes a little off the height foreseen, and must find the other apsis on the side that it was told.
        T apart = Scaled<T>.Kilometres(2);
        bool isHigher = T.Abs(opposite - here) < apart ? atLow : opposite > here;
        T radius = isHigher ? Scalar.Max(opposite, here + apart) : Scalar.Min(opposite, here - apart);
        var (low, high, lowGoal, highGoal) = body == Body.Moon
            ? (TriggerKind.Perilune, TriggerKind.Apolune, GoalKind.Perilune, GoalKind.Apolune)
            : (TriggerKind.Perigee, TriggerKind.Apogee, GoalKind.Perigee, GoalKind.Apogee);
        return ExtraBurn.Trim<T>(atLow ? low : high, isHigher ? highGoal : lowGoal, radius - Bodies<T>.Radius(body));
    }
}
