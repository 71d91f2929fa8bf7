using System.Net;
using System.Net.Sockets;
using Guidance.Cli.Viewer.Subjects;
using Guidance.Ground;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Server;

/// <summary>
/// Serves the page and its data on loopback. It is the runtime's own listener, so the tool needs no web framework to start.
/// </summary>
internal sealed class PageServer : IDisposable
{
    private const int MostBodyBytes = 16 * 1024, Tries = 5;
    private const string ApiPrefix = "/api/";

    /// <summary>
    /// No script but the page's own can run, and nothing can be sent elsewhere. plotly.js styles what it draws.
    /// </summary>
    private const string Policy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    private readonly HttpListener listener;
    private readonly Guard guard;

    /// <summary>Takes the port at once, so that a busy one costs no flight and no wait.</summary>
    /// <param name="port">With 0, any that is free.</param>
    /// <exception cref="InputException">The port cannot be had.</exception>
    public PageServer(int port = 0)
    {
        (listener, Port) = Listen(port);
        guard = new(Port);
    }

    public int Port { get; }

    /// <summary>With the token, which every question and order must carry.</summary>
    public string Address => Invariant($"http://127.0.0.1:{Port}/?token={guard.Token}");

    /// <summary>Answers on other threads until it is disposed.</summary>
    public void Serve(Subject subject)
    {
        var api = new Api(subject);
        _ = Task.Run(async () =>
        {
            while (await Accept() is { } context)
                _ = Task.Run(() => Answer(context, api));
        });
    }

    public void Dispose() => listener.Close();

    private static (HttpListener Listener, int Port) Listen(int wanted)
    {
        for (int attempt = 1; ; attempt++)
        {
            int port = wanted == 0 ? FreePort() : wanted;
            var listener = new HttpListener { Prefixes = { Invariant($"http://127.0.0.1:{port}/") } };
            try
            {
                listener.Start();
                AddLocalhost(listener, port);
                return (listener, port);
            }
            catch (Exception fault) when (fault is HttpListenerException or SocketException)
            {
                listener.Close();
                if (wanted != 0 || attempt == Tries)
                {
                    throw new InputException(Invariant(
                        $"cannot listen on port {port}: {fault.Message.TrimEnd('.')}. Give --listen another, or leave it out."));
                }
            }
        }
    }

    /// <summary>The name by which a port that ssh forwards is usually opened.</summary>
    private static void AddLocalhost(HttpListener listener, int port)
    {
        try
        {
            if (Array.TrueForAll(Dns.GetHostAddresses("localhost"), IPAddress.IsLoopback))
                listener.Prefixes.Add(Invariant($"http://localhost:{port}/"));
        }
        catch (Exception fault) when (fault is HttpListenerException or SocketException)
        {
            // The printed address needs no name.
        }
    }

    /// <summary>The listener cannot choose a port itself.</summary>
    private static int FreePort()
    {
        using var probe = new TcpListener(IPAddress.Loopback, 0);
        probe.Start();
        return ((IPEndPoint)probe.LocalEndpoint).Port;
    }

    private async Task<HttpListenerContext?> Accept()
    {
        try
        {
            return await listener.GetContextAsync();
        }
        catch (Exception fault) when (fault is HttpListenerException or ObjectDisposedException or InvalidOperationException)
        {
            return null;
        }
    }

    private async Task Answer(HttpListenerContext context, Api api)
    {
        Reply reply;
        try
        {
            reply = await Route(context.Request, api);
        }
        catch (Exception fault)
        {
            reply = fault is InputException or IOException or UnauthorizedAccessException
                ? Reply.Error(HttpStatusCode.BadRequest, fault.Message)
                : Reply.Error(HttpStatusCode.InternalServerError, $"internal fault: {fault.Message}");
        }

        try
        {
            HttpListenerResponse response = context.Response;
            (response.StatusCode, response.ContentType) = ((int)reply.Status, reply.ContentType);
            response.ContentLength64 = reply.Body.Length;
            response.Headers["Content-Security-Policy"] = Policy;
            response.Headers["X-Content-Type-Options"] = "nosniff";
            response.Headers["Referrer-Policy"] = "no-referrer";
            response.Headers["Cache-Control"] = "no-store";
            await response.OutputStream.WriteAsync(reply.Body);

            // Dispose would drop the connection unannounced, under a client's next request.
            response.Close();
        }
        catch (Exception fault) when (fault is HttpListenerException or IOException or InvalidOperationException)
        {
            // The browser has gone, or the server has.
            context.Response.Abort();
        }
    }

    private async Task<Reply> Route(HttpListenerRequest request, Api api)
    {
        string path = request.Url!.AbsolutePath;
        bool isApi = path.StartsWith(ApiPrefix, StringComparison.Ordinal);
        if (guard.Objection(request, needsToken: isApi || request.HttpMethod != "GET") is { } objection)
            return Reply.Error(HttpStatusCode.Forbidden, objection);

        switch (request.HttpMethod)
        {
            case "GET":
                return isApi ? await api.Get(path[ApiPrefix.Length..], request.QueryString)
                    : Reply.File(path == "/" ? "index.html" : path[1..]);
            case "POST" when isApi:
                byte[] body = new byte[MostBodyBytes + 1];
                int length = await request.InputStream.ReadAtLeastAsync(body, body.Length, throwOnEndOfStream: false);
                return length <= MostBodyBytes
                    ? await api.Post(path[ApiPrefix.Length..], body.AsMemory(0, length))
                    : Reply.Error(HttpStatusCode.RequestEntityTooLarge, Invariant($"an order has at most {MostBodyBytes} bytes"));
            default:
                return Reply.Error(HttpStatusCode.MethodNotAllowed, "only GET and POST are served");
        }
    }
}
