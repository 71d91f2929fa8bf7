using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>
/// The filter's covariance in UD form, P = U D Uᵀ, stored as the one upper triangle W = U √D. Variances from a millimetre to
/// a thousand kilometres span 60 bits, which fixed point has not got; their roots span 30. Every change is a plane rotation
/// of W's columns, so nothing is ever squared and P cannot turn indefinite.
/// </summary>
internal sealed class UdCovariance<T> where T : struct, IScalar<T>
{
    /// <summary>A column is a whole number of quads, so that it can be turned four rows at a time.</summary>
    private const int Stride = (Rows.Capacity + Quad<T>.Count - 1) / Quad<T>.Count * Quad<T>.Count;

    /// <summary>W is held times 2^8: errors are small beside states, and would otherwise use only the lowest bits.</summary>
    private const int ScaleExponent = 8;

    private readonly T[] columns = new T[Stride * Stride];
    private readonly T[] spare = new T[Stride], shares = new T[Stride];
    private readonly Term<T>[] terms = new Term<T>[Observation<T>.MostTerms];

    /// <summary>A cycle asks for the same sigmas many times. Each row has a bit, which any change of W clears.</summary>
    private readonly T[] sigmas = new T[Rows.Capacity];
    private long knownSigmas;

    /// <summary>How many states are in use. One that is known exactly has an empty column, and costs next to nothing.</summary>
    public int Size { get; private set; } = Rows.Stations;

    public void Clear()
    {
        columns.AsSpan().Clear();
        (Size, knownSigmas) = (Rows.Stations, 0);
    }

    public void CopyFrom(UdCovariance<T> other)
    {
        other.columns.AsSpan().CopyTo(columns);
        (Size, knownSigmas) = (other.Size, 0);
    }

    /// <summary>
    /// One block of one column of W, in W's scale. Each column is an independent error, and moves as one would.
    /// </summary>
    public Vec3<T> this[int column, Block block]
    {
        get => Read(Column(column), block);
        set
        {
            Write(Column(column), block, value);
            knownSigmas = 0;
        }
    }

    /// <summary>One row of four columns, in W's scale. Those past the last in use are zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Quad<T> Four(int firstColumn, int row)
    {
        ReadOnlySpan<T> cells = columns.AsSpan(firstColumn * Stride + row, 3 * Stride + 1);
        return new(cells[0], cells[Stride], cells[2 * Stride], cells[3 * Stride]);
    }

    public Vec3<Quad<T>> Four(int firstColumn, Block block) =>
        new(Four(firstColumn, (int)block), Four(firstColumn, (int)block + 1), Four(firstColumn, (int)block + 2));

    public void SetFour(int firstColumn, Block block, in Vec3<Quad<T>> value)
    {
        Span<T> cells = columns.AsSpan(firstColumn * Stride + (int)block, 3 * Stride + 3);
        knownSigmas = 0;
        for (int lane = 0; lane < Quad<T>.Count; lane++)
        {
            (cells[lane * Stride], cells[lane * Stride + 1], cells[lane * Stride + 2]) =
                (value.X[lane], value.Y[lane], value.Z[lane]);
        }
    }

    /// <summary>The standard deviations of a block's three states.</summary>
    public Vec3<T> Sigma(Block block) => new(Sigma((int)block), Sigma((int)block + 1), Sigma((int)block + 2));

