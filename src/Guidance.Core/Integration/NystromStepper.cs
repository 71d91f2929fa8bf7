using System.Runtime.InteropServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>One step of RKN12(10), of whatever size it is told.</summary>
internal sealed class NystromStepper<T, TLane>(NystromTableau<T> tableau)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private const int Quads = (NystromTableau<T>.Stages - 1) / Quad<T>.Count;

    private readonly StageSums<T, TLane> sums = new(tableau);
    private readonly Quad<T>[] times = new Quad<T>[Quads];
    private readonly T[] nodes = tableau.Nodes[1..];

    /// <summary>Force evaluations so far; one for several lanes counts once for each.</summary>
    public long Evaluations { get; private set; }

    public Knot<T, TLane> KnotAt<TField>(ref TField field, T time, in Vec3<TLane> position, in Vec3<TLane> velocity)
        where TField : struct, IField<T, TLane>
    {
        Evaluations += Lanes<T, TLane>.Count;
        return new(time, position, velocity, field.Acceleration(time, position));
    }

    /// <summary>Evaluates the stages, and returns the tenth-order result's largest error in position or velocity.</summary>
    public T Attempt<TField>(ref TField field, in Knot<T, TLane> start, T step) where TField : struct, IField<T, TLane>
    {
        ReadOnlySpan<Quad<T>> inQuads = MemoryMarshal.Cast<T, Quad<T>>(nodes);
        for (int quad = 0; quad < Quads; quad++)
            times[quad] = Quad<T>.Broadcast(start.Time) + inQuads[quad] * Quad<T>.Broadcast(step);
        field.Foresee(times);
        EvaluateStages(ref field, start, Lanes<T, TLane>.Spread(step));

        Evaluations += nodes.Length * Lanes<T, TLane>.Count;
        T size = T.Abs(step);
        T positionError = Lanes<T, TLane>.Largest(sums.Result(StageSum.PositionError)) * size;
        return Scalar.Max(positionError, Lanes<T, TLane>.Largest(sums.Result(StageSum.VelocityError))) * size;
    }

    /// <summary>The twelfth-order result of the step last attempted.</summary>
    public Knot<T, TLane> Accept<TField>(ref TField field, in Knot<T, TLane> start, T endTime)
        where TField : struct, IField<T, TLane>
    {
        TLane h = Lanes<T, TLane>.Spread(endTime - start.Time);
        Vec3<TLane> position = start.Position.Plus(start.Velocity.Plus(sums.Result(StageSum.Position), h), h);

        // The last stage was at the step's end too.
        field.Foreseen(nodes.Length - 1, endTime, position, out Vec3<TLane> acceleration);
        Evaluations += Lanes<T, TLane>.Count;
        return new(endTime, position, start.Velocity.Plus(sums.Result(StageSum.Velocity), h), acceleration);
    }

    /// <summary>One step to a time that is known to be within reach.</summary>
    public Knot<T, TLane> StepTo<TField>(ref TField field, in Knot<T, TLane> start, T endTime)
        where TField : struct, IField<T, TLane>
    {
        Attempt(ref field, start, endTime - start.Time);
        return Accept(ref field, start, endTime);
    }

    private void EvaluateStages<TField>(ref TField field, in Knot<T, TLane> start, TLane h)
        where TField : struct, IField<T, TLane>
    {
        ReadOnlySpan<T> stageTimes = MemoryMarshal.Cast<Quad<T>, T>(times);
        sums.Begin(start.Acceleration);
        for (int row = 0; row < stageTimes.Length; row++)
        {
            Vec3<TLane> position = start.Position.Plus((start.Velocity * Lanes<T, TLane>.Spread(nodes[row])).Plus(sums.Row(row), h), h);
            field.Foreseen(row, stageTimes[row], position, out sums.Stage(row + 1));
            sums.TakeIn(row + 1);
        }
    }
}
