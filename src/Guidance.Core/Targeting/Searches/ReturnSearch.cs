using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the quickest way home from anywhere. It coasts ahead, past the Moon if that is where the craft is going, and works
/// out in two-body motion what a burn at each step could do. Broyden's method then refines the best of those in turn, until one
/// converges. So a direct return, a burn after the pass and a fall from a short ellipse are one search.
/// </summary>
internal sealed class ReturnSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    /// <summary>With the tries, this keeps the whole search within the time allowed for a solve.</summary>
    private const int MostPlaces = 240, MostTries = 8;

    private readonly (ReturnImpulse<T>? Cheapest, ReturnImpulse<T>? Quickest)[] places =
        new (ReturnImpulse<T>?, ReturnImpulse<T>?)[MostPlaces];
    private readonly ClearanceGoal<T> clearance = new(tools.Ephemeris);
    private Situation<T> situation;
    private ReturnLimits<T> limits;
    private StateVector<T>? pass;
    private Stage stage;
    private SolveStatus failure;
    private T soonest, bestArrival;
    private T? mostHaste;
    private int count, tries;
    private bool mayClear, mayTurn;

    private enum Stage
    {
        Begun,
        ToFirstPlace,
        Scanning,
        Refining,
        Clearing,
    }

    public Burn<T> Burn => tools.Broyden.Burn;

    /// <summary>The way home lies beyond a pass that is too low or on the wrong side, and the solution only moves it.</summary>
    public bool IsClearingMoon => stage == Stage.Clearing;

    public Goal<T> Goal => IsClearingMoon ? clearance : tools.Entry;

    private FlightRules Rules => tools.Rules;

    /// <summary>Enough is kept back for the error of the tanks' estimate, even when there is only one way.</summary>
    private T MostDeltaV => tools.DeltaVLeft * (1 - Rules.As<T>(FlightRule.AbortReserve) / 4);

    public void Begin(in BurnRequest<T> request, in EntryTarget corridor)
    {
        situation = request.From;
        soonest = request.Earliest;
        mayClear = mayTurn = request.MayPrepare;

        // A timed burn buys no more haste than leaves a doubt that a correction could start from.
        mostHaste = request.IsBlind
            ? Rules.As<T>(FlightRule.CorrectionDoubt) / Rules.As<T>(FlightRule.TimedBurnError)
            : null;
        stage = Stage.Begun;
        failure = SolveStatus.NoSolutionInWindow;
        pass = null;
        count = tries = 0;

        // A margin for the error of two-body motion, which the Sun makes large on a way of weeks.
        T now = situation.State.Time, span = Scalar.Min(Rules.As<T>(FlightRule.LongestWayHome), tools.Ephemeris.End - now);
        bestArrival = now + span - Scalar.Max(Scaled<T>.Hours(8), span / 8);
        limits = new(
            Bodies<T>.EarthRadius + corridor.Altitude.As<T>(), Elementary.SinCos(corridor.FlightPathAngle.As<T>()).Cos,
            Rules.As<T>(FlightRule.FastestEntry), Rules.As<T>(FlightRule.ShortestWayHome), bestArrival,
            Bodies<T>.MoonRadius + Rules.As<T>(FlightRule.LowestPass));
    }

    /// <summary>Solves again, from a better state, a burn that has been chosen.</summary>
    public void Refine(in Situation<T> from, in Burn<T> burn)
    {
        situation = from;
        stage = Stage.Refining;
        pass = null;
        count = tries = 0;
        tools.Broyden.Begin(tools.Entry, from, burn, Unknowns.DeltaV);
    }

    public SolveStatus? Step()
    {
        if (stage < Stage.Refining)
            return Scan();
        if (tools.Broyden.Step() is not { } status)
            return null;

        failure = status != SolveStatus.Converged ? status
            : Burn.Size > MostDeltaV ? SolveStatus.InsufficientPropellant
            : Goal.Objection(tools.Broyden.Solution) ?? status;
        return failure == SolveStatus.Converged ? failure : TryNext();
    }

    private void CoastOn(in StateVector<T> from, T until) => tools.Coast.Start(
        from, new(until, situation.SunlightArea)
        {
            StopAt = CoastOutcome.Perilune,
            EntryAltitude = limits.EntryRadius - Bodies<T>.EarthRadius
        });

    /// <summary>The delta-v that the engine gives in a time.</summary>
    private T DeltaVWithin(T time) => situation.Rocket.MassFlow * time < T.Ratio(9, 10)
        ? -situation.Rocket.ExhaustSpeed * Elementary.Log(1 - situation.Rocket.MassFlow * time)
        : tools.DeltaVLeft;

    /// <summary>A burn that lasts while the orbit turns far is nothing like an impulse.</summary>
    private T LongestBurn(in StateVector<T> craft) => tools.Ephemeris.TurningTime(craft.Time, craft.Position) * T.Ratio(2, 3);

    /// <summary>The delta-v that may be spent on arriving sooner.</summary>
    private T Budget(in StateVector<T> craft) => Scalar.Min(
        Scalar.Min(tools.DeltaVLeft * (1 - Rules.As<T>(FlightRule.AbortReserve)), mostHaste ?? tools.DeltaVLeft),
        DeltaVWithin(Scalar.Min(LongestBurn(craft), Rules.As<T>(FlightRule.LongestHasteBurn))));

    private SolveStatus? Scan()
    {
        if (stage == Stage.Begun)
        {
            stage = Stage.ToFirstPlace;
            CoastOn(situation.State, soonest + situation.Rocket.TimeToCentre(Budget(situation.State)));
        }

        CoastOutcome? stop = tools.Coast.Step();
        StateVector<T> craft = tools.Coast.State;
        if (stop is CoastOutcome.Perilune or CoastOutcome.MoonImpact && tools.Ephemeris.Ruling(craft) == Body.Moon
            && !(pass is { } first && IsLow(first)))
            pass = IsLow(craft) ? craft : pass ?? craft;
        if (stop is CoastOutcome.MoonImpact or CoastOutcome.EarthImpact or CoastOutcome.ArithmeticFault)
            return TryNext();
        if (stage == Stage.ToFirstPlace && stop != CoastOutcome.Reached)
            return null;

        if (stage == Stage.ToFirstPlace)
            CoastOn(craft, limits.LatestArrival);
        stage = Stage.Scanning;
        Consider(craft);
        return count == MostPlaces || !(craft.Time < bestArrival) || craft.Position.Length() > Scaled<T>.Kilometres(800_000)
            ? TryNext()
            : null;
    }

    private void Consider(in StateVector<T> craft)
    {
        var (cheapest, quickest) = new ReturnConic<T>(tools.Ephemeris, craft, limits).Choose(Budget(craft));
        tools.Log.Record(TrialStage.Scan, new() { Burn = BurnFor(quickest ?? cheapest ?? default) }, situation.Rocket);
        if (cheapest?.DeltaV.Length() > Scalar.Min(MostDeltaV, DeltaVWithin(LongestBurn(craft))))
            (cheapest, failure) = (null, SolveStatus.InsufficientPropellant);
        if (quickest is { IsUncertain: false } way)
            bestArrival = Scalar.Min(bestArrival, way.Arrival);
        places[count++] = (cheapest, quickest);
    }

    private Burn<T> BurnFor(in ReturnImpulse<T> way) =>
        new(null, Scalar.Max(soonest, way.Time - situation.Rocket.TimeToCentre(way.DeltaV.Length())), way.DeltaV);

    private SolveStatus? TryNext()
    {
        // Half of the tries are kept for the cheap ways, which stray least from the path that was scanned.
        ReturnImpulse<T>? quickest = tries < MostTries / 2 ? TakeBest(quickly: true) : null;
        T clearRadius = 2 * limits.LowestPass - Bodies<T>.MoonRadius;
        if (mayClear && pass is { } low && IsLow(low) && !(quickest is { IsUncertain: false } direct && direct.Time < low.Time))
        {
            mayClear = false;
            clearance.Aim(clearRadius, low);
            return MovePass();
        }

        if (tries++ < MostTries && (quickest ?? TakeBest(quickly: false)) is { } way)
        {
            stage = Stage.Refining;
            tools.Broyden.Begin(tools.Entry, situation, BurnFor(way), Unknowns.DeltaV);
            return null;
        }

        // No single burn gets home from this path. One may, after a pass that is moved to turn the craft homewards.
        if (!mayTurn || pass is not { } ahead || !(tools.Ephemeris.OrbitAbout(Body.Moon, ahead).Energy > 0))
            return failure;

        mayTurn = false;
        clearance.AimHomewards(clearRadius, ahead);
        return MovePass();
    }

    private bool IsLow(in StateVector<T> at) => tools.Ephemeris.RelativeTo(Body.Moon, at).Position.Length() < limits.LowestPass;

    private SolveStatus? MovePass()
    {
        stage = Stage.Clearing;
        tools.Correct(clearance, situation, soonest);
        return null;
    }

    /// <summary>Takes the best candidate off the list, and its neighbours too, since they would fail alike.</summary>
    private ReturnImpulse<T>? TakeBest(bool quickly)
    {
        (ReturnImpulse<T>? best, int at) = (null, 0);
        for (int place = 0; place < count; place++)
        {
            if ((quickly ? places[place].Quickest : places[place].Cheapest) is { } way && !(quickly && way.IsUncertain)
                && !(best is { } other && IsBetter(other, way, quickly)))
                (best, at) = (way, place);
        }

        for (int place = Math.Max(0, at - 1); best is not null && place <= Math.Min(at + 1, count - 1); place++)
            places[place] = quickly ? (places[place].Cheapest, null) : (null, places[place].Quickest);
        return best;
    }

    private static bool IsBetter(in ReturnImpulse<T> way, in ReturnImpulse<T> other, bool quickly) =>
        way.IsUncertain != other.IsUncertain ? other.IsUncertain
        : quickly ? way.Arrival <= other.Arrival
        : way.DeltaV.Length() <= other.DeltaV.Length();
}
