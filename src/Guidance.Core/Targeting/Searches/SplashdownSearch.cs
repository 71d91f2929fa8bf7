using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Extends a search for the entry corridor to a site. Each solution shows where its path lies; the time and the plane are
/// then chosen afresh and solved for, until the place is well inside the capsule's reach. Of all those solutions, the one flown
/// is the least in delta-v and burden together, so no costly burn is made for what the capsule can fly out.
/// </summary>
internal sealed class SplashdownSearch<T>(SearchTools<T> tools, TeiSearch<T> tei) : ISearch<T> where T : struct, IScalar<T>
{
    /// <summary>The first aim moves the entry by hours, and the rest make up for how that bent the path.</summary>
    private const int MostAims = 4;

    private readonly CapsuleModel<T> model = new();
    private SplashdownAim<T> geometry;
    private EntryLoad? capsule;
    private Situation<T> situation;
    private T soonest;
    private T? near;
    private bool isCorrection;

    /// <summary>Of the solutions that could be flown.</summary>
    private (Burn<T> Burn, T Cost, StateVector<T> Entry, Vec3<T> Pivot)? best;

    /// <summary>The aim being solved, if it brings entry forward. Should it cost too much, a day later is tried.</summary>
    private EntryAim<T>? earlierAim;
    private T corridorDeltaV;
    private Stage stage;
    private int aims;

    private enum Stage
    {
        Corridor,

        /// <summary>The reach is known. That was a step's work, so the solution is weighed in the next.</summary>
        Surveyed,
        Aiming,

        /// <summary>Near the Earth a change of time costs far more than a turn, so a turn alone is tried too.</summary>
        Turning,
        Restoring,
    }

    public Burn<T> Burn => tools.Broyden.Burn;

    private static T Day => 2 * Elementary.Pi<T>() / Bodies<T>.EarthRadiansPerUnitTime;

    /// <summary>More than any change of day costs, and less than the burden of a miss.</summary>
    private static T WrongDay => Scaled<T>.MetresPerSecond(3_000);

    /// <summary>A turn of the plane is cheap in TEI, where it adds to a large burn at right angles, but not later.</summary>
    private T FairTurn => Scaled<T>.Degrees(isCorrection ? 3 : 20);

    /// <summary>Follows a search that has just been begun: TEI's, or a correction's.</summary>
    /// <param name="site">Earth-fixed.</param>
    /// <param name="request">What that search was asked.</param>
    /// <param name="arrival">Chooses the day.</param>
    public void Begin(Vec3<T> site, in BurnRequest<T> request, T? arrival)
    {
        geometry = new(
            tools.Ephemeris, site, tools.Rules.As<T>(FlightRule.EntryRange), tools.Rules.As<T>(FlightRule.LongestEntry));
        capsule = request.Capsule;
        situation = request.From;
        soonest = request.Soonest;
        isCorrection = request.IsTimed;
        near = arrival;
        best = null;
        earlierAim = null;
        stage = Stage.Corridor;
        aims = 0;
    }

    public SolveStatus? Step()
    {
        if (stage == Stage.Surveyed)
        {
            stage = Stage.Aiming;
            return Weigh();
        }

        if ((isCorrection ? tools.Broyden.Step() : tei.Step()) is not { } status)
            return null;
        if (stage == Stage.Restoring || (!isCorrection && tei.Goal != tools.Entry))
            return status;
        if (status != SolveStatus.Converged || !CanAfford(Burn))
            return stage == Stage.Corridor ? status : FallBack();
        return stage == Stage.Corridor ? Survey() : Weigh();
    }

    /// <summary>With little lift, or on a steep entry, a capsule falls well short of the range that the rules allow.</summary>
    private SolveStatus? Survey()
    {
        (stage, corridorDeltaV) = (Stage.Surveyed, Burn.Size);
        if (capsule is not { } load)
            return null;

        StateVector<T> entry = tools.Broyden.Solution.End;
        long before = model.Evaluations;
        model.Begin(load, tools.Ephemeris.SpanAt(entry.Time, out _).EarthPole);
        Glide<T> glide = model.From(entry);
        T farthest = EntryTrial<T>.Fly(model, glide, BankProfile<T>.Longest(glide.Velocity.Length()), upShare: 1).Downrange;
        geometry = geometry.Within(farthest);
        tools.Charge((int)(model.Evaluations - before));
        return null;
    }

    /// <summary>Takes in a solution that could be flown, and aims again if another may be better.</summary>
    private SolveStatus? Weigh()
    {
        ref readonly Trial<T> trial = ref tools.Broyden.Solution;
        tools.Charge(SplashdownAim<T>.Work);
        bool isBest = KeepIfBest(trial);
        if (stage == Stage.Turning || aims == MostAims)
            return isBest ? SolveStatus.Converged : FallBack();

        T day = aims == 0 ? near ?? trial.End.Time : trial.End.Time;
        EntryAim<T> aim = geometry.Choose(trial.End, trial.Cutoff.Position, FairTurn, day);
        T shift = T.Abs(aim.Time - trial.End.Time);
        earlierAim = aims++ == 0 && aim.Time + Scaled<T>.Hours(1) < trial.End.Time ? aim : null;
        if ((geometry.IsMetBy(trial.End, aim) && 2 * shift < Day) || (!aim.IsTurned && shift < Scaled<T>.Minutes(1)))
            return isBest ? SolveStatus.Converged : FallBack();
        return Solve(aim, Burn);
    }

    /// <summary>The extra delta-v for reaching the site must leave enough for the corrections after it.</summary>
    private bool CanAfford(in Burn<T> burn) => stage == Stage.Corridor || (burn.Ignition >= soonest
        && burn.Size - corridorDeltaV < (tools.DeltaVLeft - corridorDeltaV) * tools.Rules.As<T>(FlightRule.SplashdownShare));

    private bool KeepIfBest(in Trial<T> trial)
    {
        T cost = Burn.Size + geometry.Burden(trial.End);
        if (near is { } asked && 2 * T.Abs(trial.End.Time - asked) > Day + Scaled<T>.Hours(2))
            cost += WrongDay;
        if (best?.Cost <= cost)
            return false;
        best = (Burn, cost, trial.End, trial.Cutoff.Position);
        return true;
    }

    /// <summary>The latest solution will not do: tries what is left, and at last goes back to the best.</summary>
    private SolveStatus? FallBack()
    {
        var (burn, _, entry, pivot) = best.GetValueOrDefault();
        if (earlierAim is { } early)
        {
            earlierAim = null;
            return Solve(early with { Time = early.Time + Day }, burn);
        }

        if (stage == Stage.Aiming && isCorrection && geometry.Turning(entry, pivot) is { } turn)
        {
            stage = Stage.Turning;
            return Solve(turn, burn);
        }

        stage = Stage.Restoring;
        tools.Entry.FreeTimeAndPlane(situation.State.Time);
        return Resume(burn);
    }

    private SolveStatus? Solve(in EntryAim<T> aim, in Burn<T> guess)
    {
        if (aim.IsTurned || !isCorrection)
            tools.Entry.FixTimeAndPlane(aim.Time, aim.Normal);
        else
            tools.Entry.FixTime(aim.Time, situation.State.Time);
        return Resume(guess);
    }

    private SolveStatus? Resume(in Burn<T> guess)
    {
        if (!isCorrection)
            tei.Resume(guess);
        else
            tools.Broyden.Begin(tools.Entry, situation, guess, Unknowns.DeltaV);
        return null;
    }
}
