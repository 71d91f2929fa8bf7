using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Reentry;

/// <summary>
/// Holds the accelerometer against the model of the capsule, both ways. The model says what the counts should be, and stands in
/// for them when they fail; while they are sound, it is scaled to them.
/// </summary>
internal sealed class AirSensing<T>(CapsuleModel<T> model, FlightRules rules) where T : struct, IScalar<T>
{
    /// <summary>Bounds the work after a gap in the frames.</summary>
    private const int MostSteps = 60;

    private T span, learntFor, expectedRadius;

    /// <summary>As read back, or else as it should be by now.</summary>
    public T Bank { get; private set; }

    /// <summary>Over the last interval.</summary>
    public T Load { get; private set; }

    /// <summary>How long the capsule has gone in the air without sound counts, less the time since with them.</summary>
    public T BlindFor { get; private set; }

    /// <summary>The state has gone by the model for too long to steer to a place by.</summary>
    public bool IsBlind => BlindFor > rules.As<T>(FlightRule.BlindTime);

    /// <summary>Below a twentieth of a g, a count is too large a share of a frame's reading to learn from.</summary>
    private static T LeastLoad => T.Ratio(1, 20);

    /// <summary>Slower than this, the wind is too large a share of the airspeed for the model to say much.</summary>
    private static T LeastSpeed => Scaled<T>.MetresPerSecond(250);

    /// <summary>Over a longer interval, such as a gap in the frames, the mean of the counts belongs to no one height.</summary>
    private static T LongestLesson => Scaled<T>.Seconds(3);

    /// <summary>Above this the air is no stronger than a crew's puffs, and the flight is a coast.</summary>
    private static T CoastHeight => Scaled<T>.Kilometres(200);

    public void Reset(T bank = default, T blindFor = default)
    {
        Bank = bank;
        BlindFor = blindFor;
        Load = learntFor = span = 0;
    }

    /// <param name="craft">At the last frame.</param>
    /// <param name="from">The last frame's time.</param>
    /// <param name="until">This one's.</param>
    /// <param name="readBack">The bank at this one, if the capsule has said.</param>
    /// <param name="command">The bank last sent.</param>
    /// <param name="isHanging">The capsule is under parachutes.</param>
    public ExpectedThrust<T>? Expect(in StateVector<T> craft, T from, T until, T? readBack, T command, bool isHanging)
    {
        span = until - from;
        int steps = Math.Clamp(Scalar.Floor(Scalar.Min<T>(span / Scaled<T>.Seconds(2), MostSteps)) + 1, 1, MostSteps);
        T step = span / steps, half = Scalar.Half(step), moment = 0, total = 0;
        Glide<T> glide = model.From(craft);
        Vec3<T> gained = default;
        bool isInAir = false;
        for (int done = 0; done < steps; done++)
        {
            T time = from + step * done + half, most = model.RollRate * step;
            T rolled = steps == 1 && readBack is { } end
                ? Shorter(end - Bank)
                : Scalar.Clamp(Shorter(command - Bank), -most, most);
            var (right, up) = Elementary.SinCos(Bank + Scalar.Half(rolled));
            Airflow<T> flow = model.At(glide);
            Glide<T> middle = glide.After(half, glide.Velocity, flow.Gravity + Felt(flow, up, right, isHanging));
            flow = model.At(middle);
            Vec3<T> felt = Felt(flow, up, right, isHanging);
            (glide, Bank) = (glide.After(step, middle.Velocity, flow.Gravity + felt), Shorter(Bank + rolled));
            (gained, isInAir) = (gained.Plus(felt, step), isInAir || flow.Height < CoastHeight);
            (moment, total) = (moment + felt.Length() * (time - from), total + felt.Length());
        }

        (Bank, expectedRadius) = (readBack ?? Bank, glide.Position.Length());
        if (!isInAir || !(span > 0))
            return null;

        // The filter spreads the counts evenly, so over a gap it is given the span that has the same middle as the drag had.
        T size = gained.Length(), centre = steps > 1 && total > 0 ? moment / total : Scalar.Half(span);
        bool isSlow = isHanging || glide.Velocity.Length() < LeastSpeed;
        bool isSure = !isSlow && steps == 1 && learntFor > rules.As<T>(FlightRule.AirMemory) && !IsBlind;
        T ceiling = 3 * size + span * (isSlow || size > span / 2 ? 4 : T.Ratio(1, 2));
        return new(
            from + Scalar.Max<T>(2 * centre - span, 0), from + Scalar.Min(2 * centre, span), size > 0 ? gained / size : default,
            size, ceiling, Scaled<T>.MetresPerSecond(11_000), IsReadBack: true)
        {
            Spread = isSlow || steps > 1 || size < span * LeastLoad ? 1 : T.Ratio(1, 2),

            // A model that has been following the counts is right to a few per cent, and to a roll that it was not told of.
            Slack = isSure ? size / 5 + span * LeastLoad : null,
        };
    }

    /// <summary>After the navigator has read the counts.</summary>
    public void Learn(in Glide<T> glide, in NavState<T> navigation)
    {
        // The first tracking after the blackout may move the height, and the scales were learnt for the old one.
        bool hasJumped = T.Abs(glide.Position.Length() - expectedRadius) > Scaled<T>.Metres(300);
        learntFor = span > LongestLesson || hasJumped ? 0 : learntFor;
        if (!(span > 0))
            return;

        Vec3<T> sensed = navigation.SensedDeltaV / span;
        Load = sensed.Length();
        if (Load < LeastLoad)
            return;

        // Each second of sound counts makes up for one without, so that a flicker does not switch the guidance to and fro.
        T longest = 2 * rules.As<T>(FlightRule.BlindTime);
        BlindFor = Scalar.Clamp(BlindFor + (navigation.Imu.IsTimed ? span : -span), 0, longest);
        if (navigation.Imu.IsTimed || span > LongestLesson || glide.Velocity.Length() < LeastSpeed)
            return;

        learntFor += span;

        // The counts are a mean, so they belong to the middle of the interval.
        T back = -Scalar.Half(span);
        Airflow<T> middle = model.At(glide.After(back, glide.Velocity, model.At(glide).Gravity + sensed));
        model.Learn(middle, sensed, span, rules.As<T>(FlightRule.AirMemory));
    }

    /// <summary>The same angle, within half a turn of zero.</summary>
    private static T Shorter(T angle)
    {
        T pi = Elementary.Pi<T>();
        return angle > pi ? angle - 2 * pi : angle < -pi ? angle + 2 * pi : angle;
    }

    /// <summary>Parachutes bear the weight, and soon take away any speed beyond their own.</summary>
    private static Vec3<T> Felt(in Airflow<T> flow, T up, T right, bool isHanging) => isHanging
        ? (-flow.Gravity).Plus(flow.Ahead, (Scaled<T>.MetresPerSecond(10) - flow.Speed) / Scaled<T>.Seconds(30))
        : flow.Sensed(up, right);
}
