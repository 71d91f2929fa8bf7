using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>Adaptive RKN12(10), one accepted step at a time, so that its caller can watch, pause or stop the run.</summary>
internal sealed class FlightIntegrator<T, TLane, TField>(NystromTableau<T> tableau)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
    where TField : struct, IField<T, TLane>
{
    private const int MaxRejections = 12;

    private readonly NystromStepper<T, TLane> stepper = new(tableau);
    private TField forces;
    private StepControl<T> control;
    private Knot<T, TLane> previous;
    private Knot<T, TLane> current;

    /// <summary>Where the last step began.</summary>
    public ref readonly Knot<T, TLane> Previous => ref previous;

    /// <summary>Where the run stands. A caller may move it, to an event for instance.</summary>
    public ref Knot<T, TLane> Current => ref current;

    public long Evaluations => stepper.Evaluations;

    /// <param name="field">The forces.</param>
    /// <param name="time">The time of the first state.</param>
    /// <param name="position">The first position.</param>
    /// <param name="velocity">The first velocity.</param>
    /// <param name="control">The error allowed in each step, and the size of the first.</param>
    public void Start(in TField field, T time, in Vec3<TLane> position, in Vec3<TLane> velocity, StepControl<T> control)
    {
        forces = field;
        this.control = control;
        previous = current = stepper.KnotAt(ref forces, time, position, velocity);
    }

    /// <summary>Works out the forces afresh where a caller has moved the run to. Stale ones spoil a step of any size.</summary>
    public void Resume() => current = stepper.KnotAt(ref forces, current.Time, current.Position, current.Velocity);

    public bool HasReached(T time) => current.Time >= time && current.Time <= time;

    /// <inheritdoc cref="StepControl{T}.Limit"/>
    public void LimitNextStep(T size) => control.Limit(size);

    /// <summary>Takes one step towards a time, earlier or later, and never past it. False when no step size will do.</summary>
    public bool Step(T until)
    {
        T remaining = until - current.Time;
        for (int attempt = 0; attempt <= MaxRejections && remaining.IsValid; attempt++)
        {
            T endTime = T.Abs(remaining) <= control.Size ? until : current.Time + (remaining < 0 ? -control.Size : control.Size);
            T step = endTime - current.Time;
            if (control.Judge(T.Abs(step), stepper.Attempt(ref forces, current, step)))
            {
                previous = current;
                current = stepper.Accept(ref forces, previous, endTime);
                return T.Abs(step) > 0 || HasReached(until);
            }
        }

        return false;
    }

    /// <summary>The state at a time within a step already accepted from <paramref name="start"/>, to full accuracy.</summary>
    public Knot<T, TLane> Retrace(in Knot<T, TLane> start, T time) => stepper.StepTo(ref forces, start, time);
}
