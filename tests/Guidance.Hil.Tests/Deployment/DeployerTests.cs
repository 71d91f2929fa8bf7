using System.Formats.Tar;
using System.IO.Compression;
using System.Runtime.InteropServices;
using Guidance.Cli.Deployment;
using Guidance.Ground;

namespace Guidance.Hil.Tests.Deployment;

/// <summary>None of these starts ssh.</summary>
internal sealed class DeployerTests
{
    private static readonly Installation Plain = new(["--port", "/dev/serial0"]);
    private static readonly byte[] Elf = [.. "\u007fELF and more"u8];

    [TestCase("pi@raspberrypi.local", "pi@raspberrypi.local")]
    [TestCase("bench_2", "bench_2")]
    [TestCase("first.last@192.0.2.7", "first.last@192.0.2.7")]
    [TestCase("pi@[2001:db8::1]", "pi@2001:db8::1")]
    [TestCase("pi@fe80::1%eth0", "pi@fe80::1%eth0")]
    public void A_destination_follows_the_end_of_the_options(string text, string destination) =>
        Assert.That(SshTarget.Parse(text).Command("true", withTerminal: false)[^3..],
            Is.EqualTo(new[] { "--", destination, "true" }));

    [TestCase("")]
    [TestCase("pi@")]
    [TestCase("-oProxyCommand=x")]
    [TestCase("pi@-x")]
    [TestCase("pi@host;x")]
    [TestCase("pi@$(x)")]
    [TestCase("`x`@host")]
    [TestCase("pi@host x")]
    [TestCase("pi@host\n")]
    [TestCase("pi@host:22")]
    public void Anything_else_is_refused(string text) => Assert.Throws<InputException>(() => SshTarget.Parse(text));

    [Test]
    public void The_unit_keeps_an_awkward_path_as_one_literal_word() => Assert.That(
        new Installation(["--port", "/dev/a b\"\\%n$X"]) { Prefix = "/opt/my dir/" }.Unit,
        Does.Contain("""ExecStart="/opt/my dir/guidance-device" --port "/dev/a b\"\\%%n$$X" --wait"""));

    [TestCase("/opt/x\nUser=root", "/dev/serial0")]
    [TestCase("/opt/x", "/dev/serial0\nUser=root")]
    [TestCase("opt", "/dev/serial0")]
    [TestCase("/opt/it's", "/dev/serial0")]
    [TestCase("/opt/x", "")]
    public void What_a_unit_cannot_hold_is_refused(string prefix, string port) =>
        Assert.Throws<InputException>(() => _ = new Deployer(new(), new(["--port", port]) { Prefix = prefix }, null, "x.tar.gz"));

    [Test, Platform("Linux", Reason = "Needs systemd-analyze.")]
    public void Systemd_accepts_the_unit()
    {
        if (!Programs.IsInstalled("systemd-analyze"))
            Assert.Ignore("Needs systemd-analyze.");
        using var scratch = new ScratchFolder();
        var installation = new Installation(["--port", "/dev/a b\"\\%n$X"]) { Prefix = scratch.PathOf("50% dir;") };
        Directory.CreateDirectory(installation.Prefix);
        File.Copy("/bin/echo", installation.ProgramPath);
        var said = new List<string>();

        string unit = scratch.Write(Installation.UnitName, installation.Unit);
        Assert.That(Programs.Run(["systemd-analyze", "verify", unit], [], said.Add, default), Is.Zero, string.Join('\n', said));
        Assert.That(said, Has.None.Contains(Installation.UnitName));
    }

    [Test]
    public void A_bundle_holds_the_program_its_library_the_unit_and_an_installer()
    {
        using var scratch = new ScratchFolder();
        new Deployer(BuildOf(scratch, Elf), Plain, null, scratch.PathOf("out/b.tar.gz")).Run(_ => { });

        using var packed = new GZipStream(File.OpenRead(scratch.PathOf("out/b.tar.gz")), CompressionMode.Decompress);
        TarFile.ExtractToDirectory(packed, scratch.PathOf("out"), overwriteFiles: false);
        Assert.That(Directory.GetFiles(scratch.PathOf("out/guidance-device")).Select(Path.GetFileName), Is.EquivalentTo(
            new[] { "guidance-device", "libSystem.IO.Ports.Native.so", "guidance-device.service", "settings", "install.sh" }));
        Assert.That(File.ReadAllBytes(scratch.PathOf("out/guidance-device/guidance-device")), Is.EqualTo(Elf));
    }

