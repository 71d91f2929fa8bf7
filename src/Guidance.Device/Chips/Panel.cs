using Guidance.Core.Messages;

namespace Guidance.Device.Chips;

/// <summary>All the board's chips. Wall time decides when they are written or retried, and never reaches the computer.</summary>
internal sealed class Panel : IDisposable
{
    /// <summary>No engine command reaches further ahead than this.</summary>
    public static readonly TimeSpan EngineTimeout = TimeSpan.FromSeconds(2);

    public static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(10);

    private const int DisplayIntervalMs = 250, HeartbeatHalfPeriodMs = 500;

    private readonly TimeProvider clock;
    private readonly Accelerometer? accelerometer;
    private readonly Display? display;
    private readonly Pins? pins;
    private readonly Chip[] chips;
    private readonly long startedAt;
    private TimeSpan engineUntil, displayDue, retryDue = RetryInterval;

    public Panel(ChipChoice choice, ChipBus bus, TimeProvider clock, Action<string> log)
    {
        (this.clock, startedAt) = (clock, clock.GetTimestamp());
        pins = choice.UsesGpio ? new(choice, bus, log) : null;
        accelerometer = choice.AccelerometerAddress is { } mpu ? new(() => bus.OpenI2c(choice.I2cBus, mpu), log) : null;
        display = choice.DisplayAddress is { } lcd ? new(() => bus.OpenI2c(choice.I2cBus, lcd), log) : null;

        // The pins come first: a program that was killed may have left the engine's high.
        chips = [.. new Chip?[] { pins, accelerometer, display }.OfType<Chip>()];
        Connect();
    }

    private TimeSpan Now => clock.GetElapsedTime(startedAt);

    /// <summary>Whether an engine is to fire at any time before the next frame.</summary>
    public static bool IsFiring(in StatusReport status) =>
        status.Command is { } command && command.IgniteAt < status.NextFrameAt && command.CutoffAt > status.Time;

    public BoardInput Read()
    {
        var input = new BoardInput(pins?.ReadSafed() ?? false, BoardFaults.None, accelerometer?.Read());
        foreach (Chip chip in chips)
            input = input with { Faults = input.Faults | chip.Fault };
        return input;
    }

    /// <summary>An engine that is not commanded again in time goes off by itself.</summary>
    public void CommandEngine(bool on)
    {
        engineUntil = on ? Now + EngineTimeout : TimeSpan.Zero;
        SetPins();
    }

    /// <summary>The slow work, for the time between a reply and the next frame.</summary>
    public void Tick(in StatusReport? status)
    {
        SetPins();
        TimeSpan now = Now;
        if (now >= displayDue)
        {
            displayDue = now + TimeSpan.FromMilliseconds(DisplayIntervalMs);
            display?.Show(now < engineUntil || status is not { } last ? status : last with { Command = null });
        }

        // Starting an MPU-6050 takes 0.2 s, which a burn's frames cannot spare.
        if (now >= retryDue && now >= engineUntil)
        {
            retryDue = now + RetryInterval;
            Connect();
        }
    }

    public void Dispose()
    {
        foreach (Chip chip in chips)
            chip.Dispose();
    }

    private void Connect()
    {
        foreach (Chip chip in chips)
            chip.Connect();
    }

    private void SetPins() =>
        pins?.Set(heartbeat: (long)Now.TotalMilliseconds / HeartbeatHalfPeriodMs % 2 == 0, engine: Now < engineUntil);
}
