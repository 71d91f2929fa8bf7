using System.Text;
using Guidance.Ground;
using Guidance.Ground.Text;

namespace Guidance.Cli.Deployment;

/// <summary>Asks a board which build it can run.</summary>
internal static class BoardRuntime
{
    // 32-bit Raspberry Pi OS runs a 64-bit kernel on a Pi 4 or 5, so the kernel's word is not enough.
    public const string Question = "echo board: $(uname -s) $(uname -m) $(getconf LONG_BIT)";

    public static string Ask(BoardShell board, Action<string> say, CancellationToken cancel)
    {
        using var answer = new MemoryStream();
        board.Expect(Programs.Capture(board.Piped(Question), answer, say, cancel), "reach");
        return From(Encoding.UTF8.GetString(answer.ToArray()));
    }

    /// <param name="answer">A login script may have printed lines of its own.</param>
    public static string From(string answer) => answer.Split("board:")[^1].Split('\n')[0].Trim() switch
    {
        "Linux aarch64 64" => DeviceBuild.DefaultRuntime,
        "Linux x86_64 64" => DeviceBuild.OtherRuntime,
        "Linux aarch64 32" or "Linux armv7l 32" or "Linux armv8l 32" => throw new InputException(
            "The board runs a 32-bit system, for which there is no build. Write 64-bit Raspberry Pi OS to its card: "
            + "a Zero 2 W, 3, 4 or 5 can run it."),
        var other => throw new InputException(
            $"The board says that it is {UserText.Quoted(other)}. There are builds for 64-bit Linux on arm64 and x64."),
    };
}
