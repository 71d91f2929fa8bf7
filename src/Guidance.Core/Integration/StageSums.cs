using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Integration;

/// <summary>The sums that end a step, numbered on from the rows that place its stages.</summary>
internal enum StageSum
{
    Position = 16,
    Velocity,
    PositionError,
    VelocityError,
}

/// <summary>
/// The weighted sums of a step's accelerations. Four trajectories fill the lanes, and each sum is formed when it is needed. One
/// trajectory leaves the lanes free, so each acceleration is added to the sums that are still open, four of them at a time.
/// The terms come in the same order either way, and so give the same bits.
/// </summary>
internal struct StageSums<T, TLane>
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private const int Stages = NystromTableau<T>.Stages, Quads = ((int)StageSum.VelocityError + 1) / Quad<T>.Count;

    /// <summary>For four trajectories: each sum's weights that are not zero.</summary>
    private readonly Term<TLane>[][] terms = new Term<TLane>[Quads * Quad<T>.Count][];

    /// <summary>For one: each stage's weights in the sums that it comes into, from the last four sums back.</summary>
    private readonly Quad<T>[][] weights = new Quad<T>[Stages][];

    /// <summary>For the velocity at each stage after the first.</summary>
    private readonly Term<TLane>[][] velocityTerms = new Term<TLane>[Stages - 1][];
    private InlineArray5<Vec3<Quad<T>>> running;
    private Accelerations stages;

    public StageSums(NystromTableau<T> tableau)
    {
        for (int stage = 0; stage < Stages; stage++)
            weights[stage] = new Quad<T>[Quads - Math.Min(stage + 1, (int)StageSum.Position) / Quad<T>.Count];
        for (int row = 0; row < Stages - 1; row++)
        {
            Load(row, tableau.Row(row)[..^1]);
            velocityTerms[row] = Array.ConvertAll(
                tableau.VelocityRows[row], static term => new Term<TLane>(term.Index, Lanes<T, TLane>.Spread(term.Weight)));
        }

        Load((int)StageSum.Position, tableau.PositionWeights);
        Load((int)StageSum.Velocity, tableau.VelocityWeights);
        Load((int)StageSum.PositionError, tableau.PositionErrorWeights);
        Load((int)StageSum.VelocityError, tableau.VelocityErrorWeights);
    }

    public void Begin(in Vec3<TLane> first)
    {
        if (typeof(TLane) == typeof(T))
            running = default;
        stages[0] = new(first.X, first.Y, first.Z);
        TakeIn(0);
    }

    /// <summary>Where a stage's acceleration goes. <see cref="TakeIn"/> follows.</summary>
    [UnscopedRef]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vec3<TLane> Stage(int stage) => ref stages[stage];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeIn(int stage)
    {
        if (typeof(TLane) == typeof(T))
            T.Distribute(Unsafe.As<Vec3<TLane>, Vec3<T>>(ref stages[stage]), weights[stage], running);
    }

    /// <summary>The sum that places the stage after this one, but for this one's own term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vec3<TLane> Row(int row) => typeof(TLane) == typeof(T)
        ? Lanes<T, TLane>.Spread(Lanes<T, Quad<T>>.Take(running[Quads - 1 - (row >> 2)], row))
        : TLane.Weigh(terms[row], stages);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly Vec3<TLane> Result(StageSum sum) => Row((int)sum);

    /// <summary>At the stage after this one, in a step of size h.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public readonly Vec3<TLane> Velocity(int row, in Vec3<TLane> atStart, in TLane h) =>
        atStart.Plus(TLane.Weigh(velocityTerms[row], stages), h);

    private readonly void Load(int row, ReadOnlySpan<T> rowWeights)
    {
        var found = new Term<TLane>[rowWeights.Length];
        int count = 0;
        for (int stage = 0; stage < rowWeights.Length; stage++)
        {
            ref Quad<T> quad = ref weights[stage][Quads - 1 - (row >> 2)];
            quad = quad.With(row & 3, rowWeights[stage]);
            if (T.Abs(rowWeights[stage]) > 0)
                found[count++] = new(stage, Lanes<T, TLane>.Spread(rowWeights[stage]));
        }

        terms[row] = found[..count];
    }

    [InlineArray(Stages)]
    private struct Accelerations
    {
        private Vec3<TLane> first;
    }
}
