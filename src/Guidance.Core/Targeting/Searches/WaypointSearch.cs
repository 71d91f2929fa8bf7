using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds the burn that passes a waypoint. The path through the point is coasted backwards to the craft's own, and the difference
/// of their velocities is the first guess. In a window the two walk back together, and the burn is centred where they come
/// closest, which is where a design made of impulses has its impulse.
/// </summary>
internal sealed class WaypointSearch<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private WaypointGoal<T> goal = null!;
    private Situation<T> situation;
    private StateVector<T> craft, path;
    private (T Gap, Burn<T> Burn)? nearest;
    private T earliest;
    private Stage stage;
    private bool isWindow;

    private enum Stage
    {
        TooLate,
        MovingCraft,
        MovingPath,
        FromGuess,
        LastTry,
    }

    public Burn<T> Burn => tools.Broyden.Burn;

    /// <param name="wanted">The point and its time.</param>
    /// <param name="velocity">Of the path at the point. With none, the search starts from no burn at all.</param>
    /// <param name="from">The craft now.</param>
    /// <param name="ignition">The time of the burn, or the opening of its window.</param>
    /// <param name="latest">The close of the window, if there is one.</param>
    public void Begin(WaypointGoal<T> wanted, Vec3<T>? velocity, in Situation<T> from, T ignition, T? latest)
    {
        goal = wanted;
        situation = from;
        earliest = ignition;
        isWindow = latest is not null;
        nearest = null;
        (craft, path) = (from.State, new(goal.Arrival, goal.Position, velocity.GetValueOrDefault()));
        if (!(ignition < goal.Arrival) || latest < ignition)
            stage = Stage.TooLate;
        else if (velocity is null)
            SolveFromRest();
        else
            Move(Stage.MovingCraft, craft, Scalar.Min(latest ?? ignition, goal.Arrival));
    }

    /// <summary>Solves again, at the same ignition, a burn that was solved from an earlier state.</summary>
    public void Refine(WaypointGoal<T> wanted, in Situation<T> from, in Burn<T> earlier)
    {
        (goal, situation) = (wanted, from);
        Solve(Stage.LastTry, earlier);
    }

    public SolveStatus? Step()
    {
        switch (stage)
        {
            case Stage.TooLate:
                return SolveStatus.NoSolutionInWindow;
            case Stage.MovingCraft when tools.Coast.Step() is { } stop:
                craft = tools.Coast.State;
                if (stop != CoastOutcome.Reached)
                    return stop == CoastOutcome.MoonImpact ? SolveStatus.ThroughTheMoon : SolveStatus.NoSolutionInWindow;
                Move(Stage.MovingPath, path, craft.Time);
                return null;
            case Stage.MovingPath when tools.Coast.Step() is { } stop:
                path = tools.Coast.State;
                Compare(pathGoesOn: stop == CoastOutcome.Reached);
                return null;
            case Stage.FromGuess when tools.Broyden.Step() is { } status:
                if (status == SolveStatus.Converged || isWindow)
                    return status;

                // A real path has small burns and jumps of its own, which can make the guess worse than none.
                SolveFromRest();
                return null;
            default:
                return stage == Stage.LastTry ? tools.Broyden.Step() : null;
        }
    }

    private void Move(Stage next, in StateVector<T> from, T until)
    {
        stage = next;
        tools.Coast.Start(from, new(until, situation.SunlightArea));
    }

    private void Compare(bool pathGoesOn)
    {
        T timeScale = tools.Ephemeris.OrbitalTimeScale(craft.Time, craft.Position), stride = timeScale / 16;
        if (pathGoesOn)
            NoteMeeting(timeScale, isWindow ? stride : 0);

        // Run backwards, the path that an injection begins soon goes underground.
        if (pathGoesOn && isWindow && craft.Time > earliest + stride / 2)
            Move(Stage.MovingCraft, craft, Scalar.Max(craft.Time - stride, earliest));
        else if (nearest is var (_, guess))
            Solve(Stage.FromGuess, guess);
        else
            SolveFromRest();
    }

    /// <summary>Keeps the burn from the craft's path to the other, if they pass closer near here than anywhere so far.</summary>
    private void NoteMeeting(T timeScale, T reach)
    {
        Vec3<T> apart = path.Position - craft.Position, deltaV = path.Velocity - craft.Velocity;
        T size = deltaV.Length(), closing = size > 0 ? -apart.Dot(deltaV.Unit()) : 0;
        T delay = T.Abs(closing) < reach * size ? closing / size : closing < 0 ? -reach : reach;
        T gap = (apart + deltaV * delay).Length();
        if (nearest?.Gap < gap)
            return;

        // A burn along the orbit that lasts while it turns is held in the orbit's axes, which costs less and can be steered.
        Body ruling = tools.Ephemeris.Ruling(craft);
        Vec3<T> inOrbitAxes = BurnAxes<T>.Of(ruling, tools.Ephemeris, craft).FromIcrf(deltaV);
        bool turns = situation.Rocket.BurnTime(size) * 16 > timeScale && T.Abs(inOrbitAxes.X) * 2 > size;
        T ignition = isWindow ? Scalar.Max(craft.Time + delay - situation.Rocket.TimeToCentre(size), earliest) : earliest;
        nearest = (gap, turns ? new(ruling, ignition, inOrbitAxes) : new(null, ignition, deltaV));
    }

    private void SolveFromRest() => Solve(Stage.LastTry, new(null, earliest, default));

    private void Solve(Stage next, in Burn<T> guess)
    {
        stage = next;
        tools.Broyden.Begin(goal, situation, guess, Unknowns.DeltaV);
    }
}
