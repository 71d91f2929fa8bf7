using Guidance.Analysis.Outputs;
using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;

namespace Guidance.Analysis.Replays;

/// <summary>Feeds a recording to a computer a frame at a time, and waits for each answer before it sends the next.</summary>
public sealed record Player
{
    /// <summary>In place of the recording's.</summary>
    public ScalarKind? Scalar { get; init; }

    /// <summary>By default the core runs in this process.</summary>
    public DeviceLink? Link { get; init; }

    /// <summary>Mission seconds to each second of the wall clock. By default it runs flat out.</summary>
    public double? Rate { get; init; }

    /// <summary>Takes a new recording of the replay.</summary>
    public RecordingWriter? Recorder { get; init; }

    /// <summary>Sees the line as it passes.</summary>
    public ILineTap? Tap { get; init; }

    public Action<double>? Progress { get; init; }

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    public Replay Play(Recording recording, CancellationToken cancel = default)
    {
        if (recording.LacksLoad)
        {
            throw new InputException(
                "a replay needs all that the computer was sent, from the hello on, and this capture lacks the load",
                recording.Name);
        }

        Func<byte[], byte[]> exchange = Link is null
            ? InProcess(new GuidanceComputer())
            : OverTheLine(new Lockstep(Link, cancel));
        var output = new Transcript([]);
        (long started, long sent) = (Clock.GetTimestamp(), 0);
        foreach (Frame frame in Frames.In(recording.Input))
        {
            cancel.ThrowIfCancellationRequested();
            if (frame.Message is CycleFrame cycle)
                WaitUntilDue(cycle.Time, started, cancel);

            // The scalar goes in the hello, so that a board and a new recording follow it too.
            byte[] request = frame.Message is Hello hello && Scalar is { } scalar
                ? new FrameEncoder().Encode(hello with { Scalar = scalar }).ToArray()
                : [0, .. frame.Bytes, 0];
            byte[] reply = exchange(request);
            output.Append(reply);
            Recorder?.Write(Direction.Input, request);
            Recorder?.Write(Direction.Output, reply);
            Tap?.Sent(request);
            Tap?.Received(reply);
            sent += request.Length;
            Progress?.Invoke((double)sent / recording.Input.Bytes);
        }

        if (recording.Recorded is { IsProtocol1: true })
        {
            using Transcript today = output;
            output = today.InProtocol1();
        }

        return new(recording, Scalar ?? recording.Scalar, output);
    }

    private static Func<byte[], byte[]> InProcess(GuidanceComputer computer) => request =>
    {
        ReadOnlySpan<byte> bytes = request;
        computer.TryStep(ref bytes, out ReadOnlySpan<byte> reply);
        return reply.ToArray();
    };

    private static Func<byte[], byte[]> OverTheLine(Lockstep line) => request => line.Exchange(request);

    private void WaitUntilDue(Duration time, long started, CancellationToken cancel)
    {
        // A delay is whole milliseconds and at most weeks long, so one is not always enough.
        while (time.Seconds / Rate - Clock.GetElapsedTime(started).TotalSeconds is > 0 and var earlyS)
            Task.Delay(TimeSpan.FromSeconds(Math.Clamp(earlyS, 0.001, 3600)), Clock, cancel).GetAwaiter().GetResult();
    }
}
