using System.Security.Cryptography;
using System.Text;
using Guidance.Device.Lines;

namespace Guidance.Cli.Deployment;

/// <summary>Runs commands on a board, some of them as root. None may hold anything that a user typed.</summary>
/// <param name="isInteractive">sudo may ask for its password on the user's terminal.</param>
/// <param name="sudoPassword">Goes to sudo's standard input, never onto a command line.</param>
internal sealed class BoardShell(SshTarget board, bool isInteractive, string? sudoPassword)
{
    private const int SshFailed = 255;

    /// <summary>The option that tells sudo where its password comes from: the input, the terminal, or nowhere.</summary>
    public string SudoOption => sudoPassword is not null ? "-S" : isInteractive ? "--" : "-n";

    private bool UsesTerminal => isInteractive && sudoPassword is null;

    private byte[] PasswordLine => sudoPassword is null ? [] : Encoding.UTF8.GetBytes($"{sudoPassword}\n");

    /// <summary>A path on the board that nobody can guess.</summary>
    public static string TemporaryPath(string purpose) =>
        $"/tmp/guidance-{purpose}-{RandomNumberGenerator.GetHexString(16, lowercase: true)}";

    /// <summary>For data in either direction, which a terminal would change.</summary>
    public string[] Piped(string command) => board.Command(command, withTerminal: false);

    public string[] WithSudo(string command) => board.Command(command, UsesTerminal);

    /// <summary>Returns the exit code.</summary>
    public int RunWithSudo(string command, Action<string> say, CancellationToken cancel) => UsesTerminal
        ? Programs.RunOnTerminal(WithSudo(command), cancel)
        : Programs.Run(WithSudo(command), PasswordLine, say, cancel);

    /// <param name="verb">What could not be done to the board.</param>
    public void Expect(int exitCode, string verb)
    {
        if (exitCode == 0)
            return;
        throw new LinkException($"Could not {verb} {board.Destination}. " + (exitCode == SshFailed
            ? "Check that the board is up and has ssh turned on, and that you can log in to it with ssh."
            : "The board's reason is above." + (SudoOption == "-n"
                ? " If sudo wants a password there, run this in a terminal, or pipe the password in with --sudo-password-stdin."
                : "")));
    }
}
