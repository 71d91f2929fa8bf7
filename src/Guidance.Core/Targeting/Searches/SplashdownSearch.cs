using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Extends a search for the entry corridor to a site. Each solution shows where its path lies; the time and the plane are
/// then chosen afresh and solved for, until the place is well inside the capsule's reach. If that fails or costs too much, the
/// corridor alone will do.
/// </summary>
internal sealed class SplashdownSearch<T>(SearchTools<T> tools, TeiSearch<T> tei) : ISearch<T> where T : struct, IScalar<T>
{
    /// <summary>The first aim moves the entry by hours, and the rest make up for how that bent the path.</summary>
    private const int MostAims = 4;

    private SplashdownAim<T> geometry;
    private Situation<T> situation;
    private T soonest;
    private T? correctionAt, near;

    /// <summary>The latest solution that could be flown.</summary>
    private Burn<T>? kept;

    /// <summary>The aim being solved, if it brings entry forward. Should it cost too much, a day later is tried.</summary>
    private EntryAim<T>? earlierAim;
    private int aims;

    public Burn<T> Burn => tools.Broyden.Burn;

    private static T Day => 2 * Elementary.Pi<T>() / Bodies<T>.EarthRadiansPerUnitTime;

    /// <summary>A turn of the plane is cheap in TEI, where it adds to a large burn at right angles, but not later.</summary>
    private T FairTurn => Scaled<T>.Degrees(correctionAt is null ? 20 : 3);

    /// <summary>Follows a search that has just been begun: TEI's, or a correction's.</summary>
    /// <param name="site">Earth-fixed.</param>
    /// <param name="from">What that search starts from.</param>
    /// <param name="earliest">The soonest ignition.</param>
    /// <param name="correction">The time of the burn, if it is a correction.</param>
    /// <param name="arrival">Chooses the day.</param>
    public void Begin(Vec3<T> site, in Situation<T> from, T earliest, T? correction, T? arrival)
    {
        T longest = tools.Rules.As<T>(FlightRule.LongestEntry) * T.Ratio(9, 10);
        geometry = new(tools.Ephemeris, site, tools.Rules.As<T>(FlightRule.EntryRange), longest);
        situation = from;
        soonest = earliest;
        correctionAt = correction;
        near = arrival;
        kept = null;
        earlierAim = null;
        aims = 0;
    }

    public SolveStatus? Step()
    {
        if ((correctionAt is null ? tei.Step() : tools.Broyden.Step()) is not { } status)
            return null;
        if (aims > MostAims || (correctionAt is null && tei.Goal != tools.Entry))
            return status;
        if (status != SolveStatus.Converged || !CanAfford(Burn))
            return kept is { } last ? FallBack(last) : status;

        ref readonly Trial<T> trial = ref tools.Broyden.Solution;
        kept = Burn;
        tools.Charge(SplashdownAim<T>.Work);
        T day = aims == 0 ? near ?? trial.End.Time : trial.End.Time;
        EntryAim<T> aim = geometry.Choose(trial.End, trial.Cutoff.Position, FairTurn, day);
        T shift = T.Abs(aim.Time - trial.End.Time);
        if (aims == MostAims || (geometry.IsMetBy(trial.End, aim) && 2 * shift < Day)
            || (!aim.IsTurned && shift < Scaled<T>.Minutes(1)))
            return status;

        earlierAim = aims++ == 0 && aim.Time + Scaled<T>.Hours(1) < trial.End.Time ? aim : null;
        return Solve(aim, Burn);
    }

    /// <summary>The extra delta-v for reaching the site must leave enough for the corrections after it.</summary>
    private bool CanAfford(in Burn<T> burn) => kept is not { } last || (burn.Ignition >= soonest
        && burn.Size - last.Size < (tools.DeltaVLeft - last.Size) * tools.Rules.As<T>(FlightRule.SplashdownShare));

    private SolveStatus? FallBack(in Burn<T> burn)
    {
        if (earlierAim is { } early)
        {
            earlierAim = null;
            return Solve(early with { Time = early.Time + Day }, burn);
        }

        aims = MostAims + 1;
        tools.Entry.FreeTimeAndPlane(situation.State.Time);
        return Resume(burn);
    }

    private SolveStatus? Solve(in EntryAim<T> aim, in Burn<T> guess)
    {
        if (aim.IsTurned || correctionAt is null)
            tools.Entry.FixTimeAndPlane(aim.Time, aim.Normal);
        else
            tools.Entry.FixTime(aim.Time, situation.State.Time);
        return Resume(guess);
    }

    private SolveStatus? Resume(in Burn<T> guess)
    {
        if (correctionAt is null)
            tei.Resume(guess);
        else
            tools.Broyden.Begin(tools.Entry, situation, guess, Unknowns.DeltaV);
        return null;
    }
}
