using System.Globalization;
using System.Text.RegularExpressions;
using TelemetrySim.Faults;

namespace Guidance.Hil.Lines;

/// <summary>What a program is given so that it can be unplugged or killed in flight.</summary>
internal enum Restarts
{
    None,

    /// <summary>A name for its port that lasts. Its command is otherwise as typed.</summary>
    Bare,

    /// <summary>That, and the <c>--record</c> file from which <c>guidance-device</c> takes a flight up again.</summary>
    Recorded,
}

/// <summary>A device program that this process starts on a pseudo-terminal.</summary>
internal sealed partial class ProgramLink : TerminalLink, IBreakableLink
{
    private readonly DeviceCommand command;
    private readonly DirectoryInfo? scratch;
    private DeviceProcess process;

    public ProgramLink(DeviceCommand command, int baud = DefaultBaud, Restarts restarts = Restarts.None)
        : base("The device program", baud)
    {
        scratch = restarts == Restarts.None ? null : Directory.CreateTempSubdirectory("guidance-hil-");
        RecordingPath = restarts == Restarts.Recorded ? Path.Combine(scratch!.FullName, "device.glog") : null;
        this.command = RecordingPath is null ? command : command.With("--record", RecordingPath);
        PointAlias();
        process = Start();
    }

    /// <summary>Where the program is told to record, if it is. The file goes when the link is closed.</summary>
    public string? RecordingPath { get; }

    /// <summary>A symbolic link, so that the port's name survives <see cref="Replug"/>.</summary>
    private string? PortAlias => scratch is null ? null : Path.Combine(scratch.FullName, "port");

    public override long? Finish()
    {
        process.Terminate();
        Match said = AllocatedBytes().Match(string.Join('\n', process.LastLines));
        return said.Success ? long.Parse(said.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    public void Break(LineFault outage)
    {
        if (outage.Kind == LineFaultKind.Unplug)
        {
            Replug();
            return;
        }

        process.Dispose();
        if (outage.Kind == LineFaultKind.PowerCut && RecordingPath is not null)
            PowerCut.Damage(RecordingPath, outage.Loses);

        // A terminal remembers a dead program's exclusive hold on it for as long as this end stays open.
        Replug();
        process = Start();
    }

    protected override void CheckOtherEnd() => process.ThrowIfEnded();

    protected override void Close()
    {
        process.Dispose();
        base.Close();
        scratch?.Delete(recursive: true);
    }

    [GeneratedRegex("""
        "allocated_bytes": ?([0-9]{1,18})
        """)]
    private static partial Regex AllocatedBytes();

    private void Replug()
    {
        // The new terminal comes first, so that the alias never names a number that another program has been given.
        using PseudoTerminal pulled = Terminal;
        Terminal = new();
        PointAlias();
    }

    private DeviceProcess Start() => new(command.On(PortAlias ?? Terminal.Path));

    private void PointAlias()
    {
        if (PortAlias is null)
            return;
        File.Delete(PortAlias);
        File.CreateSymbolicLink(PortAlias, Terminal.Path);
    }
}
