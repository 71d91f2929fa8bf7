using Guidance.Analysis.Protocol1;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Packets;

namespace Guidance.Analysis.Outputs;

/// <summary>
/// The named fields of one kind of message, as its declaration gives them. An absent value needs no column of its own.
/// </summary>
internal sealed class Layout(MessageType type)
{
    /// <summary>Everything that the computer sends, its status first.</summary>
    public static Layout[] Outputs { get; } =
    [
        .. MessageCatalogue.All.Where(type => type.IsFromComputer)
            .OrderBy(type => type.Kind == MessageKind.Acknowledgement).Select(type => new Layout(type)),
    ];

    /// <summary>What it receives in flight, after the row that gathers a whole cycle's input.</summary>
    public static Layout[] Inputs { get; } =
    [
        new(new MessageType<SensorFrame>()),
        .. MessageCatalogue.All.Where(type => !type.IsFromComputer && !IsOfLoad(type.Kind)).Select(type => new Layout(type)),
    ];

    public static Layout[] All { get; } = [.. Outputs, .. Inputs];

    private static Dictionary<Type, Layout> ByMessage { get; } = All.ToDictionary(layout => layout.Message);

    public string Name => type.Name;

    public Type Message => type.Type;

    public Field[] Fields { get; } =
        [.. type.Fields.Where(HasColumn).Select(each => new Field(each.Group, each.Unit) { Axis = each.Axis })];

    private bool IsFromComputer => type.IsFromComputer;

    /// <summary>None for the hello and the load.</summary>
    public static Layout? Of(object message) => ByMessage.GetValueOrDefault(message.GetType());

    public static bool IsOutput(object message) => Of(message) is { IsFromComputer: true };

    public string[] CellsOf(object message) =>
    [
        .. from pair in type.Fields.Zip(type.ValuesOf(message))
           where HasColumn(pair.First)
           select Field.Cell(pair.First, pair.Second),
    ];

    private static bool HasColumn(MessageField field) => field.Form != FieldForm.Presence;

    private static bool IsOfLoad(MessageKind kind) =>
        Protocol.IsAnswered(kind) && kind != MessageKind.CycleFrame && !Protocol.IsCommand(kind);
}

/// <summary>A message as text: one cell for each field of its layout.</summary>
internal sealed record Row(Layout Layout, string[] Cells)
{
    public string this[string name] => Cells[Array.FindIndex(Layout.Fields, field => field.Name == name)];

    /// <summary>Zero when the value is absent.</summary>
    public double Number(string name) => (double?)Field.Number(this[name]) ?? 0;

    public Vector3d Vector(string group) => new(Number($"{group}.x"), Number($"{group}.y"), Number($"{group}.z"));

    public static Row? Of(object message) => Layout.Of(message) is { } layout ? new(layout, layout.CellsOf(message)) : null;

    public override string ToString() => $"{Layout.Name} {string.Join(' ', Cells)}";
}
