using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the pass of the Moon that is a free return. For each pass that it tries, the injection is solved and the craft coasted
/// on from perilune to the Earth. It begins as the secant method in the time of arrival. If that finds no way home, or a costly
/// one, and the mission leaves the side open, the pass may tilt out of the Moon's plane too.
/// </summary>
internal sealed class FreeReturnSearch<T>(
    OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightRules rules, BroydenSearch<T> broyden,
    PeriluneGoal<T> perilune, EntryGoal<T> entry)
    : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxRounds = 16, MaxTiltedRounds = 24;

    private readonly Coast<T> wayHome = new(ephemeris, tableau);
    private Situation<T> situation;
    private (T Arrival, T Miss)? last;
    private TiltedReturn<T>? tilted;
    private bool comingHome, mayChoose;
    private int rounds;

    public Burn<T> Burn => broyden.Burn;

    public long Evaluations => wayHome.Evaluations;

    /// <summary>About 0.04 degrees at entry. The tolerance at perilune, magnified by the pass, allows little less.</summary>
    private static T Tolerance => Scaled<T>.Metres(500);

    /// <param name="situation">What the trials start from.</param>
    /// <param name="guess">An injection that nearly reaches the pass that is aimed at.</param>
    /// <param name="mayChoose">Look for the cheapest way home, not the nearest.</param>
    public void Begin(in Situation<T> situation, in Burn<T> guess, bool mayChoose)
    {
        this.situation = situation;
        this.mayChoose = mayChoose;
        last = null;
        tilted = null;
        rounds = 0;
        SolveInjection(guess);
    }

    public SolveStatus? Step()
    {
        if (comingHome)
            return wayHome.Step() is { } stop ? ChoosePass(stop) : null;

        SolveStatus? status = broyden.Step();
        if (status != SolveStatus.Converged)
            return status is null || rounds == 0 ? status : SolveStatus.NoFreeReturn;

        entry.FreeTimeAndPlane(perilune.Arrival);
        wayHome.Start(broyden.Solution.End, entry.CoastAfterCutoff(situation.SunlightArea).GetValueOrDefault());
        comingHome = true;
        return null;
    }

    private SolveStatus? SolveInjection(in Burn<T> guess)
    {
        comingHome = false;
        broyden.Begin(perilune, situation, guess, guess.Aiming());
        return null;
    }

    private SolveStatus? ChoosePass(CoastOutcome stop)
    {
        if (stop == CoastOutcome.ArithmeticFault)
            return SolveStatus.NoFreeReturn;

        T saving = rules.As<T>(FlightRule.LeastSaving), planeChange = Burn.Deferred.GetValueOrDefault().Speed;
        Vec3<T> north = ephemeris.MoonOrbitNormal(perilune.Arrival), lever = entry.Lever(wayHome.State);
        T miss = lever.Dot(north) - Scalar.SqrtOrZero(entry.WantedLever * entry.WantedLever - Square(lever.Across(north)));
        bool isNear = T.Abs(miss) * 16 < entry.WantedLever;
        bool isCostly = mayChoose && isNear && T.Abs(planeChange) > 2 * saving;
        bool isTooTilted = isNear && lever.Across(north).Length() * 20 > entry.WantedLever * 19;
        if (tilted is null && perilune.MayTilt && (isCostly || isTooTilted || T.Abs(perilune.Tilt) > 0))
        {
            (tilted, rounds) = (new(entry.WantedLever, isCostly || isTooTilted ? saving : null), 0);
        }
        else if (stop == CoastOutcome.EarthImpact && T.Abs(lever.Length() - entry.WantedLever) < Tolerance)
        {
            return SolveStatus.Converged;
        }

        if (tilted is not { } search)
            return ++rounds == MaxRounds ? SolveStatus.NoFreeReturn : Delay(miss);

        Vec3<T> perigee = new Conic<T>(Bodies<T>.EarthGm, wayHome.State).Eccentricity.Unit(), up = north.Across(perigee).Unit();
        var step = search.Next(lever.Dot(up), lever.Dot(up.Cross(perigee)), planeChange);
        if (step is not var (delay, tilt) || ++rounds == MaxTiltedRounds)
            return SolveStatus.NoFreeReturn;

        (tilted, perilune.Choice) = (search, new(perilune.Arrival + delay, perilune.Tilt + tilt));
        return SolveInjection(Burn);
    }

    private static T Square(Vec3<T> vector) => vector.Dot(vector);

    /// <param name="miss">Signed to pass smoothly through a head-on return, and zero only for a prograde one.</param>
    private SolveStatus? Delay(T miss)
    {
        if (!(T.Abs(miss) * 4 > Tolerance))
            return SolveStatus.NoFreeReturn;

        // The first step only measures the slope. A later arrival is slower, and is turned further.
        T arrival = perilune.Arrival;
        T longest = Scaled<T>.Hours(3), delay = miss < 0 ? Scaled<T>.Minutes(10) : -Scaled<T>.Minutes(10);
        if (last is { } earlier)
        {
            T slope = (miss - earlier.Miss) / (arrival - earlier.Arrival);
            if (!(T.Abs(slope) * 1_000 > T.Abs(miss)))
                return SolveStatus.EqualResiduals;
            delay = Scalar.Clamp(-miss / slope, -longest, longest);
        }

        (last, perilune.Arrival) = ((arrival, miss), arrival + delay);
        return SolveInjection(Burn);
    }
}
