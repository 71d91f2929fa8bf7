using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the next burn on the way home from lunar orbit: TEI, or the raise or turn that makes TEI cheap. A survey in two-body
/// motion chooses which, and Broyden's method does the rest. An engine too weak for that burn flies a part of it in each
/// revolution, until the orbit is large and slow enough.
/// </summary>
internal sealed class TeiSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private readonly DepartureSurvey<T> survey = new(tools);
    private readonly TurnGoal<T> turn = new(tools.Ephemeris);

    /// <summary>Not the shared orbit goal, because steering aims that one while the raise is flown.</summary>
    private readonly OrbitGoal<T> raise = new(tools.Ephemeris);

    private Situation<T> situation;
    private Departure<T> chosen;
    private Burn<T> guess;
    private Unknowns unknowns;
    private Stage stage;
    private bool mayPrepare, mayRaise;

    /// <summary>Thrusters have already failed to find a departure in one burn.</summary>
    private bool mustRaise;
    private T transferTime, soonest;

    private enum Stage
    {
        Reviewing,
        Surveying,
        Refining,
    }

    public Burn<T> Burn => tools.Broyden.Burn;

    /// <summary>Which burn it is.</summary>
    public Manoeuvre Manoeuvre => chosen.First;

    public Goal<T> Goal => Manoeuvre switch
    {
        Manoeuvre.DepartureRaise => raise,
        Manoeuvre.DepartureTurn => turn,
        _ => tools.Entry,
    };

    private Conic<T> Orbit => tools.Ephemeris.OrbitAbout(Body.Moon, situation.State);

    /// <summary>With an earlier solution, that is refined first.</summary>
    public void Begin(in BurnRequest<T> request, T transferTime)
    {
        situation = request.From;
        this.transferTime = transferTime;
        soonest = request.Earliest;
        mayPrepare = request.MayPrepare;
        mustRaise = request.SavesDeltaV && request.IsRetry;
        stage = request.Earlier is null ? Stage.Surveying : Stage.Reviewing;
        survey.Begin(situation, soonest, transferTime, mayPrepare);
        if (request.Earlier is { } burn)
            tools.Broyden.Begin(Goal, situation, burn, unknowns);
    }

    public SolveStatus? Step()
    {
        switch (stage)
        {
            case Stage.Reviewing when tools.Broyden.Step() is { } reviewed:
                stage = Stage.Surveying;
                return reviewed == SolveStatus.Converged || Manoeuvre != Manoeuvre.TransEarthInjection ? reviewed : null;
            case Stage.Surveying when survey.Step() is { } surveyed:
                return survey.Best is { } best ? Choose(best) : surveyed;
            case Stage.Refining when tools.Broyden.Step() is { } refined:
                // Far out of the plane, time and yaw can come to have the same effect. The delta-v's own axes never do.
                if (refined != SolveStatus.Converged && unknowns == Unknowns.TimeLengthAndYaw)
                    return Refine(Unknowns.CentredDeltaV);
                bool isFlyable = refined == SolveStatus.Converged && Burn.Ignition >= soonest && Burn.Size < tools.DeltaVLeft;
                return !isFlyable && mayRaise && Lasts(T.Ratio(1, 8)) ? RaiseInPart() : refined;
            default:
                return null;
        }
    }

    /// <summary>Solves TEI again from an earlier solution, once the entry goal has been aimed anew.</summary>
    public void Resume(in Burn<T> from)
    {
        (guess, stage) = (from, Stage.Refining);
        mayRaise = false;
        Refine(from.Orbiting is null ? Unknowns.CentredDeltaV : Unknowns.TimeLengthAndYaw);
    }

    private SolveStatus? Choose(in Departure<T> departure)
    {
        (chosen, stage) = (departure, Stage.Refining);
        StateVector<T> moon = tools.Ephemeris.Moon(departure.Before.Time), craft = departure.Before;
        situation = situation with { State = new(moon.Time, moon.Position + craft.Position, moon.Velocity + craft.Velocity) };
        Vec3<T> deltaV = departure.DeltaVInOrbitAxes;
        mayRaise = mayPrepare && Orbit.IsClosed && departure.Cost < tools.DeltaVLeft;
        if (mayRaise && (mustRaise || Lasts(T.Ratio(2, 5))))
            return RaiseInPart();

        // A little pitch only makes up for the sweep's stride, which the solver does better by moving the burn.
        guess = Burn<T>.CentredOn(
            craft.Time, Body.Moon, T.Abs(deltaV.Z) * 5 < deltaV.X ? new(deltaV.X, deltaV.Y, 0) : deltaV, situation.Rocket);
        switch (Manoeuvre)
        {
            case Manoeuvre.DepartureRaise:
                raise.Aim(Body.Moon, new Conic<T>(Bodies<T>.MoonGm, craft with { Velocity = departure.VelocityAfter }).Energy);
                return Refine(Unknowns.Length);
            case Manoeuvre.DepartureTurn:
                turn.Aim(departure.Way.ExcessVelocity, departure.LeavesAt);
                return RefineInFixedAxes();
            default:
                tools.Entry.FixTimeAndPlane(guess.Ignition + transferTime, departure.Way.Normal);
                return craft.Velocity.Length() < Scaled<T>.MetresPerSecond(700)
                    ? RefineInFixedAxes()
                    : Refine(Unknowns.TimeLengthAndYaw);
        }
    }

    /// <summary>Whether the chosen burn takes more than a share of a revolution.</summary>
    private bool Lasts(T share) => situation.Rocket.BurnTime(chosen.DeltaVInOrbitAxes.Length()) > Orbit.Period * share;

    /// <summary>
    /// Burns along the path for a quarter of a revolution. The Earth would soon bring down an orbit above the highest that a
    /// departure uses, so from there the craft burns on until it has left the Moon, and an abort finds the rest of the way.
    /// </summary>
    private SolveStatus? RaiseInPart()
    {
        (Conic<T> orbit, Rocket<T> rocket, T gm) = (Orbit, situation.Rocket, Bodies<T>.MoonGm);
        T highest = -gm / (orbit.PeriapsisRadius + DeparturePrices<T>.RaisedApolune);

        // Over so long an arc the craft has about the mean speed of its orbit.
        T speed = T.Sqrt(-2 * orbit.Energy), quarter = rocket.Acceleration * orbit.Period / 4;
        T energy = orbit.Energy * T.Ratio(4, 5) > highest ? 0 : Scalar.Min(orbit.Energy + speed * quarter, highest);
        T deltaV = (energy - orbit.Energy) / Scalar.Max(speed, Scalar.Half(chosen.Before.Velocity.Length()));
        T lead = Scalar.Min(rocket.TimeToCentre(deltaV), orbit.Period / 8);
        guess = new(Body.Moon, Scalar.Max(chosen.Before.Time - lead, soonest), new(deltaV, 0, 0));
        (chosen, mayRaise) = (chosen with { First = Manoeuvre.DepartureRaise }, false);
        raise.Aim(Body.Moon, energy);
        return Refine(Unknowns.LengthFromIgnition);
    }

    /// <summary>High on an orbit the velocity is small and swings far, so axes that turn with it will not do.</summary>
    private SolveStatus? RefineInFixedAxes()
    {
        guess = Burn<T>.CentredOn(chosen.Before.Time, null, chosen.VelocityAfter - chosen.Before.Velocity, situation.Rocket);
        return Refine(Unknowns.CentredDeltaV);
    }

    private SolveStatus? Refine(Unknowns by)
    {
        unknowns = by;
        tools.Broyden.Begin(Goal, situation, guess, by);
        return null;
    }
}
