using System.Text;
using System.Text.Json;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The JSON that the Horizons API answers with by default, which holds the table as one string.</summary>
internal static class HorizonsAnswer
{
    private const int MostCharacters = 64 << 20;

    public static TextFile Unwrap(TextFile file)
    {
        var json = new StringBuilder();
        while (file.ReadPiece(breakBefore: '\\') is { } piece)
        {
            if (json.Append(piece).Append(file.LineWasEnded ? "\n" : "").Length > MostCharacters)
                throw new InputException($"JSON is read only up to {MostCharacters >> 20} MiB; ask Horizons for format=text");
        }
        try
        {
            using var answer = JsonDocument.Parse(json.ToString());
            return answer.RootElement.TryGetProperty("result", out JsonElement result) && result.ValueKind == JsonValueKind.String
                ? new TextFile(new MemoryStream(Encoding.UTF8.GetBytes(result.GetString()!)), file.Name)
                : throw new InputException(
                    "this is JSON, but not an answer of the Horizons API: it has no \"result\"", file.Name);
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            throw new InputException("the JSON is damaged or cut off", line: (int?)(e as JsonException)?.LineNumber + 1);
        }
    }
}
