using Guidance.Ground.Time;

namespace Guidance.Ground.Fitting;

/// <summary>Where each unknown stands in a row of partial derivatives. The first nine belong to one step of the arc.</summary>
internal static class Column
{
    /// <summary>The random acceleration in the step, in km/s².</summary>
    public const int Push = 0;

    /// <summary>At the step's start, in km and km/s.</summary>
    public const int Position = 3, Velocity = 6;

    /// <summary>From here on they hold for the whole arc.</summary>
    public const int Constants = 9;

    /// <summary>The acceleration that the force model lacks, in km/s², and its rate in km/s³.</summary>
    public const int Acceleration = 9, AccelerationRate = 12;

    /// <summary>How much of the average air's bending, and of its delay, the records hold.</summary>
    public const int Bending = 15, Delay = 16;

    /// <summary>Then comes one for each series that can have a bias.</summary>
    public const int Biases = 17;

    public static Vector3d Vector(this double[] row, int first) => new(row[first], row[first + 1], row[first + 2]);

    public static void Set(this double[] row, int first, Vector3d vector) =>
        (row[first], row[first + 1], row[first + 2]) = vector;
}

/// <summary>A value for everything that is estimated.</summary>
/// <param name="Values">By <see cref="Column"/>, with the state at the epoch.</param>
/// <param name="AccelerationEpoch">When the acceleration has its value.</param>
internal sealed record Unknowns(Epoch Epoch, double[] Values, Epoch AccelerationEpoch)
{
    /// <summary>The ends of the arc's steps, in order of time. Until they are fixed, each trial chooses its own.</summary>
    public Epoch[]? Grid { get; init; }

    /// <summary>The random acceleration in each step of the <see cref="Grid"/>.</summary>
    public Vector3d[] PushesKmS2 { get; init; } = [];

    public StateVector State => new(Epoch, Values.Vector(Column.Position), Values.Vector(Column.Velocity));

    /// <summary>With average air, and no bias or acceleration.</summary>
    public static Unknowns Guessed(StateVector state, int columns, Epoch accelerationEpoch)
    {
        double[] values = new double[columns];
        values[Column.Bending] = values[Column.Delay] = 1;
        return new Unknowns(state.Epoch, values, accelerationEpoch).With(state);
    }

    public Vector3d AccelerationKmS2(Epoch epoch) =>
        Values.Vector(Column.Acceleration) + Values.Vector(Column.AccelerationRate) * epoch.SecondsSince(AccelerationEpoch);

    public Unknowns With(StateVector state)
    {
        double[] values = [.. Values];
        values.Set(Column.Position, state.PositionKm);
        values.Set(Column.Velocity, state.VelocityKmS);
        return this with { Epoch = state.Epoch, Values = values };
    }

    public Unknowns Plus(Correction correction, double share)
    {
        (double[] values, Vector3d[] pushes) = ([.. Values], [.. PushesKmS2]);
        for (int column = Column.Position; column < values.Length; column++)
            values[column] += share * correction.Values[column];
        for (int step = 0; step < pushes.Length; step++)
            pushes[step] += share * correction.PushesKmS2[step];
        return this with { Values = values, PushesKmS2 = pushes };
    }
}

/// <summary>A change to each of the <see cref="Unknowns"/>.</summary>
internal sealed record Correction(double[] Values, Vector3d[] PushesKmS2);
