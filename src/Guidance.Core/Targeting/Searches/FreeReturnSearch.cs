using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the arrival time that makes a pass of the Moon a free return. It is the secant method in that time: for each, the
/// injection is solved and the craft coasted on from perilune to the Earth.
/// </summary>
internal sealed class FreeReturnSearch<T>(
    OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, BroydenSearch<T> broyden, PeriluneGoal<T> perilune,
    EntryGoal<T> entry)
    : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxRounds = 16;

    private readonly Coast<T> wayHome = new(ephemeris, tableau);
    private Situation<T> situation;
    private (T Arrival, T Miss)? last;
    private bool comingHome;
    private int rounds;

    public Burn<T> Burn => broyden.Burn;

    public long Evaluations => wayHome.Evaluations;

    /// <summary>About 0.04 degrees at entry. The tolerance at perilune, magnified by the pass, allows little less.</summary>
    private static T Tolerance => Scaled<T>.Metres(500);

    public void Begin(in Situation<T> situation, in Burn<T> guess)
    {
        (this.situation, last, rounds) = (situation, null, 0);
        SolveInjection(guess);
    }

    public SolveStatus? Step()
    {
        if (comingHome)
            return wayHome.Step() is { } stop ? ChooseArrival(stop) : null;

        SolveStatus? status = broyden.Step();
        if (status != SolveStatus.Converged)
            return status is null || last is null ? status : SolveStatus.NoFreeReturn;

        entry.FreeTimeAndPlane(perilune.Arrival);
        wayHome.Start(broyden.Solution.End, entry.CoastAfterCutoff(situation.SunlightArea).GetValueOrDefault());
        comingHome = true;
        return null;
    }

    private void SolveInjection(in Burn<T> guess)
    {
        comingHome = false;
        broyden.Begin(perilune, situation, guess, Unknowns.TimeLengthAndYaw);
    }

    private SolveStatus? ChooseArrival(CoastOutcome stop)
    {
        if (entry.Miss(wayHome.State, stop) is { } off && T.Abs(off.X) < Tolerance && stop == CoastOutcome.EarthImpact)
            return SolveStatus.Converged;

        T arrival = perilune.Arrival, miss = entry.ProgradeMiss(wayHome.State, ephemeris.MoonOrbitNormal(arrival));
        if (stop == CoastOutcome.ArithmeticFault || ++rounds == MaxRounds || !(T.Abs(miss) * 4 > Tolerance))
            return SolveStatus.NoFreeReturn;

        // The first step only measures the slope. A later arrival is slower, and is turned further.
        T longest = Scaled<T>.Hours(3), delay = miss < 0 ? Scaled<T>.Minutes(10) : -Scaled<T>.Minutes(10);
        if (last is { } earlier)
        {
            T slope = (miss - earlier.Miss) / (arrival - earlier.Arrival);
            if (!(T.Abs(slope) * 1_000 > T.Abs(miss)))
                return SolveStatus.EqualResiduals;
            delay = Scalar.Clamp(-miss / slope, -longest, longest);
        }

        (last, perilune.Arrival) = ((arrival, miss), arrival + delay);
        SolveInjection(Burn);
        return null;
    }
}
