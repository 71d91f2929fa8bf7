using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Targeting.Searches;

namespace Guidance.Core.Targeting.Manoeuvres;

/// <summary>What a step asks of a solve.</summary>
/// <param name="From">The state, vehicle and engine that every trial starts from.</param>
/// <param name="Goal">What is to be achieved.</param>
/// <param name="Trigger">How the moment is chosen.</param>
/// <param name="Earliest">The ignition of a timed burn; otherwise the time from which to look for one.</param>
internal readonly record struct BurnRequest<T>(Situation<T> From, GoalValues Goal, TriggerKind Trigger, T Earliest)
    where T : struct, IScalar<T>
{
    /// <summary>The close of a window.</summary>
    public T? Latest { get; init; }

    /// <summary>No ignition sooner than this leaves time for the solve.</summary>
    public T Soonest { get; init; }

    /// <summary>This step's last solution, if it is still ahead.</summary>
    public Burn<T>? Earlier { get; init; }

    /// <summary>The goal of the next burn that has one of its own, and the engine that will fly it.</summary>
    public (GoalValues Goal, Rocket<T> Rocket)? Following { get; init; }

    public NextCorrection<T>? Correction { get; init; }

    /// <summary>The solve may answer with a burn that only prepares for this one.</summary>
    public bool MayPrepare { get; init; }

    /// <summary>The burn will be timed, for want of an accelerometer.</summary>
    public bool IsBlind { get; init; }

    /// <summary>An earlier try at this step has failed.</summary>
    public bool IsRetry { get; init; }

    /// <summary>The mission and the main engine are lost, so delta-v counts for more than time.</summary>
    public bool SavesDeltaV { get; init; }

    /// <summary>None unless the flight goes on through the air.</summary>
    public EntryLoad? Capsule { get; init; }

    /// <summary>Turns a pass of the Moon into an impact there.</summary>
    public ImpactSite<T>? ImpactSite { get; init; }

    public bool IsTimed => Trigger is TriggerKind.Time or TriggerKind.BeforeArrival;
}

/// <summary>Turns a request for one kind of goal into a search.</summary>
internal abstract class Targeter<T> where T : struct, IScalar<T>
{
    /// <summary>What the search's trials, and the check after it, are judged by.</summary>
    public abstract Goal<T> Goal { get; }

    /// <summary>What the solution is, when it is not the burn asked for but one that prepares for it.</summary>
    public virtual Manoeuvre? Preparation => null;

    /// <summary>Aims the goal, and returns the search that it has begun.</summary>
    public abstract ISearch<T> Begin(in BurnRequest<T> request);
}
