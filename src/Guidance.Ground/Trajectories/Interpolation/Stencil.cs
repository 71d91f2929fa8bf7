namespace Guidance.Ground.Trajectories.Interpolation;

/// <summary>A node's time in seconds, its value, and its rate of change if that is known.</summary>
internal readonly record struct Knot(double Time, Vector3d Value, Vector3d Rate);

/// <summary>
/// A Newton polynomial over one interval that chooses its own neighbours (essentially non-oscillatory interpolation). It
/// grows to whichever side changes it less and stops when the changes no longer shrink, so it does not reach across the
/// start of a burn, a jump between two orbit solutions, or into rounding noise.
/// </summary>
internal sealed class Stencil
{
    private const int MostTerms = 12;
    private const int MostPassedOver = 1000;

    private readonly double[] times = new double[MostTerms];
    private readonly Vector3d[] coefficients = new Vector3d[MostTerms];
    private readonly bool useRates;
    private readonly double middle;
    private int terms;

    /// <summary>
    /// Fits the interval from knot <paramref name="first"/> to the next, out of <paramref name="count"/> knots.
    /// </summary>
    public Stencil(Func<int, Knot> knotAt, int count, int first, bool useRates)
    {
        this.useRates = useRates;
        (Knot start, Knot end) = (knotAt(first), knotAt(first + 1));
        middle = (start.Time + end.Time) / 2;
        Add(start);
        Add(end);
        Error = TermAtMiddle(terms - 1).Length;

        (int left, int right) = (first, first + 1);
        (Knot? earlier, Knot? later) = (Fetch(ref left, -1, start), Fetch(ref right, 1, end));
        double changeBefore = 0;
        while (terms < MostTerms)
        {
            (double leftward, double rightward) = (ChangeFrom(earlier), ChangeFrom(later));
            double change = Math.Min(leftward, rightward);
            // Without rates, odd and even terms shrink as two separate series.
            if (!(change < Math.Max(Error, useRates ? 0 : changeBefore)))
                break;
            Knot chosen = leftward < rightward ? earlier!.Value : later!.Value;
            Add(chosen);
            (earlier, later) = leftward < rightward
                ? (Fetch(ref left, -1, chosen), later)
                : (earlier, Fetch(ref right, 1, chosen));
            (changeBefore, Error) = (Error, change);
        }

        // A knot hard by the last adds nothing but its rounding, much magnified, so it is passed over.
        Knot? Fetch(ref int index, int side, Knot edge)
        {
            for (int tries = 0; tries < MostPassedOver && (index += side) >= 0 && index < count; tries++)
            {
                Knot knot = knotAt(index);
                if (Math.Abs(knot.Time - edge.Time) >= (end.Time - start.Time) / 8)
                    return knot;
            }
            return null;
        }
    }

    /// <summary>The size of the last change, in the middle of the interval: an estimate of the error there.</summary>
    public double Error { get; }

    public (Vector3d Value, Vector3d Rate) At(double time)
    {
        var (value, rate, _, _) = Evaluate(time);
        return (value, rate);
    }

    private double ChangeFrom(Knot? candidate)
    {
        if (candidate is not { } knot)
            return double.PositiveInfinity;
        int before = terms;
        Add(knot);
        double change = TermAtMiddle(before).Length + (useRates ? TermAtMiddle(before + 1).Length : 0);
        terms = before;
        return change;
    }

    private void Add(Knot knot)
    {
        var (value, rate, basis, basisRate) = Evaluate(knot.Time);
        Vector3d coefficient = (knot.Value - value) / basis;
        (times[terms], coefficients[terms]) = (knot.Time, coefficient);
        terms++;
        if (!useRates)
            return;
        (times[terms], coefficients[terms]) = (knot.Time, (knot.Rate - rate - coefficient * basisRate) / basis);
        terms++;
    }

    private Vector3d TermAtMiddle(int term)
    {
        double basis = 1;
        for (int i = 0; i < term; i++)
            basis *= middle - times[i];
        return coefficients[term] * basis;
    }

    /// <summary>The polynomial so far, and the basis function of the term that would come next, each with its rate.</summary>
    private (Vector3d Value, Vector3d Rate, double Basis, double BasisRate) Evaluate(double time)
    {
        Vector3d value = default, rate = default;
        double basis = 1, basisRate = 0;
        for (int i = 0; i < terms; i++)
        {
            (value, rate) = (value + coefficients[i] * basis, rate + coefficients[i] * basisRate);
            (basis, basisRate) = (basis * (time - times[i]), basisRate * (time - times[i]) + basis);
        }
        return (value, rate, basis, basisRate);
    }
}
