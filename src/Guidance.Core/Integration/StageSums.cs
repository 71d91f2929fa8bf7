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
internal sealed class StageSums<T, TLane>
    where T : struct, IScalar<T>
    where TLane : struct, IArithmetic<TLane>
{
    private const int Stages = NystromTableau<T>.Stages, Quads = ((int)StageSum.VelocityError + 1) / Quad<T>.Count;

    private readonly Vec3<TLane>[] stages = new Vec3<TLane>[Stages];

    /// <summary>For four trajectories: each sum's weights that are not zero.</summary>
    private readonly Term<TLane>[][] terms = new Term<TLane>[Quads * Quad<T>.Count][];

    /// <summary>For one: each stage's weight in every sum.</summary>
    private readonly Quad<T>[] weights = new Quad<T>[Stages * Quads];
    private readonly Vec3<Quad<T>>[] running = new Vec3<Quad<T>>[Quads];

    public StageSums(NystromTableau<T> tableau)
    {
        for (int row = 0; row < Stages - 1; row++)
            Load(row, tableau.Coupling.AsSpan(row * (row + 1) / 2, row + 1));
        Load((int)StageSum.Position, tableau.PositionWeights);
        Load((int)StageSum.Velocity, tableau.VelocityWeights);
        Load((int)StageSum.PositionError, tableau.PositionErrorWeights);
        Load((int)StageSum.VelocityError, tableau.VelocityErrorWeights);
    }

    private static bool IsSingle => typeof(TLane) == typeof(T);

    public void Begin(in Vec3<TLane> first)
    {
        if (IsSingle)
            running.AsSpan().Clear();
        stages[0] = new(first.X, first.Y, first.Z);
        TakeIn(0);
    }

    /// <summary>Where a stage's acceleration goes. <see cref="TakeIn"/> follows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref Vec3<TLane> Stage(int stage) => ref stages[stage];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void TakeIn(int stage)
    {
        if (!IsSingle)
            return;
        int firstOpen = stage >> 2;
        T.Distribute(
            Unsafe.As<Vec3<TLane>, Vec3<T>>(ref stages[stage]), weights.AsSpan(stage * Quads + firstOpen, Quads - firstOpen),
            running.AsSpan(firstOpen));
    }

    /// <summary>The sum that places the stage after this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3<TLane> Row(int row) =>
        IsSingle ? Lanes<T, TLane>.Spread(Lanes<T, Quad<T>>.Take(running[row >> 2], row)) : TLane.Weigh(terms[row], stages);

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Vec3<TLane> Result(StageSum sum) => Row((int)sum);

    private void Load(int row, ReadOnlySpan<T> rowWeights)
    {
        var found = new Term<TLane>[rowWeights.Length];
        int count = 0;
        for (int stage = 0; stage < rowWeights.Length; stage++)
        {
            ref Quad<T> quad = ref weights[stage * Quads + (row >> 2)];
            quad = quad.With(row & 3, rowWeights[stage]);
            if (T.Abs(rowWeights[stage]) > 0)
                found[count++] = new(stage, Lanes<T, TLane>.Spread(rowWeights[stage]));
        }

        terms[row] = found[..count];
    }
}
