using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;

namespace Guidance.Core.Targeting.Searches;

/// <summary>The goals and tools that every search shares, made once. One search runs at a time.</summary>
internal sealed class SearchTools<T> where T : struct, IScalar<T>
{
    private long charged;

    public SearchTools(OnboardEphemeris<T> ephemeris, NystromTableau<T> tableau, FlightRules rules, Downlink downlink)
    {
        Ephemeris = ephemeris;
        Log = new(downlink);
        Coast = new(ephemeris, tableau);
        Sweep = new(ephemeris, tableau);
        Perilune = new(ephemeris);
        Entry = new(ephemeris, rules);
        Orbit = new(ephemeris);
        Capture = new(ephemeris);
        Rules = rules;
        Trials = new(ephemeris, tableau, Log);
        Broyden = new(Trials);
        FreeReturn = new(ephemeris, tableau, rules, Broyden, Perilune, Entry);
    }

    public OnboardEphemeris<T> Ephemeris { get; }

    public FlightRules Rules { get; }

    public TrialLog<T> Log { get; }

    public Coast<T> Coast { get; }

    public OrbitSweep<T> Sweep { get; }

    public TrialFlights<T> Trials { get; }

    public BroydenSearch<T> Broyden { get; }

    public FreeReturnSearch<T> FreeReturn { get; }

    public PeriluneGoal<T> Perilune { get; }

    public EntryGoal<T> Entry { get; }

    public OrbitGoal<T> Orbit { get; }

    public CaptureGoal<T> Capture { get; }

    /// <summary>The delta-v that the engine of the current solve can give.</summary>
    public T DeltaVLeft { get; set; }

    /// <summary>How much higher than wanted the latest rehearsal of an insertion aimed the pass.</summary>
    public T LastAllowance { get; set; }

    /// <summary>The craft at perilune, as the latest check that got there had it.</summary>
    public Situation<T>? ExpectedPass { get; set; }

    /// <summary>Force evaluations since construction.</summary>
    public long Evaluations => Coast.Evaluations + Sweep.Evaluations + Trials.Evaluations + FreeReturn.Evaluations + charged;

    /// <summary>Counts other work against the cycle's budget, as so many force evaluations.</summary>
    public void Charge(int evaluations) => charged += evaluations;

    /// <summary>Begins to look for the smallest burn at a given time, in any direction, and returns the search.</summary>
    public ISearch<T> Correct(Goal<T> goal, in Situation<T> situation, T ignition, Vec3<T> guess = default)
    {
        Broyden.Begin(goal, situation, new(null, ignition, guess), Unknowns.DeltaV);
        return Broyden;
    }

    /// <summary>Begins to refine an injection that is nearly right, and returns the search that does it.</summary>
    public ISearch<T> Refine(in Situation<T> situation, in Burn<T> injection, bool freeReturn, bool isFirst = false)
    {
        if (freeReturn)
        {
            FreeReturn.Begin(situation, injection, mayChoose: isFirst);
            return FreeReturn;
        }

        Broyden.Begin(Perilune, situation, injection, injection.Aiming());
        return Broyden;
    }
}