    public T Sigma(int row)
    {
        if ((knownSigmas >> row & 1) == 0)
            sigmas[row] = row < Size ? Reduce(T.Norm(columns.AsSpan((row * Stride + row)..(Size * Stride)), Stride)) : 0;
        knownSigmas |= 1L << row;
        return sigmas[row];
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
            TakeInSpare((int)Block.AccelerometerBias + axis);
        }
    }

    /// <summary>Adds one independent error of a block, with the size and direction of a vector.</summary>
    public void AddErrorAlong(Block block, Vec3<T> sigma)
    {
        spare.AsSpan().Clear();
        Write(spare, block, sigma * Enlarge(1));
        TakeInSpare((int)block + 2);
    }

    /// <summary>Adds an independent error to one state, which is in use from then on.</summary>
    public void AddErrorTo(int row, T sigma)
    {
        spare.AsSpan().Clear();
        (spare[row], Size) = (Enlarge(sigma), Math.Max(Size, row + 1));
        TakeInSpare(row);
    }

    /// <summary>Gives a state up. What its error has done to the others stays in theirs.</summary>
    public void Forget(int row)
    {
        for (int column = row; column < Size; column++)
            Column(column)[row] = 0;
        Column(row).CopyTo(spare);
        Column(row).Clear();
        knownSigmas = 0;
        TakeInSpare(row - 1);
    }

    /// <summary>The standard deviation that an observation's residual should have.</summary>
    public T ExpectedResidual(in Observation<T> observation)
    {
        FindShares(observation.Terms(terms));
        return T.Hypot(observation.Noise, Reduce(T.Norm(shares.AsSpan(0, Size), stride: 1)));
    }

    /// <summary>
    /// Takes in an observation, and adds what it says to a running correction of the states (Carlson's update).
    /// </summary>
    public void Update(in Observation<T> observation, Span<T> correction)
    {
        ReadOnlySpan<Term<T>> dependence = observation.Terms(terms);
        FindShares(dependence);
        spare.AsSpan().Clear();
        T total = Enlarge(observation.Noise), residual = observation.Residual;
        for (int column = 0; column < Size; column++)
        {
            if (!(T.Abs(shares[column]) <= 0))
                total = Rotate(total, shares[column], spare, Column(column), rows: column + 1);
        }

        foreach (Term<T> term in dependence)
            residual -= term.Weight * correction[term.Index];
        T surprise = residual / Reduce(total);
        for (int row = 0; row < Size; row++)
            correction[row] += Reduce(spare[row] * surprise);
    }

    public static Vec3<T> Read(ReadOnlySpan<T> states, Block block) =>
        new(states[(int)block], states[(int)block + 1], states[(int)block + 2]);

    private static void Write(Span<T> states, Block block, Vec3<T> value) =>
        (states[(int)block], states[(int)block + 1], states[(int)block + 2]) = value;

    private static T Enlarge(T value) => T.ScaleByPowerOfTwo(value, ScaleExponent);

    private static T Reduce(T value) => T.ScaleByPowerOfTwo(value, -ScaleExponent);

    /// <summary>
    /// Turns two columns, which are zero after so many rows, by the rotation that takes (a, b) to (length, 0), and returns that
    /// length.
    /// </summary>
    private T Rotate(T a, T b, Span<T> kept, Span<T> emptied, int rows)
    {
        knownSigmas = 0;
        T length = T.Direction(a, b, out T cosine, out T sine);
        int quads = (rows + Quad<T>.Count - 1) / Quad<T>.Count;
        T.Turn(MemoryMarshal.Cast<T, Quad<T>>(kept)[..quads], MemoryMarshal.Cast<T, Quad<T>>(emptied), cosine, sine);
        return length;
    }

    /// <summary>What each column's error would do to an observation.</summary>
    private void FindShares(ReadOnlySpan<Term<T>> dependence)
    {
        Span<Quad<T>> quads = MemoryMarshal.Cast<T, Quad<T>>(shares.AsSpan());
        quads.Clear();
        foreach (Term<T> term in dependence)
        {
            // Columns before a row's own are zero in it.
            Quad<T> weight = Quad<T>.Broadcast(term.Weight);
            for (int quad = term.Index / Quad<T>.Count; quad * Quad<T>.Count < Size; quad++)
                quads[quad] += Four(quad * Quad<T>.Count, term.Index) * weight;
        }
    }

    private Span<T> Column(int column) => columns.AsSpan(column * Stride, Stride);

    private void TakeInSpare(int lastRow)
    {
        for (int row = lastRow; row >= 0; row--)
            RotateInto(row, spare);
    }

    /// <summary>
    /// Rotates a column, which is zero below this row, against the diagonal's until it is zero in this row too.
    /// </summary>
    private void RotateInto(int row, Span<T> other)
    {
        if (T.Abs(other[row]) <= 0)
            return;

        Span<T> pivot = Column(row);
        (pivot[row], other[row]) = (Rotate(pivot[row], other[row], pivot, other, rows: row), 0);
    }
}
