using Guidance.Analysis.Outputs;
using Guidance.Analysis.Protocol1;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Hil.Flights;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>Counts of what has gone wrong on the line so far, and the bytes of the latest cycle both ways.</summary>
internal readonly record struct LineState(int CycleBytes, int Damaged, int Unanswered, int Repeated);

/// <param name="Said">All that the computer sent since the cycle before, ending with the status.</param>
internal sealed record Cycle(double TimeS, object[] Said, LineState Line)
{
    public StatusReport Status => (StatusReport)Said[^1];

    public StateVector? Truth { get; set; }

    /// <summary>What the launcher said in this cycle, on the way up.</summary>
    public LauncherReadback? Launcher { get; init; }

    public TMessage? Last<TMessage>() where TMessage : struct =>
        Array.FindLast(Said, message => message is TMessage) as TMessage?;
}

/// <summary>
/// The last flight on a line, decoded from both directions. A live flight and a recording fill it alike.
/// </summary>
internal sealed class FlightLog(string name) : ILineTap
{
    /// <summary>As many frames as a simulated flight can have.</summary>
    public const int MostCycles = 1_000_000;

    private readonly Frames up = new(), down = new();
    private readonly InputMigration migration = new();
    private readonly List<object> load = [], pending = [], said = [];
    private readonly List<Cycle> cycles = [];
    private readonly List<(double TimeS, object Message)> inputs = [];
    private readonly Queue<double> awaited = [];
    private LineState line;
    private Hello? greeting;
    private LauncherReadback? launcher;

    public string Name => name;

    public IReadOnlyList<Cycle> Cycles => cycles;

    /// <summary>Measurements, commands and frames, each with the time of its frame.</summary>
    public IReadOnlyList<(double TimeS, object Message)> Inputs => inputs;

    /// <summary>None until the first frame, or if a part of the load is missing.</summary>
    public Upload? Upload { get; private set; }

    public ScalarKind Scalar { get; private set; }

    public void Sent(ReadOnlySpan<byte> bytes)
    {
        line = line with { CycleBytes = line.CycleBytes + bytes.Length };
        foreach (Frame frame in up.EndingIn(bytes.ToArray()))
        {
            if (frame.Message is null)
                line = line with { Damaged = line.Damaged + 1 };
            foreach (object message in frame.Message is null ? [] : migration.Migrate(frame.Message))
                Ingest(message);
        }
    }

    public void Received(ReadOnlySpan<byte> bytes)
    {
        line = line with { CycleBytes = line.CycleBytes + bytes.Length };
        foreach (Frame frame in down.EndingIn(bytes.ToArray()))
        {
            if (frame.Message is null || !Layout.IsOutput(frame.Message))
            {
                line = line with { Damaged = line.Damaged + 1 };
                continue;
            }

            said.Add(frame.Message);
            if (frame.Message is StatusReport status)
                Close(status.Time.Seconds);
        }
    }

    private void Ingest(object message)
    {
        switch (message)
        {
            case Hello hello:
                greeting = hello;
                Array.ForEach([load, pending, said], messages => messages.Clear());
                break;
            case CycleFrame frame:
                CloseInput(message, frame.Time.Seconds);
                break;
            case LauncherReadback readback:
                launcher = readback;
                pending.Add(message);
                break;
            case var _ when greeting is null || Layout.Of(message) is not null:
                pending.Add(message);
                break;
            default:
                load.Add(message);
                line = line with { CycleBytes = 0 };
                break;
        }
    }

    /// <summary>A load with a checkpoint takes the same flight up again, after the computer has lost it.</summary>
    private void Begin(Hello hello)
    {
        greeting = null;
        if (cycles.Count > 0 && load.Exists(part => part is CheckpointLoad))
            return;

        cycles.Clear();
        inputs.Clear();
        awaited.Clear();
        (line, Upload, Scalar) = (new(line.CycleBytes, 0, 0, 0), Upload.From(load), hello.Scalar);
    }

    private void CloseInput(object frame, double timeS)
    {
        if (greeting is { } hello)
            Begin(hello);
        if (inputs.Count == 0 || timeS > inputs[^1].TimeS)
        {
            awaited.Enqueue(timeS);
            foreach (object message in pending)
                inputs.Add((timeS, message));
            inputs.Add((timeS, frame));
        }

        pending.Clear();
    }

    private void Close(double timeS)
    {
        if (cycles.Count > 0 && timeS <= cycles[^1].TimeS)
        {
            // The same reply again. An answer to a command is no part of it, and may be new.
            said.RemoveAll(message => message is not (Acknowledgement or Refusal));
            line = line with { CycleBytes = 0, Repeated = line.Repeated + 1 };
            return;
        }

        if (cycles.Count == MostCycles)
            throw new InputException(FormattableString.Invariant($"the page shows at most {MostCycles:N0} cycles"), name);
        while (awaited.TryPeek(out double askedS) && askedS <= timeS)
            line = line with { Unanswered = line.Unanswered + (awaited.Dequeue() < timeS ? 1 : 0) };
        cycles.Add(new(timeS, [.. said], line) { Launcher = launcher });
        launcher = null;
        said.Clear();
        line = line with { CycleBytes = 0 };
    }
}
