using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>
/// When, within a long gap, its delta-v came. The counts give only the sum, and to spread an ascent's evenly would misplace the
/// craft by hundreds of kilometres.
/// </summary>
internal sealed class ThrustHistory<T> where T : struct, IScalar<T>
{
    /// <summary>Half the steps that the filter takes in a cycle, so it is through them before the next frame's counts.</summary>
    public const int MostSlices = 24;

    private const int FitPasses = 3;

    private readonly Slice[] slices = new Slice[MostSlices];
    private Vec3<T> axis;
    private int count;

    public Vec3<T> DeltaV
    {
        get
        {
            Vec3<T> sum = default;
            foreach (ref readonly Slice slice in Slices)
                sum += slice.DeltaV;
            return sum;
        }
    }

    private Span<Slice> Slices => slices.AsSpan(0, count);

    /// <param name="turnAxis">The unit vector about which the thrust was turning.</param>
    public void Begin(Vec3<T> turnAxis) => (axis, count) = (turnAxis, 0);

    /// <param name="from">When the slice begins.</param>
    /// <param name="until">When it ends.</param>
    /// <param name="deltaV">A guess at what it gave.</param>
    /// <param name="turnTime">For how long a turn of unknown rate acts on that guess.</param>
    public void Add(T from, T until, Vec3<T> deltaV, T turnTime) => slices[count++] = new(from, until, deltaV, turnTime);

    /// <summary>Finds the rate of turn that best explains the counts, and shares out what it leaves.</summary>
    public void Fit(Vec3<T> counted)
    {
        for (int pass = 0; pass < FitPasses; pass++)
            TurnTowards(counted - DeltaV);

        (Vec3<T> left, T whole) = (counted - DeltaV, 0);
        foreach (ref readonly Slice slice in Slices)
            whole += slice.DeltaV.Length();
        foreach (ref Slice slice in Slices)
            slice.DeltaV += left * (whole > 0 ? slice.DeltaV.Length() / whole : T.Ratio(1, count));
    }

    /// <summary>The acceleration at a time, and when that changes.</summary>
    public (Vec3<T> Acceleration, T Until) At(T time)
    {
        int index = 0;
        while (index < count - 1 && slices[index].Until <= time)
            index++;
        return (slices[index].DeltaV / (slices[index].Until - slices[index].From), slices[index].Until);
    }

    private void TurnTowards(Vec3<T> missing)
    {
        (Vec3<T> perRate, T longest) = (default, 0);
        foreach (ref readonly Slice slice in Slices)
            (perRate, longest) = (perRate + axis.Cross(slice.DeltaV) * slice.TurnTime, Scalar.Max(longest, slice.TurnTime));

        // A turn that would need more than a radian is not what is missing.
        (T size, T across) = (perRate.Length(), missing.Dot(perRate.Unit()));
        if (!(T.Abs(across) * longest < size))
            return;

        foreach (ref Slice slice in Slices)
        {
            var (sin, cos) = Elementary.SinCos(across / size * slice.TurnTime);
            slice.DeltaV += slice.DeltaV.Across(axis) * (cos - 1) + axis.Cross(slice.DeltaV) * sin;
        }
    }

    private record struct Slice(T From, T Until, Vec3<T> DeltaV, T TurnTime);
}
