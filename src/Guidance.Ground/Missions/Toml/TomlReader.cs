using System.Text;
using Tomlyn;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace Guidance.Ground.Missions.Toml;

/// <summary>Turns Tomlyn's syntax tree into sections. Its object model would be shorter, but forgets the lines.</summary>
internal sealed class TomlReader(string text, string? file)
{
    public Section Read()
    {
        DocumentSyntax document = Parse();
        var root = new Section("", file, 1);
        Fill(root, document.KeyValues);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string[] path = PathOf(table.Name!);
            int line = LineOf(table.Name!);
            Section section = table is TableArraySyntax
                ? Append(Descend(root, path[..^1], line), path[^1], line)
                : Descend(root, path, line);
            Fill(section, table.Items);
        }

        return root;
    }

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] PathOf(KeySyntax key) =>
    [
        .. key.DotKeys.Select(item => item.Key).Prepend(key.Key)
            .Select(part => (part is BareKeySyntax bare ? bare.Key!.Text : ((StringValueSyntax)part!).Value) ?? ""),
    ];

    /// <summary>
    /// Tomlyn 2.11 takes the [step.vehicle] of two steps for one table. A key that really is repeated is caught on filling.
    /// </summary>
    private static bool IsRepeatInArray(string diagnostic) =>
        diagnostic.Split('`') is ["The key ", var key, var rest, ..] && key.Contains(".[", StringComparison.Ordinal)
        && rest.StartsWith(" is already defined", StringComparison.Ordinal);

    private DocumentSyntax Parse()
    {
        try
        {
            DocumentSyntax document = SyntaxParser.Parse(text, file, validate: true);
            DiagnosticMessage? error = document.Diagnostics
                .FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error && !IsRepeatInArray(message.Message));
            return error is null ? document : throw NotToml(error.Message, error.Span.Start.Line + 1);
        }
        catch (TomlException fault)
        {
            throw NotToml(fault.Diagnostics.FirstOrDefault()?.Message ?? fault.Message, fault.Line);
        }
    }

    private InputException NotToml(string reason, int? line)
    {
        string source = text.Split('\n').ElementAtOrDefault((line ?? 0) - 1)?.Split('#')[0].Trim() ?? "";
        bool isUnquotedValue = source.Contains('=', StringComparison.Ordinal) && !source.AsSpan().ContainsAny("\"'");
        bool hasBackslash = source.Contains('\\', StringComparison.Ordinal);
        string advice = source.AsSpan().ContainsAny("“”‘’") ? "; use straight quotes (\")"
            : hasBackslash ? "; write a path with / or in single quotes"
            : source.Contains('\u00A0', StringComparison.Ordinal) ? "; replace the no-break space with a plain one"
            : isUnquotedValue ? "; text and quantities go in quotes, like \"60 nmi\""
            : "";
        // In Shift-JIS and GBK, a letter's two bytes can read as a curly quote, or any other sign, and a backslash.
        if (hasBackslash && !Ascii.IsValid(source))
            advice += ", and save the file as UTF-8";
        return new($"this is not valid TOML: {Setting.Shorten(reason.TrimEnd('.'), 200)}{advice}", file, line);
    }

    private void Fill(Section section, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string[] path = PathOf(pair.Key!);
            Section owner = Descend(section, path[..^1], LineOf(pair.Key!));
            Setting setting = SettingOf(owner.NameOf(path[^1]), pair.Value!, LineOf(pair.Key!));
            if (!owner.Settings.TryAdd(path[^1], setting))
                throw setting.Fault("is given twice");
        }
    }

    private Section Descend(Section section, string[] path, int line)
    {
        if (path.Length > 4)
            throw new InputException("no key is nested this deep", file, line);
        foreach (string key in path)
        {
            section.Settings.TryAdd(key, NewTable(section.NameOf(key), line));

            // [step.goal] belongs to the last [[step]].
            object value = section[key]!.Value;
            section = (value is List<Setting> and [.., var last] ? last.Value : value) as Section
                ?? throw new InputException($"{section.NameOf(key)} is not a table", file, line);
        }

        return section;
    }

    private Section Append(Section owner, string key, int line)
    {
        owner.Settings.TryAdd(key, new(owner.NameOf(key), new List<Setting>(), file, line));
        var list = owner[key]!.Value as List<Setting>
            ?? throw new InputException($"{owner.NameOf(key)} is not a list", file, line);
        list.Add(NewTable(owner.NameOf(key), line));
        return (Section)list[^1].Value;
    }

    private Setting NewTable(string name, int line) => new(name, new Section(name, file, line), file, line);

    private Setting SettingOf(string name, ValueSyntax value, int line)
    {
        if (value is InlineTableSyntax inline)
        {
            Setting table = NewTable(name, line);
            Fill((Section)table.Value, inline.Items.Select(item => item.KeyValue!));
            return table;
        }

        object content = value switch
        {
            StringValueSyntax quoted => quoted.Value ?? "",
            BooleanValueSyntax flag => flag.Value,
            ArraySyntax array => array.Items.Select(item => SettingOf(name, item.Value!, LineOf(item.Value!))).ToList(),
            _ => new Bare(text.Substring(value.Span.Offset, value.Span.Length), value is not DateTimeValueSyntax),
        };
        return new(name, content, file, line);
    }
}
