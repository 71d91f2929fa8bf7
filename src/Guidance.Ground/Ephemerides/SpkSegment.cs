using System.Collections.Concurrent;
using Guidance.Ground.Frames;

namespace Guidance.Ground.Ephemerides;

/// <summary>The motion over one record of a segment, as a function of TDB seconds since J2000.</summary>
internal interface ISpkRecord
{
    Vector3d PositionKm(double tdbSeconds);

    Vector3d VelocityKmS(double tdbSeconds);
}

/// <summary>One body about another, as records of polynomials that follow each other in time.</summary>
internal abstract class SpkSegment(DafFile file, SpkSummary summary)
{
    public const string WhatIsRead = "only types 1, 2, 3 and 21 in SPICE's built-in inertial frames are read";

    protected const double RoundingSeconds = 1e-3;

    private readonly ConcurrentDictionary<int, ISpkRecord> records = new();

    public SpkSummary Summary => summary;

    /// <summary>How many states stand for one record in a table.</summary>
    public abstract int StatesPerRecord { get; }

    protected DafFile File => file;

    /// <summary>Null for a type that is not made of such records.</summary>
    /// <param name="axes">Those of the file's vectors, which are given out in the ICRF.</param>
    public static SpkSegment? Open(DafFile file, SpkSummary summary, Axes axes) => summary.Type switch
    {
        1 or 21 => new DifferenceSegment(file, summary, axes),
        2 or 3 => new ChebyshevSegment(file, summary, axes),
        _ => null,
    };

    public Vector3d PositionKm(double tdbSeconds) => RecordAt(tdbSeconds).PositionKm(tdbSeconds);

    public Vector3d VelocityKmS(double tdbSeconds) => RecordAt(tdbSeconds).VelocityKmS(tdbSeconds);

    public abstract int IndexAt(double tdbSeconds);

    public abstract double EndOf(int index);

    public abstract ISpkRecord Read(int index);

    protected InputException UnsoundDirectory() =>
        file.Damaged($"the directory of the segment for body {summary.Target} does not describe its records");

    protected InputException UnsoundRecord(int index) =>
        file.Damaged($"record {index + 1} for body {summary.Target} is not sound");

    private ISpkRecord RecordAt(double tdbSeconds) =>
        records.GetOrAdd(IndexAt(tdbSeconds), static (index, segment) => segment.Read(index), this);
}
