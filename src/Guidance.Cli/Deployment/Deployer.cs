using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <summary>Builds the board program, then installs it over ssh or writes it to a tarball.</summary>
internal sealed class Deployer
{
    private readonly DeviceBuild build;
    private readonly Installation installation;
    private readonly SshTarget? target;
    private readonly string? bundlePath;
    private readonly string remoteFolder = BoardShell.TemporaryPath("deploy");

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

    /// <summary>For a board whose sudo wants one, when there is no terminal to ask on.</summary>
    public string? SudoPassword { get; init; }

    /// <summary>The board is asked what it is, and its answer replaces the build's runtime.</summary>
    public bool AsksTheBoard { get; init; }

    /// <summary>After <see cref="Run"/>: the build that was used.</summary>
    public DeployedBuild? Deployed { get; private set; }

    /// <summary>What <see cref="Run"/> will do, in order.</summary>
    public IReadOnlyList<DeployStep> Steps => Board is { } board
        ? [.. AsksTheBoard ? [Asking(board)] : (DeployStep[])[], Building(build), Copying(board), Installing(board)]
        : [Building(build), Writing];

    /// <summary>What this machine lacks, each with its cure.</summary>
    public IReadOnlyList<string> Obstacles => target is null || build.IsInstalled("ssh")
        ? [.. build.Obstacles()]
        : [.. build.Obstacles(), "There is no ssh on the PATH. Install an OpenSSH client, or use --bundle."];

    private BoardShell? Board => target is null ? null : new(target, IsInteractive, SudoPassword);

    private DeployStep Writing => new($"Write it to {bundlePath}, with its unit and installer");

    private string CopyCommand => $"mkdir -m 700 {remoteFolder} && tar -xzf - -C {remoteFolder}";

    /// <summary>False when the program is installed, but the check has found a problem with the board.</summary>
    /// <param name="say">Takes each step's name, and what its programs print.</param>
    public bool Run(Action<string> say, CancellationToken cancel = default)
    {
        // Composing the steps checks the options of ssh, before any time is spent.
        _ = Steps;
        if (Obstacles is [_, ..] obstacles)
            throw new InputException(string.Join('\n', obstacles));
        void Indented(string line) => say($"  {line}");

        if (Board is not { } board)
        {
            using var file = OutputFile.Create(bundlePath!, Bundle.Kind, build.ProgramPath, build.LibraryPath);
            file.Stream.Write(Pack(build));
            say(Writing.Title);
            file.Commit();
            return true;
        }

        if (AsksTheBoard)
            say(Asking(board).Title);
        byte[] bundle = Pack(AsksTheBoard ? build with { Runtime = BoardRuntime.Ask(board, Indented, cancel) } : build);
        say(Copying(board).Title);
        board.Expect(Programs.Run(board.Piped(CopyCommand), bundle, Indented, cancel), "copy to");
        say(Installing(board).Title);
        int outcome = board.RunWithSudo(InstallCommand(board), Indented, cancel);
        if (outcome != Bundle.CheckFailed)
            board.Expect(outcome, "install on");
        return outcome == 0;

        byte[] Pack(DeviceBuild chosen)
        {
            say(Building(chosen).Title);
            (byte[] program, byte[] library) = chosen.Make(Indented, cancel);
            Deployed = new(chosen.ChosenKind, chosen.Binary is null ? chosen.Runtime : null, program.Length,
                chosen.Describe(program.Length).TrimEnd());
            return Bundle.Pack(installation, program, library);
        }
    }

    private static DeployStep Building(DeviceBuild chosen) => chosen.Command is { } publish
        ? new($"Build guidance-device for {chosen.Runtime}, {chosen.KindInWords}", Programs.Show(publish))
        : new($"Take {chosen.ProgramPath}");

    private DeployStep Asking(BoardShell board) =>
        new($"Ask {target!.Destination} what it is", Programs.Show(board.Piped(BoardRuntime.Question)));

    private DeployStep Copying(BoardShell board) =>
        new($"Copy it to {target!.Destination}, with its unit and installer", Programs.Show(board.Piped(CopyCommand)));

    private DeployStep Installing(BoardShell board) => new(
        $"Install {installation.ProgramPath}, start {Installation.UnitName}, and check the board",
        Programs.Show(board.WithSudo(InstallCommand(board))));

    private string InstallCommand(BoardShell board) =>
        $"sh -c \"trap 'rm -rf {remoteFolder}' EXIT; sh {remoteFolder}/{Bundle.Installer} {board.SudoOption}\"";
}

/// <param name="Kind">None for a finished build that the user named, as is the runtime.</param>
/// <param name="Description">Which build it is and what it costs, for the user.</param>
internal sealed record DeployedBuild(BuildKind? Kind, string? Runtime, long ProgramBytes, string Description);

/// <param name="Command">As it could be pasted into a shell; none for a step that starts no program.</param>
internal sealed record DeployStep(string Title, string? Command = null);
