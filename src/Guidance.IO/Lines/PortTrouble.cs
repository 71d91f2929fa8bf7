using System.IO.Ports;

namespace Guidance.Device.Lines;

/// <summary>Says why a port did not open. The library reports nearly every cause as "access denied".</summary>
internal static class PortTrouble
{
    public const string NoPermission =
        "permission denied. Add the user to the port's group (sudo usermod -aG dialout $USER), then log in again.";

    public const string Held = "another program holds it (guidance-device, a login console or a terminal program).";

    private const int PermissionDenied = 13, Busy = 16, NotATerminal = 25;

    public static bool Exists(string name) => OperatingSystem.IsWindows()
        ? SerialPort.GetPortNames().Contains(name, StringComparer.OrdinalIgnoreCase)
        : Resolve(name) is not null;

    /// <summary>The path that a name stands for, past any links; null when there is nothing there.</summary>
    public static string? Resolve(string name)
    {
        try
        {
            string? path = Path.Exists(name) ? File.ResolveLinkTarget(name, returnFinalTarget: true)?.FullName ?? name : null;
            return Path.Exists(path) ? Path.GetFullPath(path) : null;
        }
        catch (IOException)
        {
            // A loop of links, or one that has just been removed.
            return null;
        }
    }

    public static string Explain(string name, int baud, Exception error)
    {
        if (!Exists(name))
        {
            string[] ports = [.. SerialPort.GetPortNames().Order().Take(8)];
            return ports.Length == 0
                ? "there is no such port, and no other was found. Is the cable plugged in?"
                : $"there is no such port. This machine has {string.Join(", ", ports)}.";
        }

        // On Unix the innermost exception carries errno.
        Exception cause = error.GetBaseException();
        return cause.HResult switch
        {
            PermissionDenied => NoPermission,
            Busy => Held,
            NotATerminal => "it is not a serial port.",
            _ when cause is ArgumentOutOfRangeException => $"it does not run at {baud} baud.",
            _ when cause is ArgumentException || Directory.Exists(name) => "it is not a serial port.",
            _ => $"{cause.Message.TrimEnd('.')}. Check that it is a serial port and that no other program holds it.",
        };
    }
}
