using System.Globalization;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Device.Lines;
using Guidance.Hil.Lines;

namespace Guidance.Hil.Tests.Lines;

public class ProgramLinkTests
{
    private static readonly byte[] HelloFrame =
        new FrameEncoder().Encode(new Hello(Core.Messages.Protocol.Version, default)).ToArray();

    [SetUp]
    public void NeedsLinux() => Bench.RequirePseudoTerminals();

    [Test]
    public void Every_byte_value_crosses_the_terminal_unchanged()
    {
        byte[] sent = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];
        using var link = new ProgramLink(Bench.Script("exec cat <$0 >$0"));
        link.Write(sent);

        byte[] received = new byte[sent.Length];
        for (int length = 0, tries = 0; length < received.Length && tries < 300; tries++)
            length += link.Read(received.AsSpan(length), TimeSpan.FromMilliseconds(100));
        Assert.That(received, Is.EqualTo(sent));
    }

    [Test]
    public void A_program_that_ends_is_reported_with_its_last_words() => Assert.That(
        () => Greet(Bench.Script("echo no such chip >&2; exit 7")),
        Throws.TypeOf<LinkException>().With.Message.Contains("exit code 7").And.Message.Contains("no such chip"));

    [Test]
    public void A_wrapper_that_ends_is_reported_though_its_child_holds_the_output() => Assert.That(
        () => Greet(Bench.Script("sleep 600 & exit 7")), Throws.TypeOf<LinkException>().With.Message.Contains("exit code 7"));

    [Test]
    public void A_missing_program_is_named() => Assert.That(
        () => Greet(DeviceCommand.Parse("./no-such-device {port}")),
        Throws.TypeOf<LinkException>().With.Message.Contains("no-such-device"));

    [Test]
    public void A_silent_program_is_given_up() => Assert.That(
        () => Greet(Bench.Script("sleep 600"), timeoutS: 0.3),
        Throws.TypeOf<LinkException>().With.Message.Contains("did not answer the hello"));

    [Test]
    public void The_children_of_a_wrapper_script_end_with_the_link()
    {
        string child;
        using (var link = new ProgramLink(Bench.Script("trap '' TERM; sleep 600 & echo $! >$0; wait")))
        {
            byte[] text = new byte[16];
            int length = 0;
            for (int tries = 0; length == 0 && tries < 300; tries++)
                length = link.Read(text, TimeSpan.FromMilliseconds(100));
            child = $"/proc/{int.Parse(text.AsSpan(0, length - 1), CultureInfo.InvariantCulture)}";
            Assert.That(IsRunning(child), Is.True);
        }

        Assert.That(() => IsRunning(child), Is.False.After(10_000, 20));
    }

    [Test]
    public void The_child_of_a_wrapper_script_has_its_last_words()
    {
        const string Child = """trap "sleep 0.5; echo \\\"allocated_bytes\\\": 7; exit" TERM; echo >$0; sleep 600 & wait""";
        using var link = new ProgramLink(Bench.Script($"sh -c '{Child}' $0 & wait"));
        Assert.That(() => link.Read(new byte[1], TimeSpan.FromMilliseconds(100)), Is.Positive.After(30_000, 1));

        Assert.That(link.Finish(), Is.EqualTo(7));
    }

    private static bool IsRunning(string processFolder)
    {
        try
        {
            return !File.ReadAllText($"{processFolder}/stat").Contains(") Z ", StringComparison.Ordinal);
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static void Greet(DeviceCommand command, double timeoutS = 30)
    {
        using var link = new ProgramLink(command) { Timeout = TimeSpan.FromSeconds(timeoutS) };
        new Lockstep(link).Exchange(HelloFrame);
    }
}
