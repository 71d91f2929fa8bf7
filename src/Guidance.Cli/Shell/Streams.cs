namespace Guidance.Cli.Shell;

/// <summary>Where a command's words go.</summary>
/// <param name="OpenOutput">Standard output as bytes, for JSON, which is UTF-8 whatever the console's code page.</param>
internal sealed record Streams(Screen Output, Screen Error, Func<Stream> OpenOutput)
{
    public static Streams OfConsole() => new(
        new(Console.Out, !Console.IsOutputRedirected), new(Console.Error, !Console.IsErrorRedirected),
        Console.OpenStandardOutput);
}
