using System.Net;
using System.Net.Http.Json;
using System.Runtime.InteropServices;
using System.Text.Json;
using Guidance.Cli.Viewer.Server;
using Guidance.Cli.Viewer.Subjects;

namespace Guidance.Viewer.Tests;

/// <summary>A server on a free loopback port, and a client that has its token.</summary>
internal sealed class Served : IDisposable
{
    private readonly PageServer server = new();

    public Served(Subject subject)
    {
        server.Serve(subject);
        Client = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(server.Address) };
    }

    public HttpClient Client { get; }

    public string Address => server.Address;

    public int Port => server.Port;

    public string Token => Address.Split('=')[1];

    public async Task<JsonElement> Ask(string name, string query = "") =>
        await Client.GetFromJsonAsync<JsonElement>($"api/{name}?token={Token}&{query}");

    public async Task<JsonElement[]> Story(string list) =>
        [.. (await Ask("news")).GetProperty("story").GetProperty(list).EnumerateArray()];

    public async Task<double[][]> Rows(string name, int width, string query = "")
    {
        byte[] bytes = await Client.GetByteArrayAsync($"api/{name}?token={Token}&{query}");
        return [.. MemoryMarshal.Cast<byte, double>(bytes).ToArray().Chunk(width)];
    }

    /// <summary>Each cycle's values by the names of their columns.</summary>
    public async Task<Func<string, double>[]> Cycles()
    {
        List<string> columns = [.. (await Ask("about")).GetProperty("columns").EnumerateArray().Select(name => name.GetString())];
        return [.. (await Rows("cycles", columns.Count))
            .Select(row => (Func<string, double>)(name => row[columns.IndexOf(name)]))];
    }

    public async Task<(HttpStatusCode Status, string Text)> Order(string name, object body)
    {
        using HttpResponseMessage reply = await Client.PostAsJsonAsync($"api/{name}?token={Token}", body);
        return (reply.StatusCode, string.Join(' ', JsonElement.Parse(await reply.Content.ReadAsStringAsync())
            .EnumerateObject().Select(property => $"{property.Value}")));
    }

    public void Dispose()
    {
        Client.Dispose();
        server.Dispose();
    }
}

internal static class JsonExtensions
{
    public static double Number(this JsonElement element, string name) => element.GetProperty(name).GetDouble();

    public static string Text(this JsonElement element, string name) => element.GetProperty(name).GetString();
}
