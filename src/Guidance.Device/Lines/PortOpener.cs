namespace Guidance.Device.Lines;

/// <summary>Opens the board's port, as often as it goes away.</summary>
internal sealed class PortOpener(string name, int baud, TimeSpan writeTimeout, Action<string> log)
{
    private string? complaint;

    public SerialLine Open()
    {
        var line = SerialLine.Open(name, baud);
        line.WriteTimeout = writeTimeout;
        return line;
    }

    /// <summary>Null while the port cannot be opened. Each cause is logged once.</summary>
    public SerialLine? TryOpen()
    {
        // Looking is far cheaper than failing, and an adapter may stay unplugged for days.
        if (complaint is not null && !PortTrouble.Exists(name))
            return null;
        try
        {
            SerialLine line = Open();
            log($"Opened {name}.");
            complaint = null;
            return line;
        }
        catch (LinkException error)
        {
            if (error.Message != complaint)
                log(complaint = error.Message);
            return null;
        }
    }
}
