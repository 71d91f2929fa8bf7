using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Ascent;

/// <summary>
/// Closed-loop guidance to orbit. The tangents of pitch and yaw are linear in time, which is the optimum over a flat Earth.
/// Each cycle Newton's method, on trial ascents, moves their four coefficients until the ascent ends level at the orbit's radius
/// and in its plane; cutoff comes at the orbit's energy.
/// </summary>
internal sealed class LinearTangent<T>(FlightRules rules) where T : struct, IScalar<T>
{
    /// <summary>Bounds a cycle. One is the rule, but for the first cycle and after an engine has failed.</summary>
    private const int MostIterations = 6;

    private readonly ThrustProfile<T> profile = new();
    private Tangent<T> pitch, yaw;
    private T? solvedAt;

    public long Evaluations { get; private set; }

    /// <summary>The rest of the ascent, as last solved.</summary>
    public AscentTrial<T> Rest { get; private set; }

    private static T Nudge => T.Ratio(1, 512);

    private static T LongestMove => T.Ratio(1, 6);

    /// <summary>A twentieth of a degree. The move is still made, so the error that stays is far smaller.</summary>
    private static T Settled => T.Ratio(1, 1_000);

    /// <summary>63 degrees. An ascent that asks for more is lost, and would only tumble.</summary>
    private static T Steepest => 2;

    public void Reset() => solvedAt = null;

    /// <summary>Returns the direction of thrust, as it should be a little way ahead.</summary>
    public Vec3<T> Steer(in StateVector<T> state, in Stack<T> stack, T extraSpeed, T ahead)
    {
        AscentTarget target = stack.Table.Target;
        Vec3<T> pole = target.Pole.As<T>(), inPlane = state.Position.Across(pole), up = inPlane.Unit(), along = pole.Cross(up);
        var from = new Climb<T>(
            inPlane.Length(), state.Velocity.Dot(up), state.Position.Dot(pole), state.Velocity.Dot(pole),
            state.Velocity.Dot(along));
        T radius = target.Radius.As<T>(), speed = target.Speed.As<T>() + extraSpeed;

        (pitch, yaw) = state.Time - solvedAt is { } age && pitch.Now.IsValid && yaw.Now.IsValid
            ? (pitch with { Now = pitch.At(age) }, yaw with { Now = yaw.At(age) })
            : (new Tangent<T>(T.Ratio(1, 4), T.Ratio(-1, 2)), default);
        solvedAt = state.Time;
        profile.Build(stack);
        T energy = Scalar.Half(speed * speed) - Bodies<T>.EarthGm / radius;
        T fastest = target.TurnPerSecond.As<T>() / Scaled<T>.Seconds(4);
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            if (Improve(from, radius, energy, fastest) < Settled)
                break;
        }

        return (along + up * pitch.At(ahead) + pole * yaw.At(ahead)).Unit();
    }

    /// <summary>Moves a tangent's value now, and its change over the time to go, so as to null a place and its rate.</summary>
    /// <param name="tangent">What is moved.</param>
    /// <param name="span">The time to go.</param>
    /// <param name="fastest">The most that its rate may be: a quarter of what the stack can turn at.</param>
    /// <param name="holdsPlace">If not, only the rate is nulled.</param>
    /// <param name="miss">As it is.</param>
    /// <param name="raised">With the whole tangent nudged.</param>
    /// <param name="sloped">With its end nudged.</param>
    private static T Move(
        ref Tangent<T> tangent, T span, T fastest, bool holdsPlace,
        (T Place, T Rate) miss, (T Place, T Rate) raised, (T Place, T Rate) sloped)
    {
        (T a, T b) = ((raised.Place - miss.Place) / span / Nudge, (sloped.Place - miss.Place) / span / Nudge);
        (T c, T d) = ((raised.Rate - miss.Rate) / Nudge, (sloped.Rate - miss.Rate) / Nudge);
        T slope = holdsPlace ? (c * (miss.Place / span) - a * miss.Rate) / (a * d - b * c) : 0;

        // To end level comes first. A place that would need a faster swing is only come near to.
        slope = Scalar.Clamp(slope, (-fastest - tangent.Rate) * span, (fastest - tangent.Rate) * span);
        T raise = -(miss.Rate + d * slope) / c;
        T size = Scalar.Max(T.Abs(raise), T.Abs(raise + slope));
        if (!size.IsValid)
            return 0;

        T share = size > LongestMove ? LongestMove / size : 1;
        T now = Scalar.Clamp(tangent.Now + raise * share, -Steepest, Steepest);
        T end = Scalar.Clamp(tangent.At(span) + (raise + slope) * share, -Steepest, Steepest);
        tangent = new(now, (end - now) / span);
        return size;
    }

    /// <summary>One step of Newton's method; returns its size. Pitch and yaw hardly touch, so they share their trials.</summary>
    private T Improve(in Climb<T> from, T radius, T energy, T fastest)
    {
        Rest = Try(from, energy, 0, 0);
        if (!(Rest.BurnTime > rules.As<T>(FlightRule.SteeringFreeze)))
            return 0;

        (T span, bool holdsPlace) = (Rest.Time, Rest.BurnTime > rules.As<T>(FlightRule.HeightFreeze));
        (Climb<T> end, Climb<T> raised, Climb<T> sloped) =
            (Rest.End, Try(from, energy, Nudge, 0).End, Try(from, energy, 0, Nudge / span).End);
        return Scalar.Max(
            Move(
                ref pitch, span, fastest, holdsPlace, (end.Radius - radius, end.Rise), (raised.Radius - radius, raised.Rise),
                (sloped.Radius - radius, sloped.Rise)),
            Move(
                ref yaw, span, fastest, holdsPlace, (end.Offset, end.Drift), (raised.Offset, raised.Drift),
                (sloped.Offset, sloped.Drift)));
    }

    private AscentTrial<T> Try(in Climb<T> from, T energy, T raise, T slope)
    {
        var trial = AscentTrial<T>.Fly(
            from, profile.Slices, new(pitch.Now + raise, pitch.Rate + slope), new(yaw.Now + raise, yaw.Rate + slope), energy);
        Evaluations += trial.Evaluations;
        return trial;
    }
}
