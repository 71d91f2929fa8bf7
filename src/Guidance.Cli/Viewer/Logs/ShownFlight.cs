using Guidance.Ground.Packets;
using Guidance.Ground.Plans;
using Guidance.Ground.Trajectories;
using TelemetrySim.Flights;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>How much of each list a page has already.</summary>
internal readonly record struct Seen(int Marks, int Trials, int Solutions);

/// <summary>One flight as the page asks for it. Any thread may ask.</summary>
internal sealed class ShownFlight
{
    private readonly Lock gate = new();
    private readonly Action refill;
    private readonly Dictionary<MessageType, FieldTable> fields = [];
    private CycleTable? table;
    private Chronicle? chronicle;
    private Task<object?>? rehearsal;

    /// <param name="refill">Adds to the log whatever has happened since it was last called.</param>
    internal ShownFlight(FlightLog log, Action? refill = null) => (Log, this.refill) = (log, refill ?? (() => { }));

    public int Cycles => Read(() => Log.Cycles.Count);

    internal FlightLog Log { get; }

    /// <summary>Faults that were injected, as the recording's header has them.</summary>
    internal IReadOnlyList<Mark> Faults { get; init; } = [];

    /// <summary>Of a live flight. It knows more than went up the line.</summary>
    internal FlightSetup? Setup { get; init; }

    private FlightPlan? Plan => field ??= Log.Upload?.Plan;

    /// <summary>Gives each cycle its true state.</summary>
    /// <returns>False, with nothing changed, if the trajectory is not of this flight's time.</returns>
    public bool TryAddTruth(Trajectory truth)
    {
        if (Log.Upload is not { Epoch: var zero } || !truth.Covers(zero.AddSeconds(Log.Cycles[0].TimeS)))
            return false;
        TruthSampler.Fill(Log.Cycles, truth, zero);
        return true;
    }

    /// <summary>Starts the rehearsal of the plan, if it has not begun.</summary>
    internal Task<object?> PlannedPath() => Read(() => (Setup?.Upload ?? Log.Upload) is { } upload
        ? rehearsal ??= Task.Run(() => Scenery.Plan(Setup ?? Scenery.SetupOf(upload, Log.Scalar)))
        : Task.FromResult<object?>(null));

    /// <summary>None before the first cycle.</summary>
    internal object? Load() => Read(() => Log.Cycles.Count == 0 ? null : new
    {
        Sky = Log.Upload is { } upload ? Scenery.Sky(upload) : null,
        Steps = Plan?.Names ?? [],
    });

    internal double[] Rows(int from) => Read(() => Log.Cycles.Count == 0 ? [] : (table ??= new(Plan)).Rows(Log.Cycles, from));

    internal double[] Rows(ChartField field, double afterS) => Read(() =>
    {
        if (!fields.TryGetValue(field.Message, out FieldTable? values))
            fields[field.Message] = values = new(Log, field.Message);
        return values.Series(field.Place, afterS);
    });

    /// <summary>Those of the kinds of message that the flight has had.</summary>
    internal IEnumerable<ChartField> Fields() => Read(() =>
    {
        HashSet<Type> kinds = Log.Cycles.SelectMany(cycle => cycle.Said).Concat(Log.Inputs.Select(input => input.Message))
            .Select(message => message.GetType()).ToHashSet();
        return ChartField.All.Where(field => kinds.Contains(field.Message.Type));
    });

    internal object News(Seen seen) => Read(() =>
    {
        Chronicle story = Log.Cycles.Count == 0 ? new(Log, null) : chronicle ??= new(Log, Plan);
        story.CatchUp();
        return new
        {
            Cycles = Log.Cycles.Count,
            Marks = Faults.Concat(story.Marks).Skip(seen.Marks).ToArray(),
            Trials = story.Trials.Skip(seen.Trials).ToArray(),
            Solutions = story.Solutions.Skip(seen.Solutions).ToArray(),
        };
    });

    private T Read<T>(Func<T> read)
    {
        using Lock.Scope oneAtATime = gate.EnterScope();
        refill();
        return read();
    }
}
