using System.CommandLine;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;
using Guidance.Device.Service;

namespace Guidance.Cli.Boards;

internal sealed class DeployCommand
{
    private readonly Argument<string?> destination = SshOptions.Destination(ArgumentArity.ZeroOrOne);
    private readonly SshOptions ssh = new();
    private readonly BoardOptions board = new();
    private readonly Option<bool> dryRun = new("--dry-run") { Description = "Show the steps and the unit, and do nothing." };
    private readonly Option<string?> bundle =
        Options.Text("--bundle", "FILE", "Write a .tar.gz with an installer instead of using ssh.");
    private readonly Option<string?> binary =
        Options.Text("--binary", "PATH", "A published guidance-device, or its folder: build nothing.");
    private readonly Option<string?> source =
        Options.Text("--source", "DIR", "The clone to build from. [default: the one you are in, or else the tool's own copy]");
    private readonly Option<string?> runtime = Options.Text("--runtime", "RID",
        $"{DeviceBuild.DefaultRuntime} or {DeviceBuild.OtherRuntime}. [default: what the board is; the first for a bundle]");
    private readonly Option<string?> kind =
        Options.Text("--build", "KIND", "native or self-contained. [default: native, where this machine can build it]");
    private readonly Option<string?> prefix =
        Options.Text("--prefix", "DIR", $"The program's folder on the board. [default: {Installation.DefaultPrefix}]");
    private readonly Option<string?> unitFolder =
        Options.Text("--unit-dir", "DIR", $"The unit's folder. [default: {Installation.DefaultUnitFolder}]");

    public Command Define()
    {
        runtime.AcceptOnlyFromAmong(DeviceBuild.DefaultRuntime, DeviceBuild.OtherRuntime);
        kind.AcceptOnlyFromAmong("native", "self-contained");
        board.Port.Description += $" [default: {BoardOptions.DefaultPort}]";
        Command command = Commands.Define(
            "deploy",
            "Build guidance-device, install it on a board as a service, and check the board.",
            "guidance deploy pi@raspberrypi.local\n"
                + "guidance deploy pi@raspberrypi.local --mpu6050 0x68 --engine-pin 27 --dry-run\n"
                + "guidance deploy --bundle guidance-device.tar.gz",
            [destination, dryRun, bundle, binary, source, runtime, kind, prefix, unitFolder, .. ssh.All],
            Run);
        board.AddTo(command);
        return command;
    }

    private static int Rehearse(Invocation run, Deployer deployer, Installation installation)
    {
        IReadOnlyList<DeployStep> steps = deployer.Steps;
        run.Warn(deployer.Obstacles);
        run.Report(new { dry_run = true, steps, unit = installation.Unit, obstacles = deployer.Obstacles }, screen =>
        {
            foreach ((int index, DeployStep step) in steps.Index())
            {
                screen.Line($"{index + 1}. {step.Title}", Tone.Heading);
                if (step.Command is not null)
                    screen.Line($"   {step.Command}");
            }

            screen.Line("\nThe unit:", Tone.Heading);
            screen.Line(installation.Unit.TrimEnd());
        });
        return ExitCode.Done;
    }

    private int Run(Invocation run)
    {
        var build = new DeviceBuild
        {
            Runtime = run.Get(runtime) ?? DeviceBuild.DefaultRuntime,
            Source = run.Get(source),
            Binary = run.Get(binary),
            Kind = run.Get(kind) is not { } word ? null : word == "native" ? BuildKind.Native : BuildKind.SelfContained,
        };
        var installation = new Installation(board.Arguments(run.Get(board.Port), run.Get))
        {
            Prefix = run.Get(prefix) ?? Installation.DefaultPrefix,
            UnitFolder = run.Get(unitFolder) ?? Installation.DefaultUnitFolder,
        };
        SshTarget? target = run.Get(destination) is { } text ? ssh.Target(run, text) : null;
        var deployer = new Deployer(build, installation, target, run.Get(bundle))
        {
            IsInteractive = SshOptions.HasTerminal(run),
            SudoPassword = ssh.SudoPassword(run),
            AsksTheBoard = !run.Has(runtime) && !run.Has(binary),
        };
        if (run.Get(dryRun))
            return Rehearse(run, deployer, installation);
        bool passed = deployer.Run(run.Note, run.Cancellation);
        return Report(run, deployer.Deployed!, passed);
    }

    private int Report(Invocation run, DeployedBuild build, bool passed)
    {
        string program = $"The program is {build.Description}";
        if (run.Get(bundle) is { } path)
        {
            run.Report(new { bundle = path, build }, screen => screen.Line(
                $"{program}\nWrote {path}. Unpack it on the board with tar -xzf, and run: sh guidance-device/install.sh"));
            return ExitCode.Done;
        }

        run.Report(new { board = run.Get(destination), installed = true, check_passed = passed, build }, screen =>
        {
            screen.Line(program);
            screen.Line(passed
                ? "Installed and running. Now try: guidance fly apollo8 --port /dev/ttyUSB0 (this machine's end of the cable)"
                : "Installed and running, but the check found a problem with the board; see above.",
                passed ? Tone.Good : Tone.Bad);
        });
        return passed ? ExitCode.Done : ExitCode.CheckFailed;
    }
}
