using Guidance.Core.Units;
using Guidance.Ground;
using TelemetrySim.Faults;

namespace TelemetrySim.Sensors;

/// <summary>One sensor's path to the computer, where its faults act.</summary>
internal sealed class Channel(FaultSchedule schedule, Noise wildness, Sensor sensor, int? station = null)
{
    private static readonly Vector3d Diagonal = new Vector3d(1, 1, 1).Unit;

    private (int Scheduled, SensorFault[] Own) known = (0, []);
    private Vector3d? last;

    /// <summary>Faults can be added in flight.</summary>
    private SensorFault[] Faults =>
        (known.Scheduled == schedule.Count ? known : known = (schedule.Count, [.. schedule.Of(sensor, station)])).Own;

    public double Pass(Duration now, double reading) =>
        Pass(now, new Vector3d(reading, 0, 0), unit => new(Math.Sign(unit.X), 0, 0)).X;

    public Vector3d Pass(Duration now, Vector3d reading) => Pass(now, reading, unit => unit);

    /// <summary>Errors turn a unit vector, and leave it one.</summary>
    public Vector3d PassDirection(Duration now, Vector3d reading) => Pass(now, reading, unit => unit.Across(reading).Unit).Unit;

    /// <summary>What the faults do to velocity counted between two frames.</summary>
    public Vector3d PassIncrement(Duration from, Duration to, Vector3d incrementMS)
    {
        foreach (SensorFault fault in Faults)
        {
            if (fault is BiasedSensor biased)
                incrementMS += Diagonal * (biased.Size * schedule.OverlapS(biased.Window, from, to));
        }

        return IsStuck(to) ? default : incrementMS;
    }

    /// <summary>The error of one wild reading; mostly zero.</summary>
    public Vector3d Spike(Duration now, Func<Vector3d, Vector3d> confine)
    {
        Vector3d spike = default;
        foreach (SensorFault fault in Faults)
        {
            if (fault is WildSensor wild && schedule.Holds(wild.Window, now) && wildness.Uniform() < wild.Share)
                spike += confine(wildness.NormalVector(1).Unit) * wild.Size;
        }

        return spike;
    }

    /// <param name="confine">Turns a unit vector into the nearest one along which this sensor can err.</param>
    private Vector3d Pass(Duration now, Vector3d reading, Func<Vector3d, Vector3d> confine)
    {
        if (last is { } held && IsStuck(now))
            return held;
        foreach (SensorFault fault in Faults)
        {
            if (fault is BiasedSensor biased && schedule.Holds(biased.Window, now))
                reading += confine(Diagonal) * biased.Size;
        }

        last = reading + Spike(now, confine);
        return last.Value;
    }

    private bool IsStuck(Duration now) =>
        Faults.Length > 0 && Array.Exists(Faults, fault => fault is StuckSensor && schedule.Holds(fault.Window, now));
}
