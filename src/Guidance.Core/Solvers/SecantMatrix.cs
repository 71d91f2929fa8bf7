using Guidance.Core.Numerics;

namespace Guidance.Core.Solvers;

/// <summary>Broyden's running estimate of how up to three residuals change with three variables, one row a residual.</summary>
internal readonly record struct SecantMatrix<T>(Vec3<T> Row0, Vec3<T> Row1, Vec3<T> Row2) where T : struct, IScalar<T>
{
    public static SecantMatrix<T> FromColumns(Vec3<T> a, Vec3<T> b, Vec3<T> c) =>
        new(new(a.X, b.X, c.X), new(a.Y, b.Y, c.Y), new(a.Z, b.Z, c.Z));

    /// <summary>The least change to this matrix that makes it agree with a step just taken.</summary>
    public SecantMatrix<T> Updated(Vec3<T> step, Vec3<T> residualChange)
    {
        T length = step.Length();
        Vec3<T> along = step / length, slope = residualChange / length;
        return new(
            Row0.Across(along) + along * slope.X, Row1.Across(along) + along * slope.Y, Row2.Across(along) + along * slope.Z);
    }

    /// <summary>The step in the first and third variables alone that leaves the least residual, and that residual.</summary>
    public (Vec3<T> Step, T Left)? StepHoldingSecond(Vec3<T> residuals)
    {
        Vec3<T> first = new(Row0.X, Row1.X, Row2.X), third = new(Row0.Z, Row1.Z, Row2.Z);
        Vec3<T> along = first.Unit(), fresh = third.Across(along), across = fresh.Unit();
        T z = -residuals.Dot(across) / fresh.Length(), x = -(residuals + third * z).Dot(along) / first.Length();
        return x.IsValid && z.IsValid ? (new Vec3<T>(x, 0, z), residuals.Across(along).Across(across).Length()) : null;
    }

    /// <summary>
    /// The shortest step that would cancel the first <paramref name="conditions"/> residuals. None when some residual does
    /// not respond to the variables, or responds only as the others do.
    /// </summary>
    public Vec3<T>? StepToCancel(Vec3<T> residuals, int conditions)
    {
        // Gram-Schmidt: each residual is cancelled along a direction that leaves the earlier ones alone.
        Vec3<T> step = default, first = default, second = default;
        for (int index = 0; index < conditions; index++)
        {
            Vec3<T> row = index == 0 ? Row0 : index == 1 ? Row1 : Row2;
            Vec3<T> fresh = row.Across(first).Across(second);
            T slope = fresh.Length(), needed = -(residuals[index] + row.Dot(step));
            if (!(slope > T.ScaleByPowerOfTwo(1, -24) && T.ScaleByPowerOfTwo(T.Abs(needed), -13) < slope))
                return null;

            (second, first) = (first, fresh / slope);
            step += first * (needed / slope);
        }

        return step;
    }
}
