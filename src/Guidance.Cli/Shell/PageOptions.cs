using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;

namespace Guidance.Cli.Shell;

/// <summary>Where the page is served, and whether a browser is started on it.</summary>
internal static class PageOptions
{
    public static Option<ushort?> Listen { get; } = Options.Optional(
        "--listen", "PORT", "Serve the page on this port of 127.0.0.1. Default: any that is free.",
        text => Options.InRange(text, NumberStyles.None, ushort.MinValue, ushort.MaxValue, "a port"));

    public static Option<bool> NoOpen { get; } = Options.Switch("--no-open", "Only print the page's address; start no browser.");

    public static Option[] All => [Listen, NoOpen];

    public static void OpenBrowser(Invocation run, string address)
    {
        // With no desktop, xdg-open would start a text browser on this terminal.
        bool hasDesktop = !OperatingSystem.IsLinux() || Array.Exists(
            ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER"], name => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(name)));
        if (run.Get(NoOpen) || !hasDesktop)
            return;
        try
        {
            // A browser's chatter must not get into --json.
            using Process? opener = Process.Start(OperatingSystem.IsLinux()
                ? new ProcessStartInfo("sh", ["-c", "exec xdg-open \"$0\" >/dev/null 2>&1 </dev/null", address])
                : new ProcessStartInfo(address) { UseShellExecute = true });
        }
        catch (Win32Exception)
        {
            run.Warn("no browser could be started; open the address yourself");
        }
    }
}
