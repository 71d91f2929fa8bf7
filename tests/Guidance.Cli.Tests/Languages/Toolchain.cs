using System.ComponentModel;
using CliWrap;

namespace Guidance.Cli.Tests.Languages;

/// <summary>This machine's C compiler and Python. A test that needs one that is missing is skipped.</summary>
internal static class Toolchain
{
    private static readonly Lazy<string> Gcc = new(() => OutputOf("gcc", "--version"));

    // The interpreter itself, since a version manager's wrapper can take longer to start than a test does to run.
    private static readonly Lazy<string> Python =
        new(() => OutputOf("python3", "-c", "import sys; assert sys.version_info >= (3, 10); print(sys.executable)"));

    public static void Require(string language)
    {
        if ((language == "c" ? Gcc : Python).Value is null)
            Assert.Ignore(language == "c" ? "Needs gcc." : "Needs python3, of version 3.10 or later.");
    }

    /// <summary>CI adds the sanitizers by GUIDANCE_CFLAGS, because they take seconds to compile.</summary>
    /// <returns>The command that runs a source file in either language.</returns>
    public static string[] Build(string source)
    {
        if (Path.GetExtension(source) == ".py")
            return [Python.Value, "-X", "utf8", source];
        string program = Path.ChangeExtension(source, null);
        string[] flags = Environment.GetEnvironmentVariable("GUIDANCE_CFLAGS")?.Split(' ') ?? [];
        new Command("gcc").WithArguments(["-std=c99", "-Wall", "-Werror", .. flags, "-o", program, source, "-lm"])
            .Start().Task.Result.Expect(0);
        return [program];
    }

    /// <summary>None if the program is missing, or fails.</summary>
    private static string OutputOf(string program, params string[] arguments)
    {
        try
        {
            return !OperatingSystem.IsWindows()
                && new Command(program).WithArguments(arguments).Start().Task.Result is { ExitCode: 0, Output: var said }
                ? said.Trim()
                : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
