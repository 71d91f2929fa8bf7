using Guidance.Core.Numerics;

namespace Guidance.Core.Solvers;

/// <summary>Levenberg's damped steps towards the least sum of squared misses, from their measured slopes.</summary>
/// <param name="unknowns">How many can be moved.</param>
/// <param name="misses">How many are to be nulled.</param>
internal sealed class LeastSquares<T>(int unknowns, int misses) where T : struct, IScalar<T>
{
    /// <summary>Each is four times the last.</summary>
    private const int MostDampings = 15;

    private readonly T[] slopes = new T[unknowns * misses], normal = new T[unknowns * unknowns], step = new T[unknowns];

    public static T Dot(ReadOnlySpan<T> a, ReadOnlySpan<T> b)
    {
        T sum = 0;
        for (int index = 0; index < a.Length; index++)
            sum += a[index] * b[index];
        return sum;
    }

    /// <summary>Of each miss against one unknown. The caller fills them in.</summary>
    public Span<T> Slopes(int unknown) => slopes.AsSpan(unknown * misses, misses);

    /// <summary>The move of each unknown, damped until its length is within reach. It holds until the next call.</summary>
    /// <param name="miss">As they are.</param>
    /// <param name="leastSlope">A way of moving that does less than this to the misses is hardly taken.</param>
    /// <param name="reach">How far the slopes can be trusted.</param>
    public ReadOnlySpan<T> Step(ReadOnlySpan<T> miss, T leastSlope, T reach)
    {
        T damping = leastSlope * leastSlope;
        for (int tried = 0; tried < MostDampings; tried++, damping *= 4)
        {
            Solve(miss, damping);
            if (Dot(step, step) <= reach * reach)
                break;
        }

        return step;
    }

    /// <summary>The damped normal equations are positive definite, so elimination needs no pivots.</summary>
    private void Solve(ReadOnlySpan<T> miss, T damping)
    {
        for (int row = 0; row < unknowns; row++)
        {
            step[row] = -Dot(Slopes(row), miss);
            for (int column = 0; column < unknowns; column++)
                Row(row)[column] = Dot(Slopes(row), Slopes(column)) + (row == column ? damping : 0);
            for (int above = 0; above < row; above++)
            {
                T share = Row(row)[above] / Row(above)[above];
                step[row] -= share * step[above];
                for (int column = above; column < unknowns; column++)
                    Row(row)[column] -= share * Row(above)[column];
            }
        }

        for (int row = unknowns - 1; row >= 0; row--)
            step[row] = (step[row] - Dot(Row(row)[(row + 1)..], step.AsSpan(row + 1))) / Row(row)[row];
    }

    private Span<T> Row(int row) => normal.AsSpan(row * unknowns, unknowns);
}
