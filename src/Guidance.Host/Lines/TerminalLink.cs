namespace Guidance.Hil.Lines;

/// <summary>A pseudo-terminal, for whatever program opens its other end.</summary>
internal class TerminalLink(string name, int baud) : DeviceLink(name, baud)
{
    private static readonly TimeSpan LifeSignInterval = TimeSpan.FromMilliseconds(100);

    public PseudoTerminal Terminal { get; protected set; } = new();

    public override int Read(Span<byte> buffer, TimeSpan timeout)
    {
        int length = Terminal.Read(buffer, timeout < LifeSignInterval ? timeout : LifeSignInterval);
        if (length == 0)
            CheckOtherEnd();
        return length;
    }

    /// <summary>Like a UART, it loses what nobody reads. Whoever waits for the answer notices the silence.</summary>
    public override void Write(ReadOnlySpan<byte> bytes)
    {
        while (!bytes.IsEmpty && Terminal.Write(bytes, LifeSignInterval) is > 0 and var written)
            bytes = bytes[written..];
    }

    /// <summary>Called when the line is quiet. Throws if there is no point in waiting.</summary>
    protected virtual void CheckOtherEnd()
    {
    }

    protected override void Close() => Terminal.Dispose();
}
