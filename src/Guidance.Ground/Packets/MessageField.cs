using System.Text.Json;
using Guidance.Core.Link;
using Guidance.Core.Units;

namespace Guidance.Ground.Packets;

/// <summary>One field of a message, as its declaration gives it.</summary>
/// <param name="Group">Its name in snake case, less the axis when it is a component of a vector.</param>
/// <param name="Bytes">Its length on the wire.</param>
internal sealed record MessageField(string Group, FieldForm Form, int Bytes)
{
    public string? Axis { get; init; }

    public string Name => Axis is null ? Group : $"{Group}.{Axis}";

    /// <summary>The unit to show it in: empty for a pure number, and none for a word.</summary>
    public string? Unit { get; init; }

    /// <summary>
    /// Of a quantity: the size of its dimension's scaled unit in <see cref="Unit"/>. Its bits are 2^-48 of that.
    /// </summary>
    public decimal UnitsPerScaled { get; init; }

    /// <summary>The enumeration of a code, or the dimension of a quantity.</summary>
    public Type? Type { get; init; }

    /// <summary>Of a presence: the length of the optional value that follows it.</summary>
    public int OptionalBytes { get; init; }
}

/// <summary>What one message holds in a field.</summary>
/// <param name="Bits">The number on the wire. None for text, and in an optional value that is absent.</param>
internal readonly record struct FieldValue(long? Bits, string? Text = null);

/// <summary>Runs a message's declaration, and keeps what it says.</summary>
internal sealed class FieldCollector(bool withFields) : IFieldSink
{
    /// <summary>That of an optional value has the place of its presence among the fields.</summary>
    private readonly Stack<(string Pattern, string? Unit, bool Present, int? PresenceAt)> groups =
        new([(Wire.Flat, null, true, null)]);

    private (Type? Type, string? Unit) next;

    public List<MessageField> Fields { get; } = [];

    public List<FieldValue> Values { get; } = [];

    public static string SnakeCase(string name) => JsonNamingPolicy.SnakeCaseLower.ConvertName(name);

    public void Next(Type type, string? unit) => next = (type, unit);

    public void Number(string name, FieldForm form, int size, long value)
    {
        Values.Add(new(groups.Peek().Present ? value : null));
        if (withFields)
            Fields.Add(Describe(name, form, size));
        next = default;
    }

    public void Text(string name, Label value)
    {
        Values.Add(new(null, value.ToString()));
        if (withFields)
            Fields.Add(new(Within(name), FieldForm.Text, Label.Size));
    }

    public void Enter(string group, string? unit)
    {
        var outer = groups.Peek();
        string pattern =
            !withFields ? "" : Within(group.Contains('*', StringComparison.Ordinal) ? group : $"{SnakeCase(group)}_*");
        groups.Push((pattern, unit ?? outer.Unit, outer.Present, null));
    }

    public void EnterOptional(string name, bool present)
    {
        // A group with no name of its own goes by its type.
        (string subject, next) = (withFields ? name.Replace("*", next.Type?.Name, StringComparison.Ordinal) : "", default);
        Number($"Has{subject}", FieldForm.Presence, 1, present ? 1 : 0);
        var outer = groups.Peek();
        groups.Push(outer with { Present = outer.Present && present, PresenceAt = withFields ? Fields.Count - 1 : null });
    }

    public void Leave()
    {
        if (groups.Pop().PresenceAt is { } at)
            Fields[at] = Fields[at] with { OptionalBytes = Fields.Skip(at + 1).Sum(field => field.Bytes) };
    }

    private string Within(string name) => groups.Peek().Pattern.Replace(
        "*", name.Contains('*', StringComparison.Ordinal) ? name : SnakeCase(name), StringComparison.Ordinal);

    private MessageField Describe(string name, FieldForm form, int size)
    {
        bool isAxis = name is "X" or "Y" or "Z";
        var field = new MessageField(isAxis ? Within("").TrimEnd('_') : Within(name), form, size)
        {
            Axis = isAxis ? name.ToLowerInvariant() : null,
            Type = next.Type,
            Unit = form switch { FieldForm.Time => "s", FieldForm.Signed or FieldForm.Unsigned => "", _ => null },
        };
        if (form != FieldForm.Quantity)
            return field;

        (double siPerUnit, string symbol) = ScaledUnit.Of(next.Type!);
        string unit = next.Unit ?? groups.Peek().Unit ?? symbol;
        int siPerShown = unit == symbol ? 1
            : unit == $"k{symbol}" ? 1000
            : throw new InvalidOperationException($"{field.Name} can be shown in {symbol} or k{symbol}, and not in {unit}");
        return field with { Unit = unit, UnitsPerScaled = (decimal)siPerUnit / siPerShown };
    }
}
