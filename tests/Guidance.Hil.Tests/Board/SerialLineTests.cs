using Guidance.Cli.Deployment;
using Guidance.Device.Lines;
using Guidance.Hil.Lines;

namespace Guidance.Hil.Tests.Board;

[Platform("Linux", Reason = "Needs a pseudo-terminal.")]
internal sealed class SerialLineTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);
    private static readonly byte[] EveryByte = [.. Enumerable.Range(0, 256).Select(value => (byte)value)];

    [Test]
    public void Every_byte_value_passes_both_ways_unchanged([Values] bool portable)
    {
        using var far = new PseudoTerminal();
        using var line = SerialLine.Open(far.Path, SerialLine.DefaultBaud, portable);
        byte[] buffer = new byte[EveryByte.Length];

        Assert.That(line.Read(buffer, TimeSpan.FromMilliseconds(10)), Is.Zero);
        Echo(far, line, buffer);
        Assert.That(buffer, Is.EqualTo(EveryByte));
    }

    [Test]
    public void It_allocates_nothing_so_the_descriptor_is_still_within_reach()
    {
        using var far = new PseudoTerminal();
        using var line = SerialLine.Open(far.Path);
        byte[] buffer = new byte[EveryByte.Length];
        Echo(far, line, buffer);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Echo(far, line, buffer);
        line.Read(buffer, TimeSpan.FromMilliseconds(1));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void An_unplug_fails_both_reading_and_writing()
    {
        var far = new PseudoTerminal();
        using var line = SerialLine.Open(far.Path);
        far.Dispose();
        Assert.That(() => line.Read(new byte[1], Patience),
            Throws.TypeOf<LinkException>().With.Message.StartsWith($"Lost {far.Path}"));
        Assert.That(() => line.Write([1]), Throws.TypeOf<LinkException>());
    }

    [Test]
    public void A_far_end_that_does_not_read_times_the_write_out_and_the_port_still_closes()
    {
        using var far = new PseudoTerminal();
        using var line = SerialLine.Open(far.Path);
        line.WriteTimeout = TimeSpan.FromMilliseconds(50);
        Assert.That(() => line.Write(new byte[1 << 20]), Throws.TypeOf<LinkException>().With.Message.Contains("not reading"));
        Assert.That(Task.Run(line.Dispose).Wait(Patience));
    }

    [Test]
    public void A_port_has_one_holder_at_a_time_even_among_programs_run_as_root()
    {
        using var far = new PseudoTerminal();
        string[] otherProgram = ["flock", "--nonblock", far.Path, "true"];
        using (SerialLine.Open(far.Path))
        {
            Assert.That(() => SerialLine.Open(far.Path), Throws.TypeOf<LinkException>().With.Message.Contains("holds it"));
            Assert.That(Programs.Run(otherProgram, [], _ => { }, default), Is.Not.Zero);
        }

        Assert.That(() => SerialLine.Open(far.Path).Dispose(), Throws.Nothing);
    }

    [TestCase("missing", "no such port")]
    [TestCase("dangling", "no such port")]
    [TestCase("loop", "no such port")]
    [TestCase("file", "not a serial port")]
    [TestCase(".", "not a serial port")]
    public void A_port_that_does_not_open_is_explained(string name, string cause)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("file", "text");
        File.CreateSymbolicLink(scratch.PathOf("dangling"), "missing");
        File.CreateSymbolicLink(scratch.PathOf("loop"), "loop");
        Assert.That(() => SerialLine.Open(scratch.PathOf(name)), Throws.TypeOf<LinkException>().With.Message.Contains(cause));
    }

    /// <summary>Sends every byte out through the line, and back in to <paramref name="buffer"/>.</summary>
    private static void Echo(PseudoTerminal far, SerialLine line, Span<byte> buffer)
    {
        line.Write(EveryByte);
        for (int count = 0, length = 1; count < buffer.Length && length > 0; count += length)
            length = far.Write(buffer[..far.Read(buffer, Patience)], Patience);
        buffer.Clear();
        for (int count = 0, length = 1; count < buffer.Length && length > 0; count += length)
            length = line.Read(buffer[count..], Patience);
    }
}
