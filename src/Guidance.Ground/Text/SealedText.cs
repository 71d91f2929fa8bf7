using System.IO.Hashing;
using System.Text;

namespace Guidance.Ground.Text;

/// <summary>A generated TOML file. Its first line is a hash of the rest, which tells whether it has been edited.</summary>
internal static class SealedText
{
    private const int MostBytes = 1 << 20;

    public static FileKind Unedited { get; } = new("this has been edited, so it will not be overwritten", file =>
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        return file.Length <= MostBytes && reader.ReadLine() is { } seal && seal == SealOf(reader.ReadToEnd());
    });

    public static string Of(string text) => $"{SealOf(text)}\n{text}";

    private static string SealOf(string text) =>
        $"# Generated ({XxHash64.HashToUInt64(Encoding.UTF8.GetBytes(text.ReplaceLineEndings("\n"))):x16}). "
        + "Once you edit it, it is never overwritten.";
}
