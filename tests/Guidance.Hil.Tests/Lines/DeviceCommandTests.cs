using Guidance.Ground;
using Guidance.Hil.Lines;

namespace Guidance.Hil.Tests.Lines;

public class DeviceCommandTests
{
    [TestCase("dev --port {port}", "dev", "--port", "P")]
    [TestCase("  dev\t--port={port} ", "dev", "--port=P")]
    [TestCase("'/my tools/dev' \"{port}\" ''", "/my tools/dev", "P", "")]
    [TestCase(@"my\ dev {port} 'a\b' ""c\""d\e""", "my dev", "P", @"a\b", @"c""d\e")]
    [TestCase("dev {port}; $(id) `id` $HOME *", "dev", "P;", "$(id)", "`id`", "$HOME", "*")]
    public void Words_are_split_and_never_expanded(string text, params string[] words) =>
        Assert.That(DeviceCommand.Parse(text).On("P"), Is.EqualTo(words));

    [TestCase("", "{port}")]
    [TestCase("guidance-device", "{port}")]
    [TestCase("{port}", "a program")]
    [TestCase("dev '{port}", "never closed")]
    public void A_command_that_cannot_work_is_bad_input(string text, string hint) =>
        Assert.That(() => DeviceCommand.Parse(text), Throws.TypeOf<InputException>().With.Message.Contains(hint));
}
