using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Fdir;

/// <summary>
/// Follows, by station tracking, a craft that is not ours. It may burn at any time, and a path that was joined from several orbit
/// solutions jumps. A station sees only the part of either that lies along its line, and a surprise that is let in unexplained
/// throws the state far off across that line, so these are answered sooner and more widely than the gate would.
/// </summary>
internal sealed class ManoeuvreDetector<T>(FlightTables tables) where T : struct, IScalar<T>
{
    private const int SurpriseSigmas = 3;

    /// <summary>Orbit solutions differ least along the line that they were tracked on. A burn may point anywhere.</summary>
    private const int JumpPerSeen = 20, BurnPerSeen = 4;

    private bool wasSurprised;

    // Beyond these the filter would lose more to its linearising than it gained.
    private static T LargestUnseenJump => Scaled<T>.Kilometres(100);

    private static T LargestUnseenBurn => Scaled<T>.MetresPerSecond(5);

    /// <summary>Solutions that are a distance apart differ in velocity by about that distance over this time.</summary>
    private static T SolutionSpan => Scaled<T>.Hours(3);

    public void Reset() => wasSurprised = false;

    /// <summary>Widens the covariance at the second surprise running, or at the first while it is recovering from one.</summary>
    public bool Widen(UdCovariance<T> covariance, ReadOnlySpan<Observation<T>> observations, bool isRecovering)
    {
        T range = 0, rate = 0;
        foreach (ref readonly Observation<T> observation in observations)
        {
            // The path of a craft that is known to be restless also slides by less than can be told from the noise.
            if (observation is { Station: not null, Block: Block.Position } && tables.Navigation.Puffs.Bits > 0)
                covariance.AddError(position: observation.Noise);
            if (observation.Station is null || !(T.Abs(observation.Residual) > SurpriseSigmas * observation.Expected))
                continue;
            ref T largest = ref observation.Block == Block.Position ? ref range : ref rate;
            largest = Scalar.Max(largest, Scalar.Min<T>(T.Abs(observation.Residual), 1));
        }

        bool isBelieved = wasSurprised || isRecovering;
        wasSurprised = range > 0 || rate > 0;
        if (!wasSurprised || !isBelieved)
            return false;

        T jump = Scalar.Min(JumpPerSeen * range, LargestUnseenJump), burn = Scalar.Min(BurnPerSeen * rate, LargestUnseenBurn);
        covariance.AddError(position: Scalar.Max(2 * range, jump));
        covariance.AddError(velocity: T.Hypot(Scalar.Max(2 * rate, burn), jump / SolutionSpan));
        return true;
    }
}
