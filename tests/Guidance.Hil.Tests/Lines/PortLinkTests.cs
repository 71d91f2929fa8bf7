using Guidance.Device.Flying;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Hil.Tests.Lines;

/// <summary>The host's port is a link to a pseudo-terminal, at whose other end a thread plays the board.</summary>
[Platform("Linux", Reason = "Needs a pseudo-terminal."), FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class PortLinkTests : IDisposable
{
    private const int UnplugAtCycle = 200;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ScratchFolder scratch = new();
    private readonly List<string> warnings = [], boardLog = [];
    private PseudoTerminal cable;
    private volatile bool isOver;

    private string Port => scratch.PathOf("ttyUSB0");

    public void Dispose()
    {
        cable?.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void A_replugged_adapter_is_reopened_and_the_flight_has_the_desktops_digest()
    {
        WiredFlight flight = Fly(Patience, comesBack: true);

        Assert.That((flight.Failure, flight.Result.Digest), Is.EqualTo(((Exception)null, Bench.DesktopFlight.Digest)));
        Assert.That(warnings, Has.Count.EqualTo(2).And.One.StartsWith("Lost").And.One.EndsWith("is back."));
    }

    [Test]
    public void One_that_stays_out_ends_the_flight_at_the_timeout_and_is_named()
    {
        WiredFlight flight = Fly(TimeSpan.FromSeconds(2), comesBack: false);

        Assert.That(flight.Failure.Message, Does.Contain("did not answer").And.Contain("no such port"));
        Assert.That((flight.Result.Outcome, flight.Result.Cycles), Is.EqualTo((FlightOutcome.Abandoned, UnplugAtCycle - 1)));
    }

    [Test]
    public void On_a_line_that_echoes_both_ends_ignore_themselves_and_say_so_once()
    {
        WiredFlight flight = Fly(Patience, echoes: true);

        Assert.That(flight.Alarms, Is.Empty);
        Assert.That(flight.Result.Digest, Is.EqualTo(Bench.DesktopFlight.Digest));
        Assert.That(warnings.Concat(boardLog).ToList(), Has.Count.EqualTo(2).And.All.Contains("echoes"));
    }

    private WiredFlight Fly(TimeSpan timeout, bool? comesBack = null, bool echoes = false)
    {
        Plug();
        using DeviceLink link = new LineChoice(Port) { Timeout = timeout, Warn = warnings.Add }.Open();
        Task board = Task.Factory.StartNew(() => Serve(comesBack, echoes), TaskCreationOptions.LongRunning);
        try
        {
            return WiredFlight.Fly(new(Bench.ToPerilune), link);
        }
        finally
        {
            isOver = true;
            board.Wait();
        }
    }

    private void Plug() => File.CreateSymbolicLink(Port, (cable = new()).Path);

    private void Serve(bool? comesBack, bool echoes)
    {
        using var avionics = new Avionics(new() { Log = boardLog.Add });
        byte[] buffer = new byte[4096];
        while (!isOver)
        {
            byte[] heard = buffer[..cable.Read(buffer, TimeSpan.FromMilliseconds(20))];
            var reply = new List<byte>();
            avionics.Receive(heard, bytes => reply.AddRange(bytes));
            if (avionics.Cycles == UnplugAtCycle && comesBack is { } isReplugged)
            {
                File.Delete(Port);
                cable.Dispose();
                if (!isReplugged)
                    return;
                Thread.Sleep(300);
                Plug();
                comesBack = null;
                continue;
            }

            for (byte[] unsent = [.. echoes ? heard : [], .. reply]; unsent.Length > 0;)
                unsent = unsent[cable.Write(unsent, Patience)..];
            if (echoes)
                avionics.Receive([.. reply], _ => Assert.Fail("The board answered itself."));
        }
    }
}
