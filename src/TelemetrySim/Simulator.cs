using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using TelemetrySim.Faults;
using TelemetrySim.Sensors;
using TelemetrySim.Truth;

namespace TelemetrySim;

/// <summary>
/// The true world as a computer meets it: measurements out, reports in. It does no I/O, and one seed with the same reports
/// gives the same frames on every machine.
/// </summary>
public sealed class Simulator
{
    private readonly Mission mission;
    private readonly FaultSchedule faults;
    private readonly Instruments instruments;
    private readonly EngineTimers timers;
    private readonly FlightPlan plan;

    private Readings? last;
    private int? step;

    public Simulator(Mission mission, Ephemeris ephemeris, ulong seed, IReadOnlyList<Fault>? faults = null)
    {
        var bodies = new TrueEphemeris(ephemeris, mission.Epoch);
        (this.mission, this.faults, plan) = (mission, new(faults ?? []), mission.Compile());
        World = new(mission, bodies, seed, this.faults);
        timers = new(World);
        instruments = new(mission, bodies, seed, this.faults);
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

    /// <summary>The steps whose stage or mass has gone.</summary>
    internal List<int> Dropped { get; } = [];

    /// <summary>Those that the ground has called off, with the computer's agreement.</summary>
    internal List<int> Skipped { get; } = [];

    /// <summary>
    /// Runs the world on to a mission time and reads the sensors. The last frame's time gives that frame again.
    /// </summary>
    public Readings ReadAt(Duration time)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(time.Microseconds, (last?.Frame.Time ?? default).Microseconds, nameof(time));
        if (last?.Frame.Time != time)
        {
            World.AdvanceTo(time);
            last = instruments.Read(time, World.State, World.RecentPath.At);
            if (World.Airframe is Capsule capsule && capsule.IsCutOff(World.Time.Seconds, World.State))
                last = last with { Measurements = [] };

            // Nobody takes a sighting from the top of a launcher.
            if (World.Launcher is { IsFlying: true })
                last = last with { Measurements = [.. last.Measurements.Where(each => each is not Sighting)] };
        }

        return last;
    }

    /// <summary>What the engines say of themselves at the last frame.</summary>
    public EngineReadback ReadEngines() => timers.Read(last?.Frame.Time ?? default);

    /// <summary>Says which step the next status is about, and what has been dropped.</summary>
    public void Take(in PlanReport report)
    {
        step = report.Step < plan.Steps.Count ? report.Step : null;
        if (report.LastDrop < plan.Steps.Count)
            DropUpTo(report.LastDrop);
    }

    /// <summary>
    /// Its command takes effect from the truth's own time, which is later than the report's when the reply was slow.
    /// </summary>
    public void Take(in StatusReport status)
    {
        faults.Note(status);
        timers.Take(status);
        instruments.Take(status);
        World.Propulsion.Obey(status.Command, new(status.Manoeuvre, step));
    }

    /// <summary>None until the computer has announced the ignition that the moment counts from.</summary>
    public Duration? TimeOf(Moment moment) => faults.TimeOf(moment);

    /// <summary>Adds a fault. One that begins after the last frame acts as if the flight had been set up with it.</summary>
    public void Inject(Fault fault) => faults.Add(fault);

    /// <summary>The report of an earlier drop may have been lost on the line.</summary>
    private void DropUpTo(int latest)
    {
        for (int index = 0; index <= latest && index < plan.Steps.Count; index++)
        {
            if (!plan.Steps[index].IsDrop || Skipped.Contains(index) || Dropped.Contains(index))
                continue;
            Dropped.Add(index);
            World.Drop(plan.Steps[index]);
        }
    }
}
