using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Chips;
using Guidance.Device.Recordings;

namespace Guidance.Device.Flying;

/// <summary>
/// Everything on the board but the line: the computer, its recorder and its chips. The computer learns of the board only
/// through <see cref="BoardInput"/> frames, which are recorded like any other input. With no chips and nothing wrong there
/// are none.
/// </summary>
internal sealed class Avionics : IDisposable
{
    private readonly FrameGate gate = new();
    private readonly FrameEncoder encoder = new();
    private readonly GuidanceComputer computer;
    private readonly FlightRecorder? recorder;
    private readonly Panel panel;
    private readonly Action<string> log;

    // The board input that the computer holds: unknown after a restart.
    private BoardInput? told = default(BoardInput);
    private BoardFaults happened;
    private bool hasEchoed;

    /// <exception cref="RecordingException">The recording's path cannot be used.</exception>
    public Avionics(AvionicsSetup? setup = null)
    {
        setup ??= new();
        log = setup.Log;
        panel = new(setup.Chips, setup.Bus, setup.Clock, setup.Log);
        if (setup.RecordingPath is { } path)
            recorder = new(new RecordingShelf(path, setup.KeptRecordings), setup.MaxRecordingBytes, setup.FlushToDisk, setup.Log);

        byte[] restartInput = [];
        GuidanceComputer? rebuilt;
        try
        {
            rebuilt = recorder?.Start(out restartInput);
        }
        catch (RecordingException)
        {
            recorder?.Dispose();
            throw;
        }

        computer = rebuilt ?? new();
        if (rebuilt is not null)
            (told, happened) = (null, BoardFaults.Restarted);

        // It opens the new recording, which can then be replayed, or taken up, like any other.
        ReadOnlySpan<byte> saved = restartInput;
        while (gate.TryRelease(ref saved, out ReadOnlySpan<byte> piece, out _))
            Feed(piece);
        gate.Drain();
        recorder?.Flush(computer);
    }

    public ulong Digest => computer.Digest;

    public int Cycles => computer.Cycles;

    /// <summary>Takes bytes from the line, in pieces of any size, and sends each reply as it comes.</summary>
    public void Receive(ReadOnlySpan<byte> bytes, Action<ReadOnlySpan<byte>> send)
    {
        while (gate.TryRelease(ref bytes, out ReadOnlySpan<byte> piece, out MessageKind? kind))
        {
            if (IsEcho(kind))
                continue;
            if (kind == MessageKind.Hello)
                BeginFlight();
            else if (kind == MessageKind.CycleFrame)
                ReportBoard();

            int cyclesBefore = computer.Cycles;
            ReadOnlySpan<byte> reply = Feed(piece);

            // Recorded before it is acted on, so that a restart never knows less than the far end does.
            recorder?.Flush(computer);
            if (computer.Cycles != cyclesBefore)
                panel.CommandEngine(computer.Status is { } status && Panel.IsFiring(status));
            if (!reply.IsEmpty)
                send(reply);
        }
    }

    /// <summary>Keeps the chips up to date, and turns the engine off on a silent link. Call it at least twice a second.</summary>
    public void Tick() => panel.Tick(computer.Status);

    public void LineLost()
    {
        panel.CommandEngine(on: false);
        happened |= BoardFaults.LinkLost;
    }

    public void Dispose()
    {
        panel.Dispose();
        recorder?.Write(Direction.Input, gate.Drain());
        recorder?.Dispose();
    }

    /// <summary>Only the computer sends these kinds, so they are its own output. Its answers would echo in their turn.</summary>
    private bool IsEcho(MessageKind? kind)
    {
        if (kind is not (>= MessageKind.Acknowledgement and not MessageKind.Foreign))
            return false;
        if (!hasEchoed)
            log("The line echoes what is sent on it. The echoes are ignored.");
        return hasEchoed = true;
    }

    private void BeginFlight()
    {
        panel.CommandEngine(on: false);

        // The computer keeps its board input across a hello. Cleared, it starts as a replay of the new recording will.
        bool followsAFlight = computer.Cycles > 0;
        if (followsAFlight || !Holds(default))
            Tell(default);
        happened = BoardFaults.None;
        if (followsAFlight || recorder is { IsFailing: true })
            recorder?.StartNext();
    }

    private void ReportBoard()
    {
        BoardInput input = panel.Read();
        BoardFaults recording = recorder is { IsFailing: true } ? BoardFaults.Recorder : BoardFaults.None;
        input = input with { Faults = input.Faults | recording | happened };
        happened = BoardFaults.None;
        if (!Holds(input))
            Tell(input);
    }

    /// <summary>An accelerometer's reading is always news.</summary>
    private bool Holds(in BoardInput input) => told is { SpecificForceBoardAxes: null } last
        && input.SpecificForceBoardAxes is null && last.Safed == input.Safed && last.Faults == input.Faults;

    private void Tell(in BoardInput input)
    {
        Feed(encoder.Encode(input));
        told = input;
    }

    /// <param name="piece">Holds no more than one frame.</param>
    private ReadOnlySpan<byte> Feed(ReadOnlySpan<byte> piece)
    {
        recorder?.Write(Direction.Input, piece);
        computer.TryStep(ref piece, out ReadOnlySpan<byte> reply);
        recorder?.Write(Direction.Output, reply);
        return reply;
    }
}
