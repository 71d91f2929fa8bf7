using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the next burn on the way home from lunar orbit: TEI, or the raise or turn that makes TEI cheap. A survey in two-body
/// motion chooses which, and Broyden's method does the rest.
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
    private T transferTime;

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

    /// <summary>With an earlier solution, that is refined first.</summary>
    public void Begin(in Situation<T> situation, T earliest, T transferTime, bool mayPrepare, in Burn<T>? earlier)
    {
        this.situation = situation;
        this.transferTime = transferTime;
        stage = earlier is null ? Stage.Surveying : Stage.Reviewing;
        survey.Begin(situation, earliest, transferTime, mayPrepare);
        if (earlier is { } burn)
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
                return refined != SolveStatus.Converged && unknowns == Unknowns.TimeLengthAndYaw
                    ? Refine(Unknowns.CentredDeltaV)
                    : refined;
            default:
                return null;
        }
    }

    /// <summary>Solves TEI again from an earlier solution, once the entry goal has been aimed anew.</summary>
    public void Resume(in Burn<T> from)
    {
        (guess, stage) = (from, Stage.Refining);
        Refine(from.Orbiting is null ? Unknowns.CentredDeltaV : Unknowns.TimeLengthAndYaw);
    }

    private SolveStatus? Choose(in Departure<T> departure)
    {
        (chosen, stage) = (departure, Stage.Refining);
        StateVector<T> moon = tools.Ephemeris.Moon(departure.Before.Time), craft = departure.Before;
        situation = situation with { State = new(moon.Time, moon.Position + craft.Position, moon.Velocity + craft.Velocity) };
        Vec3<T> deltaV = departure.DeltaVInOrbitAxes;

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
