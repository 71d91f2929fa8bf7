using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// Stands in for the readback of a launcher that is flying its stored climb. The accelerometer says when a stage lights and
/// stops, and the table says what it burns meanwhile.
/// </summary>
internal static class StackFollower<T> where T : struct, IScalar<T>
{
    /// <summary>Beyond the table's delays, before a stack with no thrust is taken to have let the vehicle go.</summary>
    private static Duration Settling => Duration.FromMilliseconds(10_000);

    /// <summary>A launcher that has never been heard from.</summary>
    public static LauncherReadback OnPad(LaunchTable table) =>
        Stack<T>.AtLiftoff(table, default).Readback with { LiftoffAt = null, State = StageState.Waiting, EnginesLit = 0 };

    /// <param name="stack">As last known, carried on to this frame.</param>
    /// <param name="from">The last frame's time.</param>
    /// <param name="navigation">At this frame.</param>
    public static LauncherReadback Follow(in Stack<T> stack, Duration from, in NavState<T> navigation)
    {
        (LaunchTable table, LauncherReadback known) = (stack.Table, stack.Readback);
        if (known.LiftoffAt is null)
        {
            bool isClimbing = navigation.Craft.Velocity.Dot(navigation.Craft.Position.Unit()) > Scaled<T>.MetresPerSecond(3);
            return isClimbing ? Stack<T>.AtLiftoff(table, known.Time).Readback : known;
        }

        if (known.State == StageState.Released || stack.Now <= from)
            return known;

        // Drag is straight against the wind. Thrust may be any other way: in a dogleg it can be more than square to the path.
        Vec3<T> ahead = TiltProgramme<T>.ThroughAir(table, navigation.Craft).Unit();
        T sensed = navigation.SensedDeltaV.Length();
        T push = navigation.SensedDeltaV.Dot(ahead) < sensed * T.Ratio(-19, 20) ? 0 : sensed / (stack.Now - from).As<T>();
        LauncherReadback next = stack.IsBurning ? WhileBurning(stack, from, push) : WhileCoasting(stack, from, push);
        int jettisoned = next.Jettisoned;
        while (jettisoned < table.Jettisons
            && (next.State == StageState.Released || table.Jettison(jettisoned).Time <= stack.SinceLiftoff))
            jettisoned++;
        return next with { Time = stack.Now, Jettisoned = (byte)jettisoned };
    }

    private static LauncherReadback WhileBurning(in Stack<T> stack, Duration from, T push)
    {
        // A staging may pass within one frame, and then shows only as the next stage's lesser push.
        T share = push * stack.Mass / stack.Thrust, left = stack.Propellant / stack.Stage.Propellant.As<T>();
        bool isLast = stack.Readback.Stage >= stack.Table.Top;
        bool isSpent = !isLast && left < T.Ratio(1, 20) && (share < T.Ratio(7, 10) || left < T.Ratio(-1, 20));
        LauncherReadback now = stack.Readback with { Propellant = Quantity<Mass>.Of(stack.Propellant) };
        if (!isSpent && share > T.Ratio(1, 10))
            return now with { EnginesLit = (byte)Math.Max(1, stack.Engines.Count - stack.EnginesOut) };
        return isLast
            ? now with { State = StageState.CutOff, Since = from, EnginesLit = 0 }
            : now with { State = StageState.Spent, Since = from, EnginesLit = 0, Propellant = default };
    }

    private static LauncherReadback WhileCoasting(in Stack<T> stack, Duration from, T push)
    {
        LauncherReadback known = stack.Readback;
        bool drops = known.State == StageState.Spent && known.Stage < stack.Table.Top;
        LauncherReadback next = drops ? Full(stack, known.Stage + 1) : known;
        LauncherStage stage = stack.Table.Stage(next.Stage);
        Duration litAt = known.Since + (drops ? stack.Stage.DropDelay : default) + stage.IgnitionDelay;
        Stack<T> lit = stack with
        {
            Readback = next with { Time = litAt, State = StageState.Burning, Since = litAt, EnginesLit = stage.Engines.Count },
        };
        if ((drops || known.State == StageState.Waiting) && from >= litAt && 2 * push * lit.Mass > lit.Thrust)
            return lit.Readback with { Propellant = Quantity<Mass>.Of(lit.Propellant) };

        return stack.Now > Duration.Max(litAt, known.Since + stack.Stage.ReleaseDelay()) + Settling
            ? (known.Stage < stack.Top ? Full(stack, stack.Top) : known) with { State = StageState.Released }
            : known;
    }

    private static LauncherReadback Full(in Stack<T> stack, int stage) =>
        stack.Readback with { Stage = (byte)stage, Propellant = stack.Table.Stage(stage).Propellant };
}
