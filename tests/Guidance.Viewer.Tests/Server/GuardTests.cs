using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using Guidance.Cli.Tests;
using Guidance.Cli.Viewer.Subjects;

namespace Guidance.Viewer.Tests.Server;

internal sealed class GuardTests : IDisposable
{
    private Served served;

    [OneTimeSetUp]
    public void Serve() => served = new(Subject.Open(Flown.Recording));

    public void Dispose() => served?.Dispose();

    [Test]
    public void It_listens_on_loopback_only() => Assert.That(
        IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(end => end.Port == served.Port)
            .Select(end => IPAddress.IsLoopback(end.Address)),
        Is.Not.Empty.And.All.True);

    // Each request goes to the test's own port, whatever its headers say.
    [TestCase("Host", "elsewhere.invalid:{0}")]
    [TestCase("Host", "127.0.0.1.elsewhere.invalid:{0}")]
    [TestCase("Origin", "http://elsewhere.invalid")]
    [TestCase("Origin", "http://127.0.0.1:{0}.elsewhere.invalid")]
    [TestCase("Origin", "http://127.0.0.1:1")]
    [TestCase("Origin", "null")]
    public async Task A_foreign_host_or_origin_is_refused_even_with_the_token(string header, string value)
    {
        foreach (string path in (string[])["/", $"/api/about?token={served.Token}"])
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, path);
            request.Headers.TryAddWithoutValidation(header, value.Replace("{0}", $"{served.Port}", StringComparison.Ordinal));
            using HttpResponseMessage reply = await served.Client.SendAsync(request);

            // The listener itself turns a foreign name away, as not found.
            Assert.That(reply.StatusCode, Is.AnyOf(HttpStatusCode.Forbidden, HttpStatusCode.NotFound, HttpStatusCode.BadRequest));
            Assert.That(await reply.Content.ReadAsStringAsync(), Does.Not.Contain("apollo8").And.Not.Contain("main.js"));
        }
    }

    [Test]
    public async Task Nothing_of_the_flight_is_given_or_taken_without_the_token(
        [Values("GET", "POST")] string method, [Values("", "?token=", "?token=0123456789abcdef0123456789abcdef")] string query)
    {
        using var request = new HttpRequestMessage(new(method), $"/api/{(method == "GET" ? "news" : "command")}{query}");
        using HttpResponseMessage reply = await served.Client.SendAsync(request);

        Assert.That(reply.StatusCode, Is.EqualTo(HttpStatusCode.Forbidden));
        Assert.That(await reply.Content.ReadAsStringAsync(), Does.Contain("token"));
    }

    [TestCase("/", HttpStatusCode.OK)]
    [TestCase("/plotly.min.js", HttpStatusCode.OK)]
    [TestCase("/..%2fcore.xml", HttpStatusCode.NotFound)]
    [TestCase("/api/nothing", HttpStatusCode.NotFound)]
    [TestCase("/api/cycles?from=many", HttpStatusCode.BadRequest)]
    [TestCase("/api/cycles?from=1e99", HttpStatusCode.OK)]
    [TestCase("/api/cycles?flight=1", HttpStatusCode.BadRequest)]
    [TestCase("/api/field?name=status.nothing", HttpStatusCode.BadRequest)]
    public async Task Every_answer_forbids_other_scripts(string path, HttpStatusCode status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, path) { Headers = { { "X-Guidance-Token", served.Token } } };
        using HttpResponseMessage reply = await served.Client.SendAsync(request);

        Assert.That(reply.StatusCode, Is.EqualTo(status));
        Assert.That(reply.Headers.GetValues("Content-Security-Policy").Single(), Does.StartWith("default-src 'self';"));
    }

    [Test]
    public async Task A_recording_takes_no_orders_and_a_long_one_is_not_read()
    {
        Assert.That(
            await served.Order("pace", new { Paused = true }),
            Is.EqualTo((HttpStatusCode.BadRequest, "a recording takes no orders")));
        Assert.That(
            (await served.Order("command", new string('x', 17_000))).Status, Is.EqualTo(HttpStatusCode.RequestEntityTooLarge));
    }

    [Test]
    public async Task A_connection_that_is_kept_alive_takes_the_next_request()
    {
        using var client = new TcpClient();
        await client.ConnectAsync(IPAddress.Loopback, served.Port);
        using var replies = new StreamReader(client.GetStream());
        for (int count = 0; count < 3; count++)
        {
            await client.GetStream().WriteAsync(
                Encoding.ASCII.GetBytes($"GET /icon.svg HTTP/1.1\r\nHost: 127.0.0.1:{served.Port}\r\n\r\n"));
            Assert.That(await replies.ReadLineAsync(), Is.EqualTo("HTTP/1.1 200 OK"));
            while (await replies.ReadLineAsync() is { } line && !line.EndsWith("</svg>", StringComparison.Ordinal))
                continue;
        }
    }

    [Test]
    public void A_port_in_use_is_named()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        int port = ((IPEndPoint)holder.LocalEndpoint).Port;

        ToolResult result = Tool.Run("view", Flown.Recording, "--no-open", "--listen", $"{port}").Expect(2);

        Assert.That(result.Error, Does.StartWith($"error: cannot listen on port {port}: ").And.Contain("--listen"));
    }
}
