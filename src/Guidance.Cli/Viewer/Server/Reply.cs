using System.Net;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Guidance.Cli.Viewer.Server;

internal sealed record Reply(string ContentType, byte[] Body, HttpStatusCode Status = HttpStatusCode.OK)
{
    private static readonly JsonSerializerOptions Options =
        new(JsonSerializerDefaults.Web) { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    public static Reply Json(object? value) => new("application/json", JsonSerializer.SerializeToUtf8Bytes(value, Options));

    public static Reply Error(HttpStatusCode status, string cause) => Json(new { Error = cause }) with { Status = status };

    /// <summary>For a Float64Array. The page is on this machine, so it has this byte order.</summary>
    public static Reply Doubles(double[] values) =>
        new("application/octet-stream", MemoryMarshal.AsBytes(values.AsSpan()).ToArray());

    /// <summary>One of the files of the page, which are in this assembly.</summary>
    public static Reply File(string name)
    {
        using Stream? file = typeof(Reply).Assembly.GetManifestResourceStream($"page/{name}");
        if (file is null)
            return Error(HttpStatusCode.NotFound, "there is no such file");

        byte[] body = new byte[file.Length];
        file.ReadExactly(body);
        return new(Path.GetExtension(name) switch
        {
            ".html" => "text/html; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        }, body);
    }
}
