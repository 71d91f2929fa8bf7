using System.Globalization;
using System.Text.RegularExpressions;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <summary>A board, and how ssh reaches it.</summary>
internal sealed partial record SshTarget
{
    private SshTarget(string destination) => Destination = destination;

    public string Destination { get; }

    public int? Port { get; init; }

    public string? IdentityFile { get; init; }

    public string? ConfigFile { get; init; }

    /// <summary>Each as after <c>ssh -o</c>.</summary>
    public IReadOnlyList<string> Options { get; init; } = [];

    /// <summary>Strict, because ssh hands user and host to a shell if its configuration has a ProxyCommand.</summary>
    public static SshTarget Parse(string text) => Shape().Match(text) is { Success: true } match
        ? new(match.Groups["user"].Value + match.Groups["host"].Value)
        : throw new InputException(
            $"{UserText.Quoted(text)} is not USER@HOST, as in pi@raspberrypi.local. For another ssh port use --ssh-port.");

    /// <summary>The words of an ssh command line.</summary>
    /// <param name="remoteCommand">The board's shell reads this, so it must hold nothing that a user typed.</param>
    internal string[] Command(string remoteCommand, bool withTerminal)
    {
        if (Port is < 1 or > ushort.MaxValue)
            throw new InputException($"--ssh-port takes a number from 1 to 65535, not {Port}.");
        return
        [
            "ssh", withTerminal ? "-t" : "-T",
            .. Flag("-F", Existing(ConfigFile)), .. Flag("-i", Existing(IdentityFile)),
            .. Flag("-p", Port?.ToString(CultureInfo.InvariantCulture)),

            // The first value given wins, so the user's come first.
            .. Options.Append("ConnectTimeout=15").Append("ServerAliveInterval=15").SelectMany(option => Flag("-o", option)),
            "--", Destination, remoteCommand,
        ];
    }

    private static string[] Flag(string name, string? value) => value is null ? [] : [name, value];

    private static string? Existing(string? path) =>
        path is null || File.Exists(path) ? path : throw new InputException("there is no such file", path);

    [GeneratedRegex("""
        \A (?<user> [A-Za-z0-9_] [A-Za-z0-9_.-]{0,63} @ )?
        (?: (?<host> [A-Za-z0-9_] [A-Za-z0-9_.-]{0,252} )
          | \[? (?<host> [0-9A-Fa-f]{0,4} (?: : [0-9A-Fa-f.]{0,15} ){2,7} (?: % [A-Za-z0-9]{1,15} )? ) \]? ) \z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Shape();
}
