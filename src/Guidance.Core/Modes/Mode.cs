using Guidance.Core.Control;
using Guidance.Core.Fdir;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Sequencing;
using Guidance.Core.Units;

namespace Guidance.Core.Modes;

/// <summary>How firmly a mode holds the plan still.</summary>
internal enum ModeHold
{
    /// <summary>Not at all.</summary>
    None,

    /// <summary>Drops and ends wait. The ground's orders interrupt it.</summary>
    Busy,

    /// <summary>An engine has been lit, so the ground's orders wait too.</summary>
    Committed,

    /// <summary>The craft is in no coast, so none is monitored either.</summary>
    Exclusive,
}

/// <summary>What a mode is given in a cycle.</summary>
internal readonly ref struct ModeInput<T>(Duration now, in NavState<T> navigation, PlanView<T> plan, bool isInhibited)
    where T : struct, IScalar<T>
{
    public readonly ref readonly NavState<T> Navigation = ref navigation;

    public readonly PlanView<T> Plan = plan;

    /// <summary>The frame's time.</summary>
    public Duration Now { get; } = now;

    /// <summary>The arm switch is open, or the ground has forbidden burns.</summary>
    public bool IsInhibited { get; } = isInhibited;

    public StateVector<T> Craft => Navigation.Craft;
}

/// <summary>What a mode gives back.</summary>
/// <param name="Command">For control.</param>
/// <param name="Event">For the sequencer.</param>
/// <param name="Finding">For the table of fault responses, which is asked after the event has been taken.</param>
internal readonly record struct ModeOutput<T>(
    GuidanceCommand<T> Command = default, PlanEvent<T>? Event = null, Finding<T>? Finding = null)
    where T : struct, IScalar<T>;

/// <summary>What a mode says of itself at the end of a cycle.</summary>
/// <param name="NextFrameAt">When it next has something to do; none if it does not mind.</param>
/// <param name="NextIgnitionAt">Of the next burn, if that is known.</param>
/// <param name="DeltaVToGo">Of a burn that is armed or lit.</param>
internal readonly record struct ModeStatus<T>(Duration? NextFrameAt, Duration? NextIgnitionAt = null, T DeltaVToGo = default)
    where T : struct, IScalar<T>;

/// <summary>
/// One way of flying. It takes the navigation state, and returns a command and a result. One is active at a time.
/// </summary>
internal abstract class Mode<T> where T : struct, IScalar<T>
{
    public virtual ModeHold Hold => ModeHold.None;

    /// <summary>Of forces by models of its own, since it was made.</summary>
    public virtual long Evaluations => 0;

    /// <summary>Whether it is the one for the plan as that stands.</summary>
    public abstract bool Flies(in PlanView<T> plan);

    /// <summary>Forgets the readings of any earlier flight.</summary>
    public virtual void Reset()
    {
    }

    /// <summary>Keeps a reading for its frame, active or not. False when the packet is none of its own.</summary>
    public virtual bool TryIngest(scoped in Packet packet) => false;

    /// <summary>Begins afresh: it has just become active, or the sequencer has taken a step up again.</summary>
    public abstract void Enter(in ModeInput<T> input, ref VehicleState<T> vehicle);

    /// <summary>
    /// What the accelerometer should have sensed since the last frame. It is asked once for each, before navigation. An engine
    /// that fires unasked is in a burn that a restart has forgotten, and only the counts can say what it did.
    /// </summary>
    public virtual ExpectedThrust<T>? Expect(in ModeInput<T> input, in VehicleState<T> vehicle, in EngineUse use)
    {
        if (!use.HasFired)
            return null;
        Duration until = Duration.Min(use.Until, use.From + use.Fired + Actuators<T>.CommandLife);
        T ceiling = vehicle.MostDeltaV(EngineKind.Main, use.Fired.As<T>());
        return new(use.From.As<T>(), until.As<T>(), default, 0, ceiling, ceiling, IsReadBack: false);
    }

    /// <summary>One cycle, after navigation. The mode accounts for the propellant that it uses.</summary>
    public abstract ModeOutput<T> Update(in ModeInput<T> input, ref VehicleState<T> vehicle);

    public abstract ModeStatus<T> Status(Duration now, in PlanView<T> plan);

    /// <summary>Adds what must outlive a restart.</summary>
    public virtual void Save(ref SavedFlight saved)
    {
    }

    /// <summary>Takes that up again, straight after <see cref="Enter"/>.</summary>
    public virtual void Restore(in ModeInput<T> input, in VehicleState<T> vehicle, in SavedFlight saved)
    {
    }
}
