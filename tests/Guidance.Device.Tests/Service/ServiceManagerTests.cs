using System.Net.Sockets;
using System.Text;
using Guidance.Device.Service;

namespace Guidance.Device.Tests.Service;

[Platform("Linux", Reason = "systemd's socket is a Linux one.")]
internal sealed class ServiceManagerTests
{
    [Test]
    public void It_says_ready_then_pings_well_inside_the_timeout_then_says_stopping([Values] bool isAbstract)
    {
        using var scratch = new ScratchFolder();
        string address = (isAbstract ? "@" : "") + scratch.PathOf("notify");
        using var systemd = new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified);
        systemd.Bind(new UnixDomainSocketEndPoint(address.Replace('@', '\0')));
        var clock = new ManualClock();
        var variables = new Dictionary<string, string> { ["NOTIFY_SOCKET"] = address, ["WATCHDOG_USEC"] = "9000000" };

        long allocated;
        using (var manager = new ServiceManager(variables.GetValueOrDefault, clock, message => Assert.Fail(message)))
        {
            manager.Ready();
            manager.Alive();
            allocated = -GC.GetAllocatedBytesForCurrentThread();
            for (; clock.Now.TotalSeconds < 10; clock.Now += TimeSpan.FromSeconds(0.5))
                manager.Alive();
            allocated += GC.GetAllocatedBytesForCurrentThread();
        }

        var heard = new List<string>();
        for (byte[] buffer = new byte[100]; systemd.Available > 0;)
            heard.Add(Encoding.ASCII.GetString(buffer, 0, systemd.Receive(buffer)));
        Assert.That(heard, Is.EqualTo(new[] { "READY=1", "WATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1", "STOPPING=1" }));
        Assert.That(allocated, Is.Zero);
    }

    [Test]
    public void A_socket_that_is_not_there_is_logged_and_stops_nothing()
    {
        using var scratch = new ScratchFolder();
        var log = new List<string>();
        using var manager = new ServiceManager(
            name => name == "NOTIFY_SOCKET" ? scratch.PathOf("gone") : null, new ManualClock(), log.Add);
        manager.Ready();
        Assert.That(log.Single(), Does.Contain("Cannot reach"));
    }
}
