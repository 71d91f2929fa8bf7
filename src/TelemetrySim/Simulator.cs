using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using TelemetrySim.Faults;
using TelemetrySim.Sensors;
using TelemetrySim.Truth;

namespace TelemetrySim;

/// <summary>
/// The true world as a computer meets it: sensor frames out, reports in. It does no I/O, and one seed with the same reports
/// gives the same frames on every machine.
/// </summary>
public sealed class Simulator
{
    /// <summary>A separation this overdue has happened, and its report was lost on the line.</summary>
    private static readonly Duration SeparationOverdue = Duration.FromSeconds(60);

    private readonly Mission mission;
    private readonly FaultSchedule faults;
    private readonly Instruments instruments;
    private SensorFrame? lastFrame;

    public Simulator(Mission mission, Ephemeris ephemeris, ulong seed, IReadOnlyList<Fault>? faults = null)
    {
        var sky = new Sky(ephemeris, mission.Epoch);
        (this.mission, this.faults) = (mission, new(faults ?? []));
        World = new(mission, sky, seed, this.faults);
        instruments = new(mission, sky, seed, this.faults);
    }

    /// <summary>The mission time that the truth has reached.</summary>
    public Duration Time => World.Time;

    public StateVector State => World.State.At(mission.Epoch + Time);

    /// <summary>Whether an engine is lit. Its tail-off does not count.</summary>
    public bool IsBurning => World.Propulsion.IsBurning(Time);

    /// <summary>What a perfect accelerometer on the board feels of the thrust. The board's x axis is along it.</summary>
    public Vector3d SpecificForceBoardAxesMS2 =>
        new((World.Propulsion.Firing?.ThrustN(Time.Seconds) ?? 0) / World.State.MassKg, 0, 0);

    internal World World { get; }

    /// <summary>
    /// Runs the world on to a mission time and reads the sensors. The last frame's time gives that frame again.
    /// </summary>
    public SensorFrame FrameAt(Duration time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time.Microseconds, (lastFrame?.Time ?? default).Microseconds, nameof(time));
        if (lastFrame?.Time != time)
        {
            World.AdvanceTo(time);
            lastFrame = instruments.Read(time, World.State);
        }

        return lastFrame.Value;
    }

    /// <summary>
    /// Its command takes effect from the truth's own time, which is later than the report's when the reply was slow.
    /// </summary>
    public void Take(in StatusReport status)
    {
        if (IsSeparationOverdue(status))
            World.Separate();
        faults.Note(status);
        World.Propulsion.Obey(status.Command, status.Manoeuvre);
    }

    public void Take(in EventReport report)
    {
        if (report.Code == EventCode.Separation)
            World.Separate();
    }

    /// <summary>None until the computer has announced the ignition that the moment counts from.</summary>
    public Duration? TimeOf(Moment moment) => faults.TimeOf(moment);

    private bool IsSeparationOverdue(in StatusReport status) =>
        status.Phase == Phase.TranslunarCoast && mission.Plan.Separation is { } separation
        && World.Burns.All is [.., { Manoeuvre: Manoeuvre.Injection } injection]
        && status.Time > injection.Cutoff - mission.Epoch + separation.AfterCutoff + SeparationOverdue;
}
