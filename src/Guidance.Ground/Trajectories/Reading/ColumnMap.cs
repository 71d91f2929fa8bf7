using System.Globalization;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The user's word on what columns hold: for a column's name or number, a name that is understood.</summary>
internal sealed class ColumnMap
{
    public const string Advice = "--column NAME=MEANING says what a column holds";

    private const string Ignore = "ignore";

    private readonly Dictionary<string, string> meanings = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="InputException">A meaning is not understood, or a column has two.</exception>
    public ColumnMap(IEnumerable<KeyValuePair<string, string>> given)
    {
        foreach (var (name, meaning) in given)
        {
            if (!IsIgnore(meaning) && !IsMeaning(ColumnNames.Parse(meaning, 0)))
                throw new InputException(
                    $"{UserText.Quoted(meaning)} is not a meaning for the column {UserText.Quoted(name)}; use a name such as "
                    + "time_utc, gps_week, tow_ms, ecef_x_m, vx_km_s, lat_deg, height_hae_m, fix, ax_m_s2, dvx_m_s or ignore");
            if (!meanings.TryAdd(name.Trim(), meaning))
                throw new InputException($"the column {UserText.Quoted(name)} is given two meanings");
        }
    }

    public static ColumnMap None { get; } = new([]);

    /// <summary>Whether any column is given by its number, as those of a table with no header must be.</summary>
    public bool HasNumbers => meanings.Keys.Any(name => name.All(char.IsAsciiDigit));

    /// <summary>Null if the user did not say.</summary>
    public string? MeaningOf(string name, int index) =>
        meanings.GetValueOrDefault(name) ?? meanings.GetValueOrDefault(NumberOf(index));

    public static bool IsIgnore(string? meaning) => Ignore.Equals(meaning?.Trim(), StringComparison.OrdinalIgnoreCase);

    public static string NumberOf(int index) => (index + 1).ToString(CultureInfo.InvariantCulture);

    public IEnumerable<string> NotAmong(string[] names) =>
        meanings.Keys.Except(names.Concat(names.Select((_, index) => NumberOf(index))), meanings.Comparer);

    private static bool IsMeaning(CsvColumn? column) =>
        column is not null && (column.IsTime ? column.IsPlainTime || column.IsElapsed : column.IsUnderstood);
}
