using System.CommandLine;
using Guidance.Cli.Deployment;
using Guidance.Cli.Shell;
using Guidance.Ground;

namespace Guidance.Cli.Boards;

/// <summary>How a command reaches a board, and becomes root there.</summary>
internal sealed class SshOptions
{
    private readonly Option<int?> port = new("--ssh-port") { HelpName = "N", Description = "As ssh -p." };
    private readonly Option<string?> identity = Options.Text("--identity", "FILE", "As ssh -i.");
    private readonly Option<string?> config = Options.Text("--ssh-config", "FILE", "As ssh -F.");
    private readonly Option<string[]> options =
        new("--ssh-option") { HelpName = "KEY=VALUE", Description = "As ssh -o; may be repeated." };
    private readonly Option<bool> passwordOnInput =
        new("--sudo-password-stdin") { Description = "Read the board's sudo password from the first line of standard input." };

    public Symbol[] All => [port, identity, config, options, passwordOnInput];

    public static Argument<string?> Destination(ArgumentArity arity) =>
        new("USER@HOST") { Description = "The board, as ssh knows it.", Arity = arity };

    public static bool HasTerminal(Invocation run) => !run.Json && !Console.IsInputRedirected && !Console.IsOutputRedirected;

    public SshTarget Target(Invocation run, string destination) => SshTarget.Parse(destination) with
    {
        Port = run.Get(port),
        IdentityFile = run.Get(identity),
        ConfigFile = run.Get(config),
        Options = run.Get(options) ?? [],
    };

    public string? SudoPassword(Invocation run) => !run.Get(passwordOnInput) ? null
        : Console.IsInputRedirected && Console.In.ReadLine() is { Length: > 0 } password ? password
        : throw new InputException("--sudo-password-stdin needs the password piped in. In a terminal, sudo asks by itself.");
}
