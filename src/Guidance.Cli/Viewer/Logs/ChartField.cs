using Guidance.Analysis.Outputs;
using Guidance.Core.Link;
using Guidance.Ground.Packets;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>A field that can be charted: any number or code that a message of a flight declares.</summary>
/// <param name="Place">Among its message's fields.</param>
internal sealed record ChartField(MessageType Message, int Place)
{
    public static IReadOnlyList<ChartField> All { get; } =
    [
        .. from type in MessageCatalogue.All
           where Array.Exists(Layout.All, layout => layout.Message == type.Type)
           from entry in type.Fields.Index()
           where entry.Item.Form is not (FieldForm.Text or FieldForm.Presence)
           select new ChartField(type, entry.Index),
    ];

    public string Name => $"{Message.Name}.{Message.Fields[Place].Name}";

    public object Describe() => new
    {
        Name,
        Message.Fields[Place].Unit,
        Codes = CodesOf(Message.Fields[Place]),
        IsSteady = Message.Name is "status" or "plan",
        Source = Message.Fields.ElementAtOrDefault(FieldTable.SourceOf(Message)) is { } source
            ? new { source.Name, Codes = CodesOf(source) }
            : null,
    };

    private static string? CodesOf(MessageField field) => field.Form == FieldForm.Code ? field.Type?.Name : null;
}
