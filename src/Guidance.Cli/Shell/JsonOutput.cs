using System.Text.Json;
using System.Text.Json.Serialization;
using Guidance.Ground;
using Guidance.Ground.Time;

namespace Guidance.Cli.Shell;

/// <summary>
/// Prints an anonymous object, a record or a JsonNode. Names and enums become snake_case, an Epoch ISO 8601 UTC, a Vector3d
/// an array of three, and a number that is not finite null.
/// </summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Options = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
            new WriteOnly<double>(WriteNumber),
            new WriteOnly<Vector3d>(WriteVector),
            new WriteOnly<Epoch>((json, epoch) => json.WriteStringValue(epoch.ToString())),
        },
    };

    /// <summary>It goes out as it is made, so a long list need not be held.</summary>
    public static void Print(object value, Streams streams)
    {
        using Stream output = streams.OpenOutput();
        JsonSerializer.Serialize(output, value, Options);
        output.WriteByte((byte)'\n');
    }

    private static void WriteNumber(Utf8JsonWriter json, double number)
    {
        if (double.IsFinite(number))
            json.WriteNumberValue(number);
        else
            json.WriteNullValue();
    }

    private static void WriteVector(Utf8JsonWriter json, Vector3d vector) =>
        JsonSerializer.Serialize<double[]>(json, [vector.X, vector.Y, vector.Z], Options);

    private sealed class WriteOnly<T>(Action<Utf8JsonWriter, T> write) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new NotSupportedException();

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => write(writer, value);
    }
}
