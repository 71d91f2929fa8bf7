using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>Measures places along and across the great circle that a capsule is flying.</summary>
internal readonly struct GroundTrack<T> where T : struct, IScalar<T>
{
    private readonly Vec3<T> up, ahead;

    public GroundTrack(in Glide<T> from)
    {
        up = from.Position.Unit();
        ahead = from.Velocity.Across(up).Unit();
    }

    public T Downrange(Vec3<T> place) => Bodies<T>.EarthRadius * Elementary.Atan2(place.Dot(ahead), place.Dot(up));

    /// <summary>Positive to the right.</summary>
    public T Crossrange(Vec3<T> place) =>
        Bodies<T>.EarthRadius * Elementary.Atan2(place.Dot(ahead.Cross(up)), T.Hypot(place.Dot(ahead), place.Dot(up)));
}

/// <summary>
/// One flight to the drogues. It leaves out the lift to the side, which reversals will cancel, and keeps count of what that
/// lift could do.
/// </summary>
/// <param name="Downrange">Of its end. <see cref="Escape"/> if it did not come down.</param>
/// <param name="Crossrange">Of its end, which the Earth's spin moves.</param>
/// <param name="Sideways">How far its end would move with the bank always to one side.</param>
/// <param name="PeakLoad">The highest that is still to come, before any skip.</param>
/// <param name="Apex">The greatest height that it climbs to; zero if it never climbs.</param>
/// <param name="Time">How long it takes.</param>
internal readonly record struct EntryTrial<T>(T Downrange, T Crossrange, T Sideways, T PeakLoad, T Apex, T Time)
    where T : struct, IScalar<T>
{
    /// <summary>Enough for a skip of 10,000 km.</summary>
    private const int MostSteps = 300;

    public const int MostEvaluations = 2 * MostSteps + 1;

    public static T Escape => Scaled<T>.Kilometres(20_000);

    /// <summary>A capsule that climbs past this has left the air.</summary>
    private static T SkipHeight => Scaled<T>.Kilometres(90);

    /// <param name="model">The forces.</param>
    /// <param name="start">Where it begins.</param>
    /// <param name="profile">How it banks.</param>
    /// <param name="upShare">The cosine of the bank that it has now.</param>
    public static EntryTrial<T> Fly(CapsuleModel<T> model, in Glide<T> start, in BankProfile<T> profile, T upShare)
    {
        Glide<T> glide = start;
        Airflow<T> flow = model.At(glide);
        T time = 0, peak = 0, apex = 0, path = 0, turn = 0, sideways = 0;
        for (int step = 0; step < MostSteps && flow.Height < Scaled<T>.Kilometres(600); step++)
        {
            // The midpoint rule. Over a roll the cosine changes at about 0.7 of the angle's rate.
            T span = StepAt(flow), half = Scalar.Half(span), roll = model.RollRate * half * T.Ratio(7, 10);
            Glide<T> middle = glide.After(half, glide.Velocity, flow.Gravity + flow.Sensed(upShare, 0));
            Airflow<T> mean = model.At(middle);
            T wanted = profile.UpShare(mean), meanShare = Scalar.Clamp(wanted, upShare - roll, upShare + roll);
            Glide<T> next = glide.After(span, middle.Velocity, mean.Gravity + mean.Sensed(meanShare, 0));
            Airflow<T> after = model.At(next);

            T level = Scalar.SqrtOrZero(mean.Speed * mean.Speed - mean.Climb * mean.Climb);
            T turned = mean.Lift * Scalar.SqrtOrZero(1 - meanShare * meanShare) * span / Scalar.Max(level, mean.Speed / 4);
            (sideways, turn) = (sideways + (turn + Scalar.Half(turned)) * level * span, turn + turned);
            path += level * span;
            peak = after.Drag > flow.Drag && apex < SkipHeight ? Scalar.Max(peak, after.Load) : peak;
            apex = after.Height > flow.Height ? Scalar.Max(apex, after.Height) : apex;
            if (!(after.Height > model.DrogueAltitude))
            {
                T share = Scalar.Clamp<T>((flow.Height - model.DrogueAltitude) / (flow.Height - after.Height), 0, 1);
                Vec3<T> end = glide.Position.Plus(next.Position - glide.Position, share);
                var track = new GroundTrack<T>(start);
                T range = path < Scaled<T>.Kilometres(18_000) ? track.Downrange(end) : Escape;
                return new(range, track.Crossrange(end), sideways, peak, apex, time + span * share);
            }

            (glide, flow, time) = (next, after, time + span);
            upShare = Scalar.Clamp(wanted, meanShare - roll, meanShare + roll);
        }

        return new(Escape, 0, sideways, peak, Scalar.Max(apex, SkipHeight), time);
    }

    /// <summary>
    /// Four seconds in the air and twelve above it, or less if drag is fierce. It changes smoothly, for the secant.
    /// </summary>
    private static T StepAt(in Airflow<T> flow) => Scalar.Min(
        Scaled<T>.Seconds(4) + Scaled<T>.Seconds(8) / (1 + 20 * flow.Drag), flow.Speed / (1 + 3 * flow.Drag));
}
