using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>One step of RKN12(10), of whatever size it is told.</summary>
internal sealed class NystromStepper<T, TLane>(NystromTableau<T> tableau)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private readonly Vec3<TLane>[] stages = new Vec3<TLane>[NystromTableau<T>.Stages];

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
        TLane h = Lanes<T, TLane>.Spread(step);
        stages[0] = start.Acceleration;
        for (int stage = 1, row = 0; stage < stages.Length; row += stage++)
        {
            T node = tableau.Nodes[stage];
            Vec3<TLane> bend = Weigh(tableau.Coupling.AsSpan(row, stage));
            Vec3<TLane> position = start.Position + (start.Velocity * Lanes<T, TLane>.Spread(node) + bend * h) * h;
            stages[stage] = field.Acceleration(start.Time + node * step, position);
        }

        Evaluations += (stages.Length - 1) * Lanes<T, TLane>.Count;
        T size = T.Abs(step);
        T positionError = Lanes<T, TLane>.Largest(Weigh(tableau.PositionErrorWeights)) * size;
        return Scalar.Max(positionError, Lanes<T, TLane>.Largest(Weigh(tableau.VelocityErrorWeights))) * size;
    }

    /// <summary>The twelfth-order result of the step last attempted.</summary>
    public Knot<T, TLane> Accept<TField>(ref TField field, in Knot<T, TLane> start, T endTime) where TField : struct, IField<T, TLane>
    {
        TLane h = Lanes<T, TLane>.Spread(endTime - start.Time);
        Vec3<TLane> position = start.Position + (start.Velocity + Weigh(tableau.PositionWeights) * h) * h;
        return KnotAt(ref field, endTime, position, start.Velocity + Weigh(tableau.VelocityWeights) * h);
    }

    /// <summary>One step to a time that is known to be within reach.</summary>
    public Knot<T, TLane> StepTo<TField>(ref TField field, in Knot<T, TLane> start, T endTime) where TField : struct, IField<T, TLane>
    {
        Attempt(ref field, start, endTime - start.Time);
        return Accept(ref field, start, endTime);
    }

    private Vec3<TLane> Weigh(ReadOnlySpan<T> weights)
    {
        ReadOnlySpan<Vec3<TLane>> used = stages.AsSpan(0, weights.Length);
        Vec3<TLane> sum = default;
        for (int stage = 0; stage < weights.Length; stage++)
            sum += used[stage] * Lanes<T, TLane>.Spread(weights[stage]);
        return sum;
    }
}
