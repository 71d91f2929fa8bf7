using CliWrap;
using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Tests.Languages;

/// <summary>driver.c or driver.py, on the protocol as `guidance dictionary` writes it.</summary>
internal sealed class Driver : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly string[] words;

    public Driver(string language)
    {
        string extension = language == "c" ? "c" : "py", source = folder.PathOf($"driver.{extension}");
        InProcess.Run("dictionary", folder.PathOf(language == "c" ? "guidance_protocol.h" : "guidance_protocol.py")).Expect(0);
        File.Copy(TestPaths.InRepository($"tests/Guidance.Cli.Tests/Languages/driver.{extension}"), source);
        folder.Write("show_fields.h", ShowFields());
        words = Toolchain.Build(source);
    }

    /// <returns>The lines that it prints.</returns>
    public string[] Run(string mode, params byte[] input) => (input | new Command(words[0]).WithArguments([.. words[1..], mode]))
        .Start().Task.Result.Expect(0).Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public void Dispose() => folder.Dispose();

    private static string ShowFields() => $$"""
        static void show_fields(const gd_message *message)
        {
            switch (message->kind) {
            {{string.Concat(MessageCatalogue.All.Select(type =>
                $"case {type.Kind:D}:\n{string.Concat(type.Fields.Select(field => Show(type, field)))}break;\n"))}}
            }
        }

        """;

    private static string Show(MessageType type, MessageField field)
    {
        string name = Transcript.NameOf(field), number = field.Group[name.Length..];
        string value = $"message->as.{FieldCollector.SnakeCase($"{type.Kind}")}.{name}{(number == "" ? "" : $"[{number}]")}";
        string dimension = $"gd_{FieldCollector.SnakeCase(field.Type?.Name ?? "")}";
        int? place = field.Axis?[0] - 'x';
        return (field.Form, place) switch
        {
            (FieldForm.Text, _) => $"printf(\"{name}=%s \", {value});\n",
            (FieldForm.Time, _) => $"SHOW_SCALAR(\"{name}\", gd_time, {value}, microseconds);\n",
            (FieldForm.Quantity, null) => $"SHOW_SCALAR(\"{name}\", {dimension}, {value}, bits);\n",
            (FieldForm.Quantity, _) => $"SHOW_AXIS(\"{name}\", {dimension}, {value}, {field.Axis}, {place});\n",
            _ => $"show_integer(\"{name}\", {value}{(place is null ? "" : $"[{place}]")});\n",
        };
    }
}
