using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Guidance.Cli.Deployment;

namespace Guidance.Hil.Tests.Deployment;

/// <summary>An sshd of the test's own on 127.0.0.1, whose sessions find a <c>systemctl</c> that only takes notes.</summary>
internal sealed class LoopbackBoard : IDisposable
{
    private const string Sshd = "/usr/sbin/sshd";

    // As root, sshd wants /run/sshd. It gets one in a mount namespace of its own, so that the machine is not changed.
    private static readonly string[] PrivateRun =
        ["unshare", "--mount", "sh", "-c", "mount -t tmpfs none /run && mkdir /run/sshd && exec \"$@\"", "sh"];

    private readonly ScratchFolder folder = new();
    private readonly Process server;

    public LoopbackBoard()
    {
        int port = FreePort();
        string[] command = [.. NeedsPrivateRun ? PrivateRun : [], Sshd, "-D", "-e", "-f", Configure(port)];
        server = Process.Start(new ProcessStartInfo(command[0], command[1..]) { RedirectStandardError = true });
        Assert.That(server.StandardError.ReadLine(), Does.Contain("Server listening"));
        _ = server.StandardError.ReadToEndAsync();

        folder.Write("known_hosts", $"[127.0.0.1]:{port} {File.ReadAllText(folder.PathOf("host.pub"))}");
        Target = SshTarget.Parse($"{Environment.UserName}@127.0.0.1") with
        {
            Port = port,
            IdentityFile = folder.PathOf("user"),
            ConfigFile = folder.Write("ssh_config", "BatchMode yes\nIdentitiesOnly yes\nIdentityAgent none\nUpdateHostKeys no\n"),
            Options = [$"UserKnownHostsFile={folder.PathOf("known_hosts")}"],
        };
    }

    public SshTarget Target { get; }

    public string[] SystemctlCalls => File.ReadAllLines(folder.PathOf("calls"));

    private static bool NeedsPrivateRun => Environment.IsPrivilegedProcess && !Directory.Exists("/run/sshd");

    public static void SkipUnlessAvailable()
    {
        if (!File.Exists(Sshd) || !Programs.IsInstalled("ssh-keygen"))
            Assert.Ignore("Needs the OpenSSH server and client.");
        if (NeedsPrivateRun && !(Programs.IsInstalled("unshare") && Run([.. PrivateRun, "true"]) == 0))
            Assert.Ignore("As root, sshd needs /run/sshd or the right to make a mount namespace.");
    }

    public void Reset(bool serviceStarts = true)
    {
        folder.Write("calls", "");
        File.Delete(folder.PathOf("id"));
        File.Delete(folder.PathOf("getconf"));
        Script("sudo", "echo 'sudo was called' >&2; false");
        Script("systemctl",
            $"echo \"$*\" >>'{folder.PathOf("calls")}'; [ $1 != restart ] || {(serviceStarts ? "true" : "false")}");
    }

    /// <summary>Sessions are an ordinary user's, whose sudo wants this password.</summary>
    public void RequirePassword(string password)
    {
        Script("id", "echo ${AS_ROOT:-1000}");
        Script("sudo", $$"""
            case $1 in
                -S) IFS= read -r typed ;;
                --) IFS= read -r typed </dev/tty ;;
                *) echo 'sudo: a password is required' >&2; exit 1 ;;
            esac
            [ "$typed" = "$(cat '{{folder.Write("password", password)}}')" ] || { echo 'Sorry, try again.' >&2; exit 1; }
            shift
            AS_ROOT=0 exec "$@"
            """);
    }

    public void Become32Bit() => Script("getconf", "echo 32");

    public void Dispose()
    {
        server.Kill(entireProcessTree: true);
        server.Dispose();
        folder.Dispose();
    }

    private static int Run(string[] words) => Programs.Run(words, [], _ => { }, default);

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private string Configure(int port)
    {
        foreach (string key in new[] { "host", "user" })
            Assert.That(Run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", folder.PathOf(key)]), Is.Zero);
        Reset();
        return folder.Write("sshd_config", $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {folder.PathOf("host")}
            AuthorizedKeysFile {folder.PathOf("user.pub")}
            AuthenticationMethods publickey
            PidFile none
            StrictModes no
            PermitUserRC no
            SetEnv HOME={folder.Root}
            ForceCommand {Script("session", $"PATH='{folder.Root}':$PATH exec sh -c \"$SSH_ORIGINAL_COMMAND\"")}

            """);
    }

    private string Script(string name, string text)
    {
        string path = folder.Write(name, $"#!/bin/sh\n{text}\n");
        Assert.That(Run(["chmod", "+x", path]), Is.Zero);
        return path;
    }
}
