using System.Runtime.CompilerServices;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>Collects the frames of one reply.</summary>
internal sealed class Downlink(FlightRules rules)
{
    /// <summary>
    /// Twice the most that a cycle can send: nine trials, a solution, every event once, a checkpoint, its status.
    /// </summary>
    public const int Capacity = 8192;

    private readonly FrameEncoder encoder = new();

    private readonly byte[] reply = new byte[Capacity];
    private readonly Duration?[] sentAt = new Duration?[byte.MaxValue + 1];
    private int length;
    private EventCode latestAlarm;
    private Duration latestAlarmAt;

    /// <summary>Switched on in the tests' runtime configuration, so that a broken invariant stops them.</summary>
    public bool AssertionsThrow { get; init; } = AppContext.TryGetSwitch("Guidance.AssertionsThrow", out bool isOn) && isOn;

    /// <summary>The mission time that events are stamped with.</summary>
    public Duration Now { get; set; }

    public ReadOnlySpan<byte> Reply => reply.AsSpan(0, length);

    /// <summary>The alarm that an operator should still be shown.</summary>
    public EventCode StandingAlarm => Now - latestAlarmAt < AlarmQuietTime ? latestAlarm : EventCode.None;

    /// <summary>An alarm has been raised in this cycle.</summary>
    public bool HasAlarmedNow => latestAlarm != EventCode.None && latestAlarmAt >= Now;

    private Duration AlarmQuietTime => rules.Span(FlightRule.AlarmQuietTime);

    public void BeginFlight()
    {
        encoder.Reset();
        sentAt.AsSpan().Clear();
        (Now, latestAlarm, latestAlarmAt) = (default, EventCode.None, default);
    }

    public void BeginReply() => length = 0;

    public void Send<TMessage>(in TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        ReadOnlySpan<byte> frame = encoder.Encode(message);
        frame.CopyTo(reply.AsSpan(length));
        length += frame.Length;
    }

    public void Raise(Event happened) => Report(happened, 0);

    public void Raise(Event<int> happened, int count) => Report(happened, count);

    public void Raise<TCode>(Event<TCode> happened, TCode code) where TCode : struct, Enum =>
        Report(happened, Unsafe.BitCast<TCode, byte>(code));

    public void Raise(Event<Duration> happened, Duration span) =>
        Report(happened, (int)Math.Min(span.Microseconds / (1_000_000 / happened.DetailsPerUnit), int.MaxValue));

    public void Raise(Event<Quantity<Speed>> happened, Quantity<Speed> speed) =>
        Report(happened, Rounded(speed.Bits, 10_000 * happened.DetailsPerUnit));

    public void Raise(Event<Quantity<Unitless>> happened, Quantity<Unitless> ratio) =>
        Report(happened, Rounded(ratio.Bits, happened.DetailsPerUnit));

    /// <summary>States an invariant. If it is broken the flight goes on, with an alarm that names the place.</summary>
    public void Assert(bool invariant, [CallerFilePath] string path = "", [CallerLineNumber] int line = 0)
    {
        if (invariant)
            return;
        if (AssertionsThrow)
            throw new InvalidOperationException(path);

        int start = path.Length, before = length;
        while (start > 0 && path[start - 1] is not ('/' or '\\'))
            start--;
        Raise(Events.AssertionFailed, line);
        if (length > before)
            Send(new AssertionReport(Label.Join(default, path.AsSpan(start)), line));
    }

    private static int Rounded(long bits, int detailsPerScaled) => (int)(((Int128)bits * detailsPerScaled + (1L << 47)) >> 48);

    private void Report(EventDefinition happened, int detail)
    {
        if (happened.IsAlarm)
            (latestAlarm, latestAlarmAt) = (happened.Code, Now);
        if (happened.IsThrottled && Now - sentAt[(int)happened.Code] < AlarmQuietTime)
            return;
        sentAt[(int)happened.Code] = Now;
        Send(new EventReport(Now, happened.Code, detail));
    }
}
