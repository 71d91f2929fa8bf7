using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>A block of three of the filter's states.</summary>
internal enum Block
{
    Position = 0,
    Velocity = 3,
    Disturbance = 6,
    AccelerometerBias = 9,
}

/// <summary>
/// The filter's covariance in UD form, P = U D Uᵀ, stored as the one upper triangle W = U √D. Variances from a millimetre to
/// a thousand kilometres span 60 bits, which fixed point has not got; their roots span 30. Every change is a plane rotation
/// of W's columns, so nothing is ever squared and P cannot turn indefinite.
/// </summary>
internal sealed class UdCovariance<T> where T : struct, IScalar<T>
{
    /// <summary>The last state, after the four blocks. It costs nothing until it is included.</summary>
    public const int FrequencyBias = 12;

    public const int Capacity = FrequencyBias + 1;

    /// <summary>W is held times 2^8: errors are small beside states, and would otherwise use only the lowest bits.</summary>
    private const int ScaleExponent = 8;

    private readonly T[] columns = new T[Capacity * Capacity];
    private readonly T[] spare = new T[Capacity];

    /// <summary>How many states are in use.</summary>
    public int Size { get; private set; } = FrequencyBias;

    public bool HasFrequencyBias => Size > FrequencyBias;

    /// <summary>The last row of a triangle has only its diagonal.</summary>
    public T FrequencyBiasSigma => T.ScaleByPowerOfTwo(T.Abs(Column(FrequencyBias)[FrequencyBias]), -ScaleExponent);

    public void Clear()
    {
        columns.AsSpan().Clear();
        Size = FrequencyBias;
    }

    public void IncludeFrequencyBias(T sigma) => (Size, Column(FrequencyBias)[FrequencyBias]) = (Capacity, Enlarge(sigma));

    /// <summary>
    /// One block of one column of W, in W's scale. Each column is an independent error, and moves as one would.
    /// </summary>
    public Vec3<T> this[int column, Block block]
    {
        get => Read(Column(column), block);
        set => Write(Column(column), block, value);
    }

    /// <summary>The standard deviations of a block's three states.</summary>
    public Vec3<T> Sigma(Block block)
    {
        T x = 0, y = 0, z = 0;
        for (int column = (int)block; column < Size; column++)
        {
            Vec3<T> part = this[column, block];
            (x, y, z) = (T.Hypot(x, part.X), T.Hypot(y, part.Y), T.Hypot(z, part.Z));
        }

        return new Vec3<T>(x, y, z) * T.Ratio(1, 1 << ScaleExponent);
    }

    /// <summary>Restores the triangle after motion has mixed position and velocity.</summary>
    public void Retriangulate()
    {
        for (int row = (int)Block.Disturbance - 1; row > 0; row--)
        {
            for (int column = 0; column < row; column++)
                RotateInto(row, Column(column));
        }
    }

    /// <summary>Adds, along each axis, one independent error with these standard deviations in the four blocks.</summary>
    public void AddError(T position = default, T velocity = default, T disturbance = default, T bias = default)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            spare.AsSpan().Clear();
            spare[(int)Block.Position + axis] = Enlarge(position);
            spare[(int)Block.Velocity + axis] = Enlarge(velocity);
            spare[(int)Block.Disturbance + axis] = Enlarge(disturbance);
            spare[(int)Block.AccelerometerBias + axis] = Enlarge(bias);
            for (int row = Size - 1; row >= 0; row--)
                RotateInto(row, spare);
        }
    }

    /// <summary>The standard deviation that an observation's residual should have.</summary>
    public T ExpectedResidual(in Observation<T> observation)
    {
        T total = Enlarge(observation.Noise);
        for (int column = 0; column < Size; column++)
            total = T.Hypot(total, observation.Project(Column(column)));
        return T.ScaleByPowerOfTwo(total, -ScaleExponent);
    }

    /// <summary>
    /// Takes in an observation, and adds what it says to a running correction of the states (Carlson's update).
    /// </summary>
    public void Update(in Observation<T> observation, Span<T> correction)
    {
        spare.AsSpan().Clear();
        T total = Enlarge(observation.Noise);
        for (int column = 0; column < Size; column++)
        {
            T share = observation.Project(Column(column));
            if (T.Abs(share) <= 0)
                continue;
            total = Rotate(total, share, spare, Column(column)[..(column + 1)]);
        }

        T sigmas = (observation.Residual - observation.Project(correction)) / T.ScaleByPowerOfTwo(total, -ScaleExponent);
        for (int row = 0; row < Size; row++)
            correction[row] += T.ScaleByPowerOfTwo(spare[row] * sigmas, -ScaleExponent);
    }

    public static Vec3<T> Read(ReadOnlySpan<T> states, Block block) =>
        new(states[(int)block], states[(int)block + 1], states[(int)block + 2]);

    private static void Write(Span<T> states, Block block, Vec3<T> value) =>
        (states[(int)block], states[(int)block + 1], states[(int)block + 2]) = value;

    private static T Enlarge(T value) => T.ScaleByPowerOfTwo(value, ScaleExponent);

    /// <summary>Turns two columns by the rotation that takes (a, b) to (length, 0), and returns that length.</summary>
    private static T Rotate(T a, T b, Span<T> kept, Span<T> emptied)
    {
        // In fixed point, a pair of only a few bits would give a sine and cosine that stretch the columns as well.
        int shift = -Math.Clamp(Math.Max(a.Exponent, b.Exponent), -900, 900);
        (a, b) = (T.ScaleByPowerOfTwo(a, shift), T.ScaleByPowerOfTwo(b, shift));
        T square = a * a + b * b, inverse = T.InverseSqrt(square), cosine = a * inverse, sine = b * inverse;
        for (int row = 0; row < emptied.Length; row++)
            (kept[row], emptied[row]) = (kept[row] * cosine + emptied[row] * sine, emptied[row] * cosine - kept[row] * sine);
        return T.ScaleByPowerOfTwo(square * inverse, -shift);
    }

    private Span<T> Column(int column) => columns.AsSpan(column * Capacity, Capacity);

    /// <summary>
    /// Rotates a column, which is zero below this row, against the diagonal's until it is zero in this row too.
    /// </summary>
    private void RotateInto(int row, Span<T> other)
    {
        if (T.Abs(other[row]) <= 0)
            return;

        Span<T> pivot = Column(row);
        (pivot[row], other[row]) = (Rotate(pivot[row], other[row], pivot, other[..row]), 0);
    }
}
