using System.Runtime.CompilerServices;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Link;

/// <summary>Collects the frames of one reply.</summary>
internal sealed class Downlink(FlightRules rules)
{
    /// <summary>Twice the most that a cycle can send: nine trials, a solution, every event once, and its status.</summary>
    public const int Capacity = 4096;

    private readonly FrameEncoder encoder = new();

    private readonly byte[] reply = new byte[Capacity];
    private readonly Duration?[] alarmSentAt = new Duration?[byte.MaxValue + 1];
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

    private Duration AlarmQuietTime => rules.Span(FlightRule.AlarmQuietTime);

    public void BeginFlight()
    {
        encoder.Reset();
        alarmSentAt.AsSpan().Clear();
        (Now, latestAlarm, latestAlarmAt) = (default, EventCode.None, default);
    }

    public void BeginReply() => length = 0;

    public void Send<TMessage>(in TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        ReadOnlySpan<byte> frame = encoder.Encode(message);
        frame.CopyTo(reply.AsSpan(length));
        length += frame.Length;
    }

    /// <summary>Reports an event. Alarms are throttled, so that a lasting fault cannot fill the line.</summary>
    public void Raise(EventCode code, int detail = 0)
    {
        var report = new EventReport(Now, code, detail);
        if (report.IsAlarm)
        {
            (latestAlarm, latestAlarmAt) = (code, Now);
            if (alarmSentAt[(int)code] is { } sentAt && Now - sentAt < AlarmQuietTime)
                return;
            alarmSentAt[(int)code] = Now;
        }

        Send(report);
    }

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
        Raise(EventCode.AssertionFailed, line);
        if (length > before)
            Send(new AssertionReport(Label.Join(default, path.AsSpan(start)), line));
    }
}
