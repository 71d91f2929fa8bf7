using System.Globalization;
using Guidance.Cli.Deployment;
using Guidance.Device.Lines;

namespace Guidance.Hil.Tests.Deployment;

[Platform("Linux")]
public class ProgramsTests
{
    [Test]
    public void Words_and_bytes_pass_unchanged()
    {
        string[] words = ["$HOME", "a b", "", "\"'\\", "*;", "end\\"];
        using var output = new MemoryStream();

        Assert.That(Programs.Capture(["printf", @"%s\0", .. words], output, Assert.Fail, default), Is.Zero);
        Assert.That(output.ToArray(), Is.EqualTo(words.SelectMany(word => $"{word}\0").Select(letter => (byte)letter)));
    }

    [Test]
    public void A_program_that_leaves_its_input_unread_still_gives_its_lines_and_its_code()
    {
        List<string> said = [];

        Assert.That(Programs.Run(["sh", "-c", "echo out; echo error >&2; exit 3"], new byte[1 << 22], said.Add, default),
            Is.EqualTo(3));
        Assert.That(said, Is.EquivalentTo(["out", "error"]));
    }

    [Test]
    public void Cancelling_kills_its_children_too()
    {
        using var cancel = new CancellationTokenSource();
        int child = 0;
        void Say(string line)
        {
            child = int.Parse(line, CultureInfo.InvariantCulture);
            cancel.Cancel();
        }

        Assert.That(() => Programs.Run(["sh", "-c", "sleep 600 & echo $!; wait"], [], Say, cancel.Token),
            Throws.InstanceOf<OperationCanceledException>());
        Assert.That(() => new FileInfo($"/proc/{child}/exe").LinkTarget, Is.Null.After(30_000, 50));
    }

    [Test]
    public void A_missing_program_is_named_with_the_reason()
    {
        string[] words = ["/no/such/program"];
        const string Said = "Cannot start /no/such/program: No such file or directory.";

        Assert.That(() => Programs.Run(words, [], Assert.Fail, default),
            Throws.TypeOf<LinkException>().With.Message.EqualTo(Said));
        Assert.That(() => Programs.RunOnTerminal(words, default), Throws.TypeOf<LinkException>().With.Message.EqualTo(Said));
    }
}