    [TestCase("no library", "no such file")]
    [TestCase("text", "not a native")]
    [TestCase("launcher", "not a native")]
    [TestCase("onto itself", "will not be overwritten")]
    [TestCase("onto notes", "not a bundle")]
    public void A_wrong_binary_is_refused_and_no_file_is_lost(string trouble, string cause)
    {
        using var scratch = new ScratchFolder();
        DeviceBuild build = BuildOf(scratch, trouble == "text" ? [.. "#!/bin/sh"u8] : Elf);
        if (trouble == "no library")
            File.Delete(build.LibraryPath);
        if (trouble == "launcher")
            scratch.Write("guidance-device.dll", "");
        string bundle = trouble == "onto itself" ? build.ProgramPath : scratch.Write("old.tar.gz", "notes");
        if (trouble is not ("onto itself" or "onto notes"))
            File.WriteAllBytes(bundle, Bundle.Pack(Plain, [1], [2]));
        byte[] before = File.ReadAllBytes(bundle);

        Assert.That(() => new Deployer(build, Plain, null, bundle).Run(_ => { }),
            Throws.TypeOf<InputException>().With.Message.Contains(cause));
        Assert.That(File.ReadAllBytes(bundle), Is.EqualTo(before));
    }

    [Test, Platform("Linux", Reason = "The cross tool chain is a Linux one.")]
    public void Missing_source_and_tools_are_each_named_with_their_cure()
    {
        using var scratch = new ScratchFolder();
        var build = new DeviceBuild { Source = scratch.Root, Kind = BuildKind.Native, IsInstalled = name => name == "dotnet" };
        string linker = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "install gcc" : "install gcc-aarch64-linux-gnu";

        Assert.That(new Deployer(build, Plain, SshTarget.Parse("pi@board.invalid")).Obstacles,
            Has.Count.EqualTo(3).And.One.Contains("--source").And.One.Contains(linker).And.One.Contains("OpenSSH"));
        Assert.That((build with { Source = null, IsInstalled = _ => true }).Obstacles(), Is.Empty);
    }

    [Test, Platform("Linux", Reason = "A native build is a Linux one.")]
    public void The_build_is_native_with_a_tool_chain_and_self_contained_without()
    {
        var bare = new DeviceBuild { IsInstalled = name => name == "dotnet" };

        Assert.That(bare.Obstacles(), Is.Empty);
        Assert.That(bare.Command, Does.Contain("-p:PublishAot=false"));
        Assert.That(bare.Describe(16_000_000), Does.StartWith("16.0 MB: the self-contained").And.Contain("apt-get install gcc"));
        Assert.That((bare with { IsInstalled = _ => true }).ChosenKind, Is.EqualTo(BuildKind.Native));
    }

    [TestCase("board: Linux aarch64 64\n", "linux-arm64")]
    [TestCase("Welcome to the board: have fun\r\nboard: Linux x86_64 64\r\nGoodbye\n", "linux-x64")]
    public void The_board_says_which_build_it_needs(string answer, string runtime) =>
        Assert.That(BoardRuntime.From(answer), Is.EqualTo(runtime));

    [TestCase("board: Linux aarch64 32", "32-bit")]
    [TestCase("board: Linux armv7l 32", "32-bit")]
    [TestCase("board: Darwin arm64 64", "Darwin")]
    [TestCase("", "64-bit Linux")]
    public void A_board_with_no_build_is_refused(string answer, string cause) =>
        Assert.That(() => BoardRuntime.From(answer), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [Test]
    public void Only_plainly_named_recordings_are_taken_from_an_archive()
    {
        using var scratch = new ScratchFolder();
        using var archive = new MemoryStream();
        using (var tar = new TarWriter(archive, leaveOpen: true))
        {
            foreach (string name in new[] { "../up.glog", "sub/down.glog", "notes.txt", "flight.0001.glog" })
                tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(Elf) });
            tar.WriteEntry(new UstarTarEntry(TarEntryType.SymbolicLink, "link.glog") { LinkName = "notes.txt" });
        }

        archive.Position = 0;
        RecordingFetch.Unpack(archive, scratch.PathOf("out"));
        Assert.That(Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories),
            Is.EqualTo([Path.Combine(scratch.Root, "out", "flight.0001.glog")]));
    }

    internal static DeviceBuild BuildOf(ScratchFolder scratch, byte[] program)
    {
        File.WriteAllBytes(scratch.PathOf(DeviceBuild.ProgramName), program);
        File.WriteAllBytes(scratch.PathOf(DeviceBuild.LibraryName), Elf);
        return new() { Binary = scratch.Root };
    }
}
