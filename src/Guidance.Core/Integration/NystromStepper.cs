using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>One step of RKN12(10), of whatever size it is told.</summary>
internal sealed class NystromStepper<T, TLane>(NystromTableau<T> tableau)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private const int Quads = (NystromTableau<T>.Stages - 1) / Quad<T>.Count;

    private readonly Vec3<TLane>[] stages = new Vec3<TLane>[NystromTableau<T>.Stages];
    private readonly Quad<T>[] times = new Quad<T>[Quads];
    private readonly Quad<T>[] nodes = InQuads(tableau.Nodes.AsSpan(1));
    private readonly Term<TLane>[][] coupling = Rows(tableau.Coupling);
    private readonly Term<TLane>[] positionWeights = Terms(tableau.PositionWeights);
    private readonly Term<TLane>[] velocityWeights = Terms(tableau.VelocityWeights);
    private readonly Term<TLane>[] positionErrorWeights = Terms(tableau.PositionErrorWeights);
    private readonly Term<TLane>[] velocityErrorWeights = Terms(tableau.VelocityErrorWeights);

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
        for (int quad = 0; quad < Quads; quad++)
            times[quad] = Quad<T>.Broadcast(start.Time) + nodes[quad] * Quad<T>.Broadcast(step);
        field.Foresee(times);
        EvaluateStages(ref field, start, Lanes<T, TLane>.Spread(step));

        Evaluations += (stages.Length - 1) * Lanes<T, TLane>.Count;
        T size = T.Abs(step);
        T positionError = Lanes<T, TLane>.Largest(Weigh(positionErrorWeights)) * size;
        return Scalar.Max(positionError, Lanes<T, TLane>.Largest(Weigh(velocityErrorWeights))) * size;
    }

    /// <summary>The twelfth-order result of the step last attempted.</summary>
    public Knot<T, TLane> Accept<TField>(ref TField field, in Knot<T, TLane> start, T endTime)
        where TField : struct, IField<T, TLane>
    {
        TLane h = Lanes<T, TLane>.Spread(endTime - start.Time);
        Vec3<TLane> position = start.Position + (start.Velocity + Weigh(positionWeights) * h) * h;
        return KnotAt(ref field, endTime, position, start.Velocity + Weigh(velocityWeights) * h);
    }

    /// <summary>One step to a time that is known to be within reach.</summary>
    public Knot<T, TLane> StepTo<TField>(ref TField field, in Knot<T, TLane> start, T endTime)
        where TField : struct, IField<T, TLane>
    {
        Attempt(ref field, start, endTime - start.Time);
        return Accept(ref field, start, endTime);
    }

    private static Quad<T>[] InQuads(ReadOnlySpan<T> values) => MemoryMarshal.Cast<T, Quad<T>>(values).ToArray();

    private static Term<TLane>[][] Rows(T[] triangle)
    {
        var rows = new Term<TLane>[NystromTableau<T>.Stages - 1][];
        for (int row = 0; row < rows.Length; row++)
            rows[row] = Terms(triangle.AsSpan(row * (row + 1) / 2, row + 1));
        return rows;
    }

    /// <summary>The weights that are not zero.</summary>
    private static Term<TLane>[] Terms(ReadOnlySpan<T> weights)
    {
        var terms = new Term<TLane>[weights.Length];
        int count = 0;
        for (int stage = 0; stage < weights.Length; stage++)
        {
            if (T.Abs(weights[stage]) > 0)
                terms[count++] = new(stage, Lanes<T, TLane>.Spread(weights[stage]));
        }

        return terms[..count];
    }

    private void EvaluateStages<TField>(ref TField field, in Knot<T, TLane> start, TLane h)
        where TField : struct, IField<T, TLane>
    {
        stages[0] = start.Acceleration;
        for (int row = 0; row < coupling.Length; row++)
        {
            TLane node = Lanes<T, TLane>.Spread(nodes[row >> 2][row]);
            Vec3<TLane> position = start.Position.Plus((start.Velocity * node).Plus(TLane.Weigh(coupling[row], stages), h), h);
            Vec3<TLane> found = field.Foreseen(row, times[row >> 2][row], position);

            // Piece by piece: a processor stalls on a wide copy of what it has just written in narrow pieces.
            stages[row + 1] = new(found.X, found.Y, found.Z);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Vec3<TLane> Weigh(Term<TLane>[] terms) => TLane.Weigh(terms, stages);
}
