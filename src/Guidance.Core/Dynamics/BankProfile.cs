using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Dynamics;

/// <summary>
/// A way down, as the share of the lift that points up: the cosine of the bank. The share moves from its present value to a final
/// one as speed is lost, and mostly while the capsule is near orbital speed, where lift moves the range furthest. In the first
/// dive it is all up instead, which gives the lowest peak of load, unless so much lift down is wanted afterwards that the capsule
/// might not be caught. So one number goes from the shortest entry to the longest.
/// </summary>
/// <param name="Now">The share at the present speed. Beyond ±1 it stays at its limit for longer.</param>
/// <param name="AtRest">The final share.</param>
/// <param name="Speed">The present speed.</param>
internal readonly record struct BankProfile<T>(T Now, T AtRest, T Speed) where T : struct, IScalar<T>
{
    /// <summary>Either end of <see cref="Now"/>.</summary>
    public static T Extreme => 6;

    /// <summary>The end of an aimed entry is planned at 60 degrees of bank, with range to gain or lose on either side.</summary>
    public static T AimedAtRest => T.Ratio(1, 2);

    /// <summary>Fifteen degrees of bank are always kept for crossrange. They cost 3% of the lift.</summary>
    private static T MostShare => T.Ratio(966, 1_000);

    /// <summary>Below this, too little is left in hand after the dive, so the dive itself gives up lift.</summary>
    private static T LeastAfterDive => T.Ratio(-5, 10);

    /// <summary>The longest entry. It keeps some lift back, for air that is thicker than expected.</summary>
    public static BankProfile<T> Longest(T speed) => new(T.Ratio(9, 10), AimedAtRest, speed);

    /// <summary>From one, in a fall at more than orbital speed, to nothing as the fall is stopped or the speed is lost.</summary>
    public static T Diving(in Airflow<T> flow) =>
        Ramp(-flow.Climb, Scaled<T>.MetresPerSecond(100), Scaled<T>.MetresPerSecond(300)) * Ramp(flow.Orbital, 1, T.Ratio(6, 5));

    /// <summary>The same way down, from a later speed.</summary>
    public BankProfile<T> From(T speed) => new(Scalar.Clamp(At(speed), -Extreme, Extreme), AtRest, speed);

    public T UpShare(in Airflow<T> flow)
    {
        T afterDive = Scalar.Clamp(At(flow.Speed), -MostShare, MostShare);
        T inDive = Scalar.Clamp<T>(1 + 2 * (Now - LeastAfterDive), afterDive, 1);
        return afterDive + (inDive - afterDive) * Diving(flow);
    }

    private static T Ramp(T value, T from, T to) => Scalar.Clamp<T>((value - from) / (to - from), 0, 1);

    private static T Weight(T speed) => Scalar.Min(speed, Scaled<T>.MetresPerSecond(7_000)) / Scaled<T>.MetresPerSecond(7_000)
        + 5 * Ramp(speed, Scaled<T>.MetresPerSecond(7_000), Scaled<T>.MetresPerSecond(8_500));

    private T At(T speed) => AtRest + (Now - AtRest) * (Weight(speed) / Weight(Speed));
}
