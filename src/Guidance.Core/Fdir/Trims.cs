using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

internal static class Trims
{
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
