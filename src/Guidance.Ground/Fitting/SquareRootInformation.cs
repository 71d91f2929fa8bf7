using MathNet.Numerics.LinearAlgebra;

namespace Guidance.Ground.Fitting;

/// <summary>What a row had left after the rows before it had explained what they could.</summary>
/// <param name="Sigmas">Under a true model these are independent, with unit variance.</param>
/// <param name="Freedom">The share of that variance from the row's own noise: 0 if the row was needed, 1 if spare.</param>
internal readonly record struct Innovation(double Sigmas, double Freedom);

/// <summary>
/// A least-squares problem as the triangle R x = z, which takes one row at a time by Givens rotations. It keeps the digits that
/// normal equations would lose: at the Moon, one direction is often known a million times better than another.
/// </summary>
internal sealed class SquareRootInformation(int columns)
{
    /// <summary>Each is a row of R, and then its z.</summary>
    public double[][] Rows { get; } = [.. Enumerable.Range(0, columns).Select(_ => new double[columns + 1])];

    /// <summary>The sum of the squared residuals that no solution can remove.</summary>
    public double ChiSquared { get; private set; }

    /// <summary>Solves the rows for their own columns, last first. The later columns are known.</summary>
    public static void BackSubstitute(double[][] rows, int first, double[] solution)
    {
        for (int index = rows.Length - 1; index >= first; index--)
        {
            double sum = rows[index][^1];
            for (int column = index + 1; column < solution.Length; column++)
                sum -= rows[index][column] * solution[column];
            solution[index] = sum / rows[index][index];
        }
    }

    /// <summary>Takes in a row of partial derivatives and its residual, and uses the row up.</summary>
    public Innovation Add(double[] row, double sigma = 1)
    {
        double freedom = 1;
        for (int column = 0; column < row.Length; column++)
            row[column] /= sigma;
        for (int pivot = 0; pivot < columns; pivot++)
        {
            double[] kept = Rows[pivot];
            double length = Math.Sqrt(kept[pivot] * kept[pivot] + row[pivot] * row[pivot]);
            if (row[pivot] == 0 || length == 0)
                continue;
            (double cos, double sin) = (kept[pivot] / length, row[pivot] / length);
            for (int column = pivot; column < row.Length; column++)
                (kept[column], row[column]) = (cos * kept[column] + sin * row[column], cos * row[column] - sin * kept[column]);
            freedom *= cos * cos;
        }
        ChiSquared += row[^1] * row[^1];
        return new(row[^1], freedom);
    }

    /// <summary>Takes in that one unknown should change by so much.</summary>
    public void AddPrior(int column, double change, double sigma)
    {
        double[] row = new double[columns + 1];
        (row[column], row[^1]) = (1, change);
        Add(row, sigma);
    }

    /// <summary>Takes out the rows of the first few columns, and leaves those columns unknown.</summary>
    public double[][] Remove(int count)
    {
        double[][] removed = Rows[..count];
        for (int index = 0; index < count; index++)
            Rows[index] = new double[columns + 1];
        return removed;
    }

    /// <summary>Of the columns from one on.</summary>
    public Matrix<double> Covariance(int first)
    {
        int count = columns - first;
        Matrix<double> root =
            Matrix<double>.Build.Dense(count, count, (row, column) => Rows[first + row][first + column]).Inverse();
        return root.TransposeAndMultiply(root);
    }
}
