using Guidance.Cli.Deployment;
using Guidance.Device.Lines;
using Guidance.Ground;

namespace Guidance.Hil.Tests.Deployment;

/// <summary>The system's <c>echo</c> stands in for the board program, so the check prints the arguments that reach it.</summary>
[Platform("Linux", Reason = "Needs sshd.")]
internal sealed class SshDeploymentTests : IDisposable
{
    private const string AwkwardPort = "/dev/my port;$(echo no)`echo no`'\"\\*%n";
    private const string Password = "open $esame '\"";

    private LoopbackBoard board;
    private ScratchFolder scratch;
    private List<string> said;

    private Installation Installation => new(["--port", AwkwardPort])
    {
        Prefix = scratch.PathOf("opt dir;&`echo no`"),
        UnitFolder = scratch.PathOf("units $(echo no)"),
    };

    [OneTimeSetUp]
    public void StartServer()
    {
        LoopbackBoard.SkipUnlessAvailable();
        board = new();
    }

    public void Dispose() => board?.Dispose();

    [SetUp]
    public void MakeFolders()
    {
        (scratch, said) = (new(), []);
        board.Reset();
        Directory.CreateDirectory(Installation.UnitFolder);
    }

    [TearDown]
    public void RemoveFolders() => scratch.Dispose();

    [Test]
    public void It_installs_starts_and_checks_and_no_shell_reads_a_path()
    {
        Deployer deployer = Deploying(File.ReadAllBytes("/bin/echo"));
        Assert.That(deployer.Run(said.Add), Is.True);

        Assert.That(said, Does.Contain($"  --check --port {AwkwardPort}"));
        Assert.That(Directory.GetFiles(Installation.Prefix).Select(Path.GetFileName),
            Is.EquivalentTo(new[] { "guidance-device", "libSystem.IO.Ports.Native.so" }));
        Assert.That(File.ReadAllLines(Path.Combine(Installation.UnitFolder, "guidance-device.service")),
            Does.Contain(Installation.Unit.Split('\n').Single(line => line.StartsWith("ExecStart=", StringComparison.Ordinal))));
        Assert.That(board.SystemctlCalls,
            Is.EqualTo(new[] { "daemon-reload", "enable guidance-device.service", "restart guidance-device.service" }));
        string upload = deployer.Steps[1].Command.Split(' ')[^1].TrimEnd('\'');
        Assert.That(upload, Does.StartWith("/tmp/guidance-deploy-").And.Not.Exist);
    }

    [Test]
    public void A_failed_check_is_told_apart_from_a_failed_installation()
    {
        // GNU env answers --version, and refuses --check.
        Assert.That(Deploying(File.ReadAllBytes("/usr/bin/env")).Run(said.Add), Is.False);

        board.Reset(serviceStarts: false);
        Assert.That(() => Deploying(File.ReadAllBytes("/bin/echo")).Run(said.Add), Throws.TypeOf<LinkException>());
        Assert.That(said, Has.Some.Contains("journalctl"));
    }

    [Test]
    public void A_program_that_cannot_run_there_does_not_replace_one_that_can()
    {
        byte[] good = File.ReadAllBytes("/bin/echo");
        Deploying(good).Run(said.Add);
        board.Reset();

        Assert.That(() => Deploying(good[..64]).Run(said.Add), Throws.TypeOf<LinkException>());
        Assert.That(said, Has.Some.Contains("64-bit Raspberry Pi OS"));
        Assert.That(File.ReadAllBytes(Installation.ProgramPath).SequenceEqual(good));
        Assert.That(board.SystemctlCalls, Is.Empty);
    }

    [Test]
    public void A_refused_login_is_a_link_failure()
    {
        SshTarget stranger = board.Target with { Options = ["PubkeyAuthentication=no", .. board.Target.Options] };
        Assert.That(() => Deploying(File.ReadAllBytes("/bin/echo"), stranger).Run(said.Add),
            Throws.TypeOf<LinkException>().With.Message.Contains("log in"));
    }

    [TestCase(null, "--sudo-password-stdin")]
    [TestCase("wrong", "reason is above")]
    [TestCase(Password, null)]
    public void A_sudo_that_wants_a_password_gets_it_as_input_or_the_user_is_told_how(string password, string advice)
    {
        board.RequirePassword(Password);
        Directory.Delete(Installation.UnitFolder);
        DeviceBuild build = DeployerTests.BuildOf(scratch, File.ReadAllBytes("/bin/echo"));
        var deployer = new Deployer(build, Installation, board.Target) { SudoPassword = password };

        Assert.That(() => deployer.Run(said.Add),
            advice is null ? Is.True : Throws.TypeOf<LinkException>().With.Message.Contains(advice));
        Assert.That(File.Exists(Installation.ProgramPath), Is.EqualTo(advice is null));
        Assert.That(said.Concat(deployer.Steps.Select(step => $"{step}")), Has.None.Contains("esame"));
    }

    [Test]
    public void The_board_is_asked_what_it_is_before_anything_is_built()
    {
        board.Become32Bit();
        var deployer = new Deployer(new(), Installation, board.Target) { AsksTheBoard = true };

        Assert.That(() => deployer.Run(said.Add), Throws.TypeOf<InputException>().With.Message.Contains("32"));
        Assert.That(said, Has.None.StartsWith("Build"));
    }

    [Test]
    public void Recordings_are_fetched_through_sudo_byte_for_byte_and_none_is_overwritten()
    {
        board.RequirePassword(Password);
        byte[] everyByte = [.. Enumerable.Range(0, 100_000).Select(value => (byte)value)];
        File.WriteAllBytes(scratch.PathOf("flight.glog"), everyByte);
        scratch.Write("flight.0001.glog", "earlier");
        var fetch = new RecordingFetch(board.Target) { Shelf = scratch.Root, SudoPassword = Password };

        fetch.Run(scratch.PathOf("here"), said.Add);
        scratch.Write("flight.glog", "the next flight");
        IReadOnlyList<FetchedRecording> again = fetch.Run(scratch.PathOf("here"), said.Add);

        Assert.That(File.ReadAllBytes(scratch.PathOf("here/flight.glog")).SequenceEqual(everyByte));
        Assert.That(again.Select(file => (Path.GetFileName(file.Path), file.IsNew)),
            Is.EquivalentTo([("flight.0001.glog", false), ("flight-2.glog", true)]));
    }

    [TestCase(null, "a password is required")]
    [TestCase(Password, "no recordings")]
    public void A_fetch_that_brings_nothing_says_why(string password, string cause)
    {
        board.RequirePassword(Password);
        var fetch = new RecordingFetch(board.Target) { Shelf = scratch.Root, SudoPassword = password };

        Assert.That(() => fetch.Run(scratch.PathOf("here"), said.Add), Throws.TypeOf<LinkException>());
        Assert.That(said, Has.Some.Contains(cause));
    }

    private Deployer Deploying(byte[] program, SshTarget target = null) =>
        new(DeployerTests.BuildOf(scratch, program), Installation, target ?? board.Target);
}
