using System.Runtime.CompilerServices;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;

namespace Guidance.Core.Navigation;

/// <summary>One scalar measurement, linearised about the predicted state.</summary>
/// <param name="Sensor">Where it comes from.</param>
/// <param name="Block">The states that it chiefly measures, and whose unit it has.</param>
/// <param name="Along">The direction in which it measures them.</param>
/// <param name="Residual">Measured less predicted.</param>
/// <param name="Noise">Its standard deviation.</param>
internal readonly record struct Observation<T>(SensorId Sensor, Block Block, Vec3<T> Along, T Residual, T Noise)
    where T : struct, IScalar<T>
{
    /// <summary>Four blocks and five single states.</summary>
    public const int MostTerms = 17;

    /// <summary>How it depends on position besides: a range rate does, as the line of sight turns.</summary>
    public Vec3<T> PerPosition { get; init; }

    /// <summary>How it depends on velocity besides: a range does, when it is of a moment ago.</summary>
    public Vec3<T> PerVelocity { get; init; }

    /// <summary>Whether the frequency bias adds to it.</summary>
    public bool HasFrequencyBias { get; init; }

    public T PerVenting { get; init; }

    public T PerDragError { get; init; }

    /// <summary>Its rate of change, by which an error of its time tag shows.</summary>
    public T PerClock { get; init; }

    /// <summary>The first row of its station's states, or zero when it has none.</summary>
    public int StationRow { get; init; }

    /// <summary>How it depends on the station's Earth-fixed place.</summary>
    public Vec3<T> PerPlace { get; init; }

    /// <summary>The row of the station's bias that adds to it, or zero.</summary>
    public int BiasRow { get; init; }

    /// <summary>The station, if this is a range or a range rate whose bias is monitored.</summary>
    public byte? Station { get; init; }

    /// <summary>The standard deviation that the residual should have. <see cref="Observations{T}"/> fills it in.</summary>
    public T Expected { get; init; }

    /// <summary>Fault detection has ruled it out of this frame's update.</summary>
    public bool IsRejected { get; init; }

    public bool IsWithin(int sigmas) => T.Abs(Residual) <= sigmas * Expected;

    /// <summary>How it depends on each state that it depends on at all. Returns the part of the room that it filled.</summary>
    public ReadOnlySpan<Term<T>> Terms(Span<Term<T>> room)
    {
        int count = 0;
        Add(room, ref count, Block, Along);
        Add(room, ref count, Block.Position, PerPosition);
        Add(room, ref count, Block.Velocity, PerVelocity);
        Add(room, ref count, Rows.Venting, PerVenting);
        Add(room, ref count, Rows.DragError, PerDragError);
        Add(room, ref count, Rows.Clock, PerClock);
        if (HasFrequencyBias)
            Add(room, ref count, Rows.FrequencyBias, 1);
        if (StationRow > 0)
            Add(room, ref count, Rows.Place(StationRow), PerPlace);
        if (BiasRow > 0)
            Add(room, ref count, BiasRow, 1);
        return room[..count];
    }

    /// <summary>The longest of the sensors' residual vectors in one block. Each sensor's observations stand together.</summary>
    public static T LargestResidual(ReadOnlySpan<Observation<T>> observations, Block block)
    {
        T largest = 0, length = 0;
        SensorId? sensor = null;
        foreach (ref readonly Observation<T> observation in observations)
        {
            if (observation.Block != block)
                continue;
            length = T.Hypot(observation.Sensor == sensor ? length : 0, observation.Residual);
            sensor = observation.Sensor;
            largest = Scalar.Max(largest, length);
        }

        return largest;
    }

    private static void Add(Span<Term<T>> terms, ref int count, Block block, Vec3<T> weights)
    {
        Add(terms, ref count, (int)block, weights.X);
        Add(terms, ref count, (int)block + 1, weights.Y);
        Add(terms, ref count, (int)block + 2, weights.Z);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add(Span<Term<T>> terms, ref int count, int row, T weight)
    {
        if (!(T.Abs(weight) <= 0))
            terms[count++] = new(row, weight);
    }
}
