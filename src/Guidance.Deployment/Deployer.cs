using System.Security.Cryptography;
using Guidance.Device;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Hil.Deployment;

/// <summary>Builds the board program, then installs it over ssh or writes it to a tarball.</summary>
public sealed class Deployer
{
    private const int SshFailed = 255;

    private readonly DeviceBuild build;
    private readonly Installation installation;
    private readonly SshTarget? target;
    private readonly string? bundlePath;
    private readonly string remoteFolder = $"/tmp/guidance-deploy-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";

    /// <param name="bundlePath">With one, no board is contacted.</param>
    public Deployer(DeviceBuild build, Installation installation, SshTarget? target, string? bundlePath = null)
    {
        if (target is null && bundlePath is null)
            throw new InputException("Name a board, as in pi@raspberrypi.local, or a tarball with --bundle.");
        installation.Validate();
        (this.build, this.installation, this.bundlePath) = (build, installation, bundlePath);
        this.target = bundlePath is null ? target : null;
    }

    /// <summary>The installer has the user's terminal, so that sudo can ask for a password.</summary>
    public bool IsInteractive { get; init; }

    /// <summary>What <see cref="Run"/> will do, in order.</summary>
    public IReadOnlyList<DeployStep> Steps =>
    [
        build.Command is { } publish
            ? new($"Build guidance-device for {build.Runtime}", Programs.Show(publish))
            : new($"Take {build.ProgramPath}"),
        .. target is null ? [new($"Write it to {bundlePath}, with its unit and installer")] : new DeployStep[]
        {
            new($"Copy it to {target.Destination}, with its unit and installer", Programs.Show(Copy(target))),
            new($"Install {installation.ProgramPath}, start {Installation.UnitName}, and check the board",
                Programs.Show(Install(target))),
        },
    ];

    /// <summary>What this machine lacks, each with its cure.</summary>
    public IReadOnlyList<string> Obstacles => target is null || build.IsInstalled("ssh")
        ? [.. build.Obstacles()]
        : [.. build.Obstacles(), "There is no ssh on the PATH. Install an OpenSSH client, or use --bundle."];

    /// <summary>False when the program is installed, but the check has found a problem with the board.</summary>
    /// <param name="say">Takes each step's name, and what its programs print.</param>
    public bool Run(Action<string> say, CancellationToken cancel = default)
    {
        IReadOnlyList<DeployStep> steps = Steps;
        if (Obstacles is [_, ..] obstacles)
            throw new InputException(string.Join('\n', obstacles));
        using OutputFile? file = bundlePath is null ? null : OutputFile.Create(bundlePath, build.ProgramPath, build.LibraryPath);

        say(steps[0].Title);
        if (build.Command is { } publish && Programs.Run(publish, [], Indented, cancel) != 0)
            throw new LinkException("The build of guidance-device failed; its output is above.");
        (byte[] program, byte[] library) = build.Read();
        byte[] bundle = Bundle.Pack(installation, program, library);

        say(steps[1].Title);
        if (target is null)
        {
            file!.Stream.Write(bundle);
            file.Commit();
            return true;
        }

        Expect(Programs.Run(Copy(target), bundle, Indented, cancel), "copy to");
        say(steps[2].Title);
        int outcome = Programs.Run(Install(target), [], IsInteractive ? null : Indented, cancel);
        if (outcome != Bundle.CheckFailed)
            Expect(outcome, "install on");
        return outcome == 0;

        void Indented(string line) => say($"  {line}");
    }

    private string[] Copy(SshTarget board) =>
        board.Command($"mkdir -m 700 {remoteFolder} && tar -xzf - -C {remoteFolder}", withTerminal: false);

    private string[] Install(SshTarget board) =>
        board.Command($"sh -c \"trap 'rm -rf {remoteFolder}' EXIT; sh {remoteFolder}/{Bundle.Installer}\"", IsInteractive);

    private void Expect(int exitCode, string verb)
    {
        if (exitCode == 0)
            return;
        throw new LinkException($"Could not {verb} {target?.Destination}. " + (exitCode == SshFailed
            ? "Check that the board is up and has ssh turned on, and that you can log in to it with ssh."
            : "The board's reason is above. If sudo wants a password there, run this in a terminal."));
    }
}

/// <param name="Command">As it could be pasted into a shell; none for a step that starts no program.</param>
public sealed record DeployStep(string Title, string? Command = null);
