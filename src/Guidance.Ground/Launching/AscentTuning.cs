using Guidance.Core.Units;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Launching;

/// <summary>Chooses what a mission leaves open of its ascent, for most delta-v left in the orbit that it asks for.</summary>
/// <param name="isNodeFree">The mission gives an inclination, and any plane that has it will do.</param>
internal sealed class AscentTuning(bool isNodeFree)
{
    /// <summary>What a structure is usually built for. A flatter ascent would save propellant, and break it.</summary>
    private const double UsualDynamicPressurePa = 50e3;

    /// <summary>A stack that comes near to that even straight up is built for this many times what it meets so.</summary>
    private const double OverVertical = 1.4;

    /// <summary>The kicks tried run from a tenth of a degree to 45, each a tenth more than the last.</summary>
    private const double LeastKickRadians = 0.1 * PortableMath.RadiansPerDegree, KickRatio = 1.1;
    private const int Kicks = 65;

    /// <summary>Only one kick in so many is tried, but for those beside the best.</summary>
    private const int Stride = 4;

    /// <summary>The Earth's spin alone can tilt the path about this much.</summary>
    private const double SlightKickRadians = 0.5 * PortableMath.RadiansPerDegree;

    /// <summary>No margin makes up for missing the orbit: each m/s of shortfall beyond a few costs this much.</summary>
    private const double CostOfShortfall = 100, HarmlessShortfallMS = 3;

    /// <summary>And a climb that sinks back into the air is worse than one that falls short above it.</summary>
    private const double CostOfDipMSPerM = 10;

    /// <summary>The plane through the pad is kept unless another saves more.</summary>
    private const double WorthMovingMS = 50;

    /// <summary>The likeliest first. Most of a stage's delta-v comes late in its burn.</summary>
    private static readonly double[] DriftShares = [0.7, 0.4, 0.55, 0.85];

    /// <summary>A gravity turn: straight up, then over to the kick at the stack's rate of turn.</summary>
    public static LaunchPlan WithKick(LaunchPlan plan, Duration pitchOver, double kickRadians) => plan with
    {
        Target = plan.Target with { IsGravityTurn = true },
        Tilts =
        [
            new(pitchOver, default),
            new(
                pitchOver + Duration.FromSeconds(kickRadians / plan.Target.TurnPerSecond.Si),
                Quantity<Angle>.FromSi(kickRadians)),
        ],
    };

    /// <summary>The best gravity turn. None if none gets the stack out of the air.</summary>
    /// <param name="pitchOvers">The next is tried if the last falls short of the orbit, or does best with hardly a kick.</param>
    public LaunchPlan? WithBestTurn(LaunchPlan plan, IEnumerable<Duration> pitchOvers)
    {
        List<Option> options = [];
        foreach (Duration pitchOver in pitchOvers)
        {
            options.AddRange(Turns(plan, pitchOver));
            if (options.MaxBy(option => option.WorthMS) is { WorthMS: > 0, Plan.Tilts: [.., { Angle.Si: > SlightKickRadians }] })
                break;
        }

        return options.MaxBy(option => option.WorthMS)?.Plan;
    }

    /// <summary>The same way through the air, to the plane that suits it best.</summary>
    public LaunchPlan WithBestNode(LaunchPlan plan)
    {
        if (!isNodeFree || GuidedAscent.LeaveAir(plan) is not { } ascent)
            return plan;

        (LaunchPlan moved, double worthMS) = DriftShares.Select(share => WithNodeAhead(plan, ascent, share))
            .Select(each => (Plan: each, WorthMS: WorthMS(each, ascent))).MaxBy(each => each.WorthMS);
        return worthMS > WorthMS(plan, ascent) + WorthMovingMS ? moved : plan;
    }

    /// <summary>
    /// A dogleg would pay dearly to come back to the plane through the pad. One that only takes out its sideways speed ends in
    /// the plane through the point that it would drift to in a share of the time.
    /// </summary>
    private static LaunchPlan WithNodeAhead(LaunchPlan plan, NominalAscent ascent, double share)
    {
        double toGoS = ((plan with { Stages = [.. plan.Stages.SkipLast(1)] }).LongestAscent - ascent.Time).Seconds;
        Axes earth = Earth.Fixed(plan.Pad.Epoch);
        Vector3d pointKm = earth.FromIcrf(ascent.PositionM + ascent.VelocityMS * Math.Max(0, toGoS * share)) / 1000;
        Vector3d pole = earth.FromIcrf(Vector3d.SiOf(plan.Target.Pole));
        double inclination = PortableMath.Atan2(Math.Sqrt(pole.X * pole.X + pole.Y * pole.Y), pole.Z);
        pole = LaunchPlane.FromInclination(pointKm, PortableMath.Atan2(pointKm.Y, pointKm.X), inclination, pole);
        return plan with { Target = plan.Target with { Pole = earth.ToIcrf(pole).SiAs<Unitless>() } };
    }

    private static double WorthMS(LaunchPlan plan, NominalAscent aboveAir) =>
        GuidedAscent.Outlook(plan, aboveAir) is var (marginMS, shortfallMS, dipM)
            ? marginMS - CostOfShortfall * Math.Max(0, shortfallMS - HarmlessShortfallMS) - CostOfDipMSPerM * dipM
            : double.MinValue;

    private List<Option> Turns(LaunchPlan plan, Duration pitchOver)
    {
        double? highestPa = null;
        Option? Turn(int kick)
        {
            LaunchPlan tried = WithKick(plan, pitchOver, LeastKickRadians * PortableMath.Exp(kick * PortableMath.Log(KickRatio)));
            if (kick >= Kicks || GuidedAscent.LeaveAir(tried) is not { } ascent
                || ascent.HighestDynamicPressurePa > highestPa)
                return null;

            highestPa ??= Math.Max(UsualDynamicPressurePa, OverVertical * ascent.HighestDynamicPressurePa);
            return new(kick, tried, WorthMS(isNodeFree ? WithNodeAhead(tried, ascent, DriftShares[0]) : tried, ascent));
        }

        // Every kick beyond one that is too flat is flatter still.
        List<Option> Run(IEnumerable<int> kicks) => [.. kicks.Select(Turn).TakeWhile(turn => turn is not null).OfType<Option>()];
        List<Option> coarse = Run(Enumerable.Range(0, Kicks).Where(kick => kick % Stride == 0));
        return coarse.MaxBy(turn => turn.WorthMS) is { Kick: var best }
            ? Run(Enumerable.Range(best - Stride + 1, 2 * Stride - 1).Where(kick => kick >= 0))
            : [];
    }

    private sealed record Option(int Kick, LaunchPlan Plan, double WorthMS);
}
