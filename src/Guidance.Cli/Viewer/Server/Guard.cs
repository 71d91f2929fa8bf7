using System.Net;
using System.Security.Cryptography;
using System.Text;
using static System.FormattableString;

namespace Guidance.Cli.Viewer.Server;

/// <summary>
/// Keeps out other sites and other users. Any page in the browser can reach loopback, by its address or by a name that has been
/// pointed at it, and any program on the machine can.
/// </summary>
internal sealed class Guard(int port)
{
    public const string TokenHeader = "X-Guidance-Token";

    private readonly string[] hosts =
        [.. ((string[])["127.0.0.1", "localhost"]).Select(name => port == 80 ? name : Invariant($"{name}:{port}"))];

    public string Token { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Why a request is refused; none if it is not.</summary>
    /// <param name="needsToken">The page's own files hold nothing of the flight, and need none.</param>
    public string? Objection(HttpListenerRequest request, bool needsToken)
    {
        string? host = request.Headers["Host"], origin = request.Headers["Origin"];
        return !hosts.Contains(host, StringComparer.OrdinalIgnoreCase) ? "this server answers only to its loopback address"
            : origin is not null && !origin.Equals($"http://{host}", StringComparison.OrdinalIgnoreCase)
                ? "this server answers only its own page"
            : needsToken && !IsToken(request.Headers[TokenHeader] ?? request.QueryString["token"] ?? "")
                ? "the token is missing or wrong: open the whole address that guidance printed"
            : null;
    }

    private bool IsToken(string given) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(Token));
}
