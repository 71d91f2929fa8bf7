using Guidance.Core.Units;

namespace Guidance.Ground.Missions.Toml;

/// <summary>A table of a mission file. The top of the file has no name; a table that the file leaves out has no line.</summary>
internal sealed class Section(string name, string? file, int? line)
{
    private readonly OrderedDictionary<string, Section> leftOut = [];
    private readonly OrderedDictionary<string, Assumption> assumed = [];

    public OrderedDictionary<string, Setting> Settings { get; } = [];

    /// <summary>The defaults that have been read from it, and from the tables within it.</summary>
    public IEnumerable<Assumption> Assumed => assumed.Values.Concat(
        Settings.Values.SelectMany(setting => setting.Value as IReadOnlyList<Setting> ?? [setting]).Select(each => each.Value)
            .OfType<Section>().Concat(leftOut.Values).SelectMany(table => table.Assumed));

    public bool IsPresent => line is not null;

    private string Place => name.Length == 0 ? "at the top of the file" : $"in [{name}]";

    public Setting? this[string key] => Settings.GetValueOrDefault(key);

    public string NameOf(string key) => name.Length == 0 ? key : $"{name}.{key}";

    /// <summary>Checked before any value is read, so that a misspelt key is not reported as a missing one.</summary>
    public Section Allowing(params string[] keys)
    {
        foreach ((string key, Setting setting) in Settings.Where(pair => !keys.Contains(pair.Key)))
        {
            string advice = Spelling.Closest(key, keys) is { } meant
                ? $"did you mean '{meant}'?"
                : $"the keys there are {string.Join(", ", keys)}";
            throw new InputException($"unknown key '{Setting.Shorten(key)}' {Place}; {advice}", file, setting.Line);
        }

        return this;
    }

    public Section Table(string key, params string[] keys) =>
        this[key]?.AsSection(keys) ?? leftOut.GetValueOrDefault(key) ?? (leftOut[key] = new(NameOf(key), file, null));

    /// <summary>Notes the value that is taken for a key which the file leaves out.</summary>
    public T Assume<T>(string key, string text, T value)
    {
        assumed[key] = new(NameOf(key), text) { Si = value as double? };
        return value;
    }

    public Setting? Find(string table, string key) => (this[table]?.Value as Section)?[key];

    /// <param name="path">Such as "launch.orbit.inclination".</param>
    public Setting? At(string path) =>
        path.Split('.', 2) is [var table, var rest] ? (this[table]?.Value as Section)?.At(rest) : this[path];

    /// <summary>A copy in which the key at a path has a text for its value, or with none is taken out.</summary>
    public Section With(string path, string? text)
    {
        var copy = new Section(name, file, line);
        foreach ((string each, Setting setting) in Settings)
            copy.Settings[each] = setting;

        string[] parts = path.Split('.', 2);
        object? value = parts is [var table, var rest]
            ? (this[table]?.Value as Section ?? new(NameOf(table), file, line)).With(rest, text)
            : text;
        if (value is null)
            copy.Settings.Remove(parts[0]);
        else
            copy.Settings[parts[0]] = new(NameOf(parts[0]), value, file, line);
        return copy;
    }

    public Setting Required(string key) =>
        this[key] ?? throw Fault(IsPresent ? $"'{key}' is missing {Place}" : $"the table [{name}] is missing");

    /// <summary>In SI units. The key is required when it has no default.</summary>
    public double Si(string key, Bounds bounds, string? fallback = null) =>
        fallback is not null && this[key] is null ? Assume(key, fallback, bounds.Si(fallback)) : bounds.Read(Required(key));

    public double Si(string key, Bounds bounds, double fallback) =>
        Given(key, bounds) ?? Assume(key, bounds.Text(fallback), fallback);

    /// <summary>In SI units; null if the key is left out.</summary>
    public double? Given(string key, Bounds bounds) => this[key] is { } setting ? bounds.Read(setting) : null;

    public Quantity<TDimension> Quantity<TDimension>(string key, Bounds bounds, string? fallback = null)
        where TDimension : struct, IDimension => Core.Units.Quantity<TDimension>.FromSi(Si(key, bounds, fallback));

    public Duration Duration(string key, Bounds bounds, string? fallback = null) =>
        Core.Units.Duration.FromSeconds(Si(key, bounds, fallback));

    /// <summary>Refuses a file that gives both keys.</summary>
    public void Exclusive(string first, string second)
    {
        if (this[first] is not null && this[second] is { } other)
            throw other.Fault($"cannot be given together with {first}");
    }

    public InputException Fault(string problem) => new(problem, file, line);
}
