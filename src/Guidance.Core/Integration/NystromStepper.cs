using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>One step of RKN12(10), of whatever size it is told.</summary>
internal sealed class NystromStepper<T, TLane>(NystromTableau<T> tableau)
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    /// <summary>The stages after the first.</summary>
    private const int Rows = NystromTableau<T>.Stages - 1;

    private InlineArray16<T> nodes = EachRow(tableau, (pair, row) => pair.Nodes[row + 1]);
    private InlineArray16<T> newestWeights = EachRow(tableau, (pair, row) => pair.Row(row)[^1]);
    private InlineArray16<T> times, newestFactors;
    private StageSums<T, TLane> sums = new(tableau);

    /// <summary>Force evaluations so far; one for several lanes counts once for each.</summary>
    public long Evaluations { get; private set; }

    public Knot<T, TLane> KnotAt<TField>(ref TField field, T time, in Vec3<TLane> position, in Vec3<TLane> velocity)
        where TField : struct, IField<T, TLane>
    {
        Evaluations += Lanes<T, TLane>.Count;
        if (field.FeelsVelocity(position))
            field.SetVelocity(velocity);
        return new(time, position, velocity, field.Acceleration(time, position));
    }

    /// <summary>Evaluates the stages, and returns the tenth-order result's largest error in position or velocity.</summary>
    public T Attempt<TField>(ref TField field, in Knot<T, TLane> start, T step) where TField : struct, IField<T, TLane>
    {
        Quad<T> h = Quad<T>.Broadcast(step);
        for (int quad = 0; quad < Rows / Quad<T>.Count; quad++)
        {
            Quad<T>.Group(times)[quad] = Quad<T>.Broadcast(start.Time) + Quad<T>.Group(nodes)[quad] * h;
            Quad<T>.Group(newestFactors)[quad] = Quad<T>.Group(newestWeights)[quad] * h * h;
        }

        field.Foresee(Quad<T>.Group(times));
        EvaluateStages(ref field, start, Lanes<T, TLane>.Spread(step));

        Evaluations += Rows * Lanes<T, TLane>.Count;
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
        Vec3<TLane> velocity = start.Velocity.Plus(sums.Result(StageSum.Velocity), h);
        if (field.FeelsVelocity(position))
            field.SetVelocity(velocity);

        // The last stage was at the step's end too.
        field.Foreseen(Rows - 1, endTime, position, out Vec3<TLane> acceleration);
        Evaluations += Lanes<T, TLane>.Count;
        return new(endTime, position, velocity, acceleration);
    }

    /// <summary>One step to a time that is known to be within reach.</summary>
    public Knot<T, TLane> StepTo<TField>(ref TField field, in Knot<T, TLane> start, T endTime)
        where TField : struct, IField<T, TLane>
    {
        Attempt(ref field, start, endTime - start.Time);
        return Accept(ref field, start, endTime);
    }

    private static InlineArray16<T> EachRow(NystromTableau<T> pair, Func<NystromTableau<T>, int, T> value)
    {
        InlineArray16<T> values = default;
        for (int row = 0; row < Rows; row++)
            values[row] = value(pair, row);
        return values;
    }

    private void EvaluateStages<TField>(ref TField field, in Knot<T, TLane> start, TLane h)
        where TField : struct, IField<T, TLane>
    {
        sums.Begin(start.Acceleration);
        for (int row = 0; row < Rows; row++)
        {
            // The newest acceleration goes in last, so that the rest need not wait for it.
            Vec3<TLane> meanVelocity = (start.Velocity * Lanes<T, TLane>.Spread(nodes[row])).Plus(sums.Row(row), h);
            Vec3<TLane> position =
                start.Position.Plus(meanVelocity, h).Plus(sums.Stage(row), Lanes<T, TLane>.Spread(newestFactors[row]));
            if (field.FeelsVelocity(position))
                field.SetVelocity(sums.Velocity(row, start.Velocity, h));
            field.Foreseen(row, times[row], position, out sums.Stage(row + 1));
            sums.TakeIn(row + 1);
        }
    }
}
