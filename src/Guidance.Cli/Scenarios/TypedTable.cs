using System.Text.RegularExpressions;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Cli.Scenarios;

/// <summary>A [[command]] or [[fault]] table made of what a person typed in a form. No value can be more than a value.</summary>
internal sealed partial class TypedTable
{
    /// <param name="soonest">Its time, unless it has one or waits for a burn.</param>
    /// <exception cref="InputException">It has a word or a key that no form has.</exception>
    public TypedTable(
        OrderKind kind, IReadOnlyList<TableForm> forms, string word, IReadOnlyDictionary<string, string> keys, Duration soonest)
    {
        string name = Setting.WordFor(kind);
        TableForm form = forms.FirstOrDefault(each => each.Word == word) ?? throw new InputException(
            $"{UserText.Quoted(word)} is no {name} to give in flight; they are "
            + $"{string.Join(", ", forms.Select(each => each.Word))}");
        if (keys.Keys.Except(form.Keys.Select(key => key.Key)).FirstOrDefault() is { } unknown)
            throw new InputException($"{word} has no key {UserText.Quoted(unknown)}");

        (KeyForm Form, string Text)[] typed =
        [
            .. form.Keys.Select(key => (key, Text: keys.GetValueOrDefault(key.Key)?.Trim() ?? "")).Where(each => each.Text != ""),
        ];
        if (typed.FirstOrDefault(each => each.Text.Any(char.IsControl)).Form is { } broken)
            throw new InputException($"{broken.Key} has a line break or another control character");

        bool needsTime = form.Keys.Any(key => key.Key == "at") && !typed.Any(each => each.Form.Key is "at" or "burn");
        Summary = string.Join(", ", typed.Select(each => $"{each.Form.Key} {each.Text}").Prepend(word));
        Toml = string.Join('\n',
        [
            $"[[{name}]]",
            $"{(kind == OrderKind.Command ? "do" : "kind")} = {Quoted(word)}",
            .. needsTime ? [Invariant($"at = \"{soonest.Seconds} s\"")] : (string[])[],
            .. typed.Select(each => $"{each.Form.Key} = {Value(each.Form, each.Text)}"),
        ]);
    }

    public string Toml { get; }

    public string Summary { get; }

    /// <summary>A key whose example has commas is a list.</summary>
    private static string Value(KeyForm key, string text) =>
        key.Choices is ["true"] or null && Bare().IsMatch(text) ? text
        : key.Example?.Count(letter => letter == ',') > 1
            ? $"[{string.Join(", ", text.Trim('[', ']').Split(',').Select(Quoted))}]"
        : Quoted(text);

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.Trim().Trim('"').Select(letter => letter is '"' or '\\' ? $"\\{letter}" : $"{letter}"))}\"";

    [GeneratedRegex("^(true|false|0|[1-9][0-9]{0,8})$")]
    private static partial Regex Bare();
}
