using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Guidance.Cli.Shell;

namespace Guidance.Cli.Tests.Shell;

public class ShellTests
{
    private static IEnumerable<string> CommandNames => AllCommands.Create().Select(command => command.Name);

    [TestCaseSource(nameof(CommandNames))]
    public void Every_command_has_examples_that_parse_and_a_line_in_the_reference(string name)
    {
        RootCommand root = ToolShell.Root(AllCommands.Create());
        string[] examples = ((ToolCommand)root.Subcommands.Single(command => command.Name == name)).Example.Split('\n');

        foreach (string example in examples)
        {
            string[] words = [.. Regex.Matches(example, "'[^']*'|\\S+").Select(word => word.Value.Trim('\''))];
            Assert.That(words[..2], Is.EqualTo(new[] { "guidance", name }));
            Assert.That(root.Parse(words[1..]).Errors, Is.Empty, example);
        }
        Assert.That(Tool.Run(name, "--help").Expect(0).Output, Does.Contain("Example:").And.Contain(examples[0]));
        Assert.That(File.ReadAllText(TestPaths.InRepository("docs/commands.md")), Does.Contain($"`guidance {name}"));
    }

    [TestCase("fyl", "'fyl' is not a command")]
    [TestCase("sample a --bogus", "'--bogus' is not an option")]
    [TestCase("sample --bogus", "'--bogus' is not an option")]
    [TestCase("propagate a", "--to")]
    [TestCase("propagate a --to tomorrow", "--to: 'tomorrow' is not a time")]
    [TestCase("propagate a --to +1h --scalar float", "neither double nor fixed")]
    [TestCase("sample @a", "@a: no such file")]
    public void A_bad_command_line_is_a_message_and_exit_2(string line, string message)
    {
        ToolResult result = Tool.Run(line.Split(' ')).Expect(2);

        Assert.That(result.Error, Does.StartWith("error: ").And.Contain(message).And.Not.Contain("Exception"));
        Assert.That(result.Output, Is.Empty);
    }

    [TestCase("--json sample missing"), TestCase("sample --json missing")]
    public void Under_json_an_error_is_one_object_too(string line) =>
        Assert.That(Tool.Run(line.Split(' ')).Expect(2).Json.GetProperty("file").GetString(), Is.EqualTo("missing"));

    [Test]
    public void Text_from_users_is_never_markup_or_a_control_code()
    {
        using var text = new StringWriter();
        var screen = new Screen(text, isTerminal: false);

        screen.Line("[red]a\u001b[2J", Tone.Bad);
        screen.Table(["[b"], [["[/]\u0007" + new string('x', 200)]]);

        Assert.That(text.ToString(), Does.Contain(@"[red]a\u001b[2J").And.Contain(@"[/]\u0007" + new string('x', 200)));
        Assert.That(text.ToString().Where(c => c is not ('\r' or '\n')), Has.None.Matches<char>(char.IsControl));
    }

    [Test]
    public void A_closed_pipe_is_no_error()
    {
        using Process tool = Process.Start(new ProcessStartInfo(Tool.Dotnet, Tool.Command("--help").Arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        });
        tool.StandardOutput.Close();

        Assert.That(tool.StandardError.ReadToEnd(), Is.Empty);
        tool.WaitForExit();
        Assert.That(tool.ExitCode, Is.Zero);
    }

    [Test, Platform("Linux,MacOsX")]
    public void A_signal_ends_the_work_with_130_and_leaves_no_file()
    {
        using var folder = new ScratchFolder();
        string input = folder.Write("in.csv", "epoch,x_km,y_km,z_km,vx,vy,vz\n2026-04-02,42000,0,0,0,3,0\n");
        var tool = Tool.Command(
            "propagate", input, "--to", "+2000d", "--method", "rk4", "--step", "1s", "--out", folder.PathOf("out.opm")).Start();
        SpinWait.SpinUntil(() => tool.Task.Wait(50) || Directory.GetFiles(folder.Root).Length > 1);

        // A shell makes its background jobs ignore SIGINT, so the test uses the other signal that the tool treats alike.
        Process.Start("sh", ["-c", $"kill -TERM {tool.ProcessId}"]).WaitForExit();

        tool.Task.Result.Expect(130);
        Assert.That(Directory.GetFiles(folder.Root), Is.EqualTo(new[] { input }));
    }

    [Test]
    public void The_library_page_shows_the_sample_that_is_built() => Assert.That(
        File.ReadAllText(TestPaths.InRepository("docs/library.md")),
        Does.Contain(File.ReadAllText(TestPaths.InRepository("samples/Fault/Program.cs"))));
}
