using Guidance.Core.Messages;
using Guidance.Device.Lines;
using TelemetrySim.Faults;

namespace Guidance.Hil.Lines;

/// <summary>The host's end of the line to a flight computer, wherever that runs. Failures are <c>LinkException</c>s.</summary>
public abstract class DeviceLink(string name, int baud) : IDisposable
{
    public const int DefaultBaud = SerialLine.DefaultBaud;

    /// <summary>A start bit, eight data bits and a stop bit.</summary>
    private const int BitsPerByte = 10;

    private readonly HashSet<string> warned = [];

    public static TimeSpan DefaultTimeout => TimeSpan.FromSeconds(20);

    /// <summary>What messages call the far end.</summary>
    public string Name => name;

    public int Baud => baud;

    /// <summary>How long the device may stay silent, its start included, before it counts as dead.</summary>
    public TimeSpan Timeout { get; set; } = DefaultTimeout;

    /// <summary>Takes a sentence whenever the line misbehaves in a way that a flight can outlast.</summary>
    public Action<string> Warn { get; set; } = _ => { };

    /// <summary>The line has given back a frame that was sent on it.</summary>
    internal bool Echoes { get; private set; }

    /// <summary>Why the line is down, while it is.</summary>
    internal string? Outage { get; private protected set; }

    /// <summary>The timeout does not apply to a hello.</summary>
    internal bool WaitsForFirstAnswer { get; set; }

    /// <summary>Whether bytes really take their time at <see cref="Baud"/>. On a pseudo-terminal they take none.</summary>
    internal virtual bool HasUart => false;

    /// <summary>What timeouts and deadlines are measured by.</summary>
    internal virtual TimeProvider Clock => TimeProvider.System;

    /// <summary>Returns what has arrived, or zero when nothing has. It waits no longer than the timeout.</summary>
    public abstract int Read(Span<byte> buffer, TimeSpan timeout);

    public abstract void Write(ReadOnlySpan<byte> bytes);

    /// <summary>Ends a device that this link started, and returns the bytes that its loop allocated, if it says.</summary>
    public virtual long? Finish() => null;

    public void Dispose()
    {
        Close();
        GC.SuppressFinalize(this);
    }

    internal TimeSpan TimeToSend(long bytes) => TimeSpan.FromSeconds((double)bytes * BitsPerByte / baud);

    /// <summary>Whether a frame that came in is the device's, and not one of the host's own.</summary>
    /// <exception cref="LinkException">It is malformed, so that the flight cannot go on.</exception>
    internal bool Admits(LineFrame frame)
    {
        if (frame.Fault is { IsFatal: true } fault)
            throw new LinkException($"{name} sent a malformed {fault.Text}.") { Reason = fault.Reason };
        if (frame.Fault is { } lesser)
            WarnOnce($"{name} sent a malformed {lesser.Text}. The flight goes on.");
        if (frame.Kind >= MessageKind.Acknowledgement)
            return true;
        WarnOnce("The line echoes what is sent on it. The echoes are ignored.");
        Echoes = true;
        return false;
    }

    internal LinkException Silence(string question, string advice = "") => new(
        FormattableString.Invariant($"{name} did not answer {question} in {Timeout.TotalSeconds} s.")
        + (Outage is not null ? $" {Outage}" : Echoes ? " The line echoes: is its TX wired to its own RX?" : advice));

    protected abstract void Close();

    private void WarnOnce(string text)
    {
        if (warned.Add(text))
            Warn(text);
    }
}

/// <summary>A link whose device the harness can mistreat with no hand at the bench.</summary>
internal interface IBreakableLink
{
    /// <summary>Takes the port away or kills the device without warning, and then brings it back.</summary>
    void Break(LineFault outage);
}
