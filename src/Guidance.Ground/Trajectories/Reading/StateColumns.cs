namespace Guidance.Ground.Trajectories.Reading;

/// <summary>A position, and a velocity if the row has one, in the table's own frame.</summary>
internal readonly record struct Fix(Vector3d PositionKm, Vector3d? VelocityKmS);

/// <summary>The columns of a table that give the craft's state.</summary>
internal abstract class StateColumns
{
    /// <summary>If their names say.</summary>
    public Frame? Frame { get; protected init; }

    public Centre? Centre { get; protected init; }

    public bool HasUnits { get; protected init; }

    /// <summary>Whether the position, or the height, is known to be in metres.</summary>
    public bool IsInMetres { get; protected init; }

    /// <summary>The indices of those that are read.</summary>
    public abstract IEnumerable<int> Used { get; }

    /// <summary>What had to be assumed of the rows read so far.</summary>
    public abstract IEnumerable<string> Warnings { get; }

    /// <returns>Null if the row has no position.</returns>
    public abstract Fix? Read(string[] row, CsvNumbers numbers);

    /// <summary>Refuses what was assumed, if the time between two fixes shows it to be wrong.</summary>
    public virtual void CheckStep(Fix before, Fix after, double seconds)
    {
    }
}
