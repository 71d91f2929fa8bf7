using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Chooses how to leave a lunar orbit. It sweeps a revolution for the cheapest single burn, and only if that is costly sweeps
/// it again for two or three. It remembers no choice: after a raise it finds two burns cheapest, and after a turn, one.
/// </summary>
internal sealed class DepartureSurvey<T>(SearchTools<T> tools) where T : struct, IScalar<T>
{
    /// <summary>What pricing a point is worth in force evaluations, for the cycle's budget.</summary>
    private const int WorkOfOne = 60, WorkOfMore = 400;

    private Situation<T> situation;
    private DeparturePrices<T> prices;
    private T from, until;
    private bool mayPrepare, isSecondSweep;
    private Departure<T>? older, last;

    public Departure<T>? Best { get; private set; }

    private Conic<T> Orbit => tools.Ephemeris.OrbitAbout(Body.Moon, situation.State);

    public void Begin(in Situation<T> situation, T earliest, T transferTime, bool mayPrepare)
    {
        this.situation = situation;
        this.mayPrepare = mayPrepare;
        isSecondSweep = false;
        older = last = Best = null;
        prices = new(tools.Ephemeris, transferTime, tools.Entry.VacuumPerigee);

        // The sweep's times are the centres of burns, not their ignitions.
        T lead = situation.Rocket.TimeToCentre(Scaled<T>.MetresPerSecond(1_200));
        from = earliest + (Orbit.IsClosed ? Scalar.Min(lead, Orbit.Period / 4) : lead);
        until = Orbit.IsClosed ? from + Orbit.Period * T.Ratio(5, 4) : from;
        tools.Sweep.Begin(situation, from);
    }

    /// <summary>Ends as converged if there is a <see cref="Best"/>.</summary>
    public SolveStatus? Step()
    {
        if (tools.Sweep.Step() is not { } stop)
            return null;

        bool isOver = stop != CoastOutcome.Reached || !(tools.Sweep.Point.Time < until);
        if (!isOver)
            Price(tools.Ephemeris.RelativeTo(Body.Moon, tools.Sweep.Point));
        if (!isOver && (isSecondSweep || !IsWithin(Scaled<T>.MetresPerSecond(100))))
            return null;

        if (mayPrepare && !isSecondSweep && !IsWithin(Scaled<T>.MetresPerSecond(150)))
        {
            isSecondSweep = true;
            tools.Sweep.Begin(situation, from);
            return null;
        }

        return Best is not null ? SolveStatus.Converged
            : stop == CoastOutcome.MoonImpact ? SolveStatus.ThroughTheMoon
            : SolveStatus.NoSolutionInWindow;
    }

    private bool IsWithin(T ofIdeal) =>
        Best is { } best && best.Cost < Orbit.DeltaVToLeave(best.Way.ExcessVelocity.Length()) + ofIdeal;

    private void Price(in StateVector<T> craft)
    {
        tools.Charge(isSecondSweep ? WorkOfMore : WorkOfOne);
        if (isSecondSweep)
        {
            KeepIfBest(prices.InTwo(craft));
            KeepIfBest(prices.InThree(craft));
            return;
        }

        // Only a local minimum of the cost is a candidate. The solver moves the burn, and must not move it out of the sweep.
        Departure<T>? here = prices.InOne(craft);
        if (last is { } dip && last?.Before.Time > from && !(older?.Cost < dip.Cost) && !(here?.Cost < dip.Cost))
            KeepIfBest(dip);
        (older, last) = (last, here);

        var abandoned = Burn<T>.CentredOn(craft.Time, Body.Moon, here?.DeltaVInOrbitAxes ?? default, situation.Rocket);
        tools.Log.Record(TrialStage.Scan, new() { Burn = abandoned }, situation.Rocket);
    }

    private void KeepIfBest(Departure<T>? found)
    {
        if (found is { } departure && (Best is not { } best || WeightedCost(departure) < WeightedCost(best)))
            Best = found;
    }

    /// <summary>Its cost, with what the flight rules charge for delay and for each burn.</summary>
    private T WeightedCost(in Departure<T> departure) =>
        departure.Cost + tools.Rules.As<T>(FlightRule.DelayCost) * (departure.LeavesAt - from) / Scaled<T>.Hours(24)
        + tools.Rules.As<T>(FlightRule.LeastSaving) * departure.First switch
        {
            Manoeuvre.DepartureRaise => 2,
            Manoeuvre.DepartureTurn => 1,
            _ => 0,
        };
}
