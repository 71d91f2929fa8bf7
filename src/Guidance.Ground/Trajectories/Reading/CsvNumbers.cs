using System.Buffers;
using System.Text.RegularExpressions;
using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Numbers in any locale. One table has one decimal mark, and some cell in it must show which.</summary>
internal sealed partial class CsvNumbers(TextFile file)
{
    private static readonly SearchValues<char> GroupMarks = SearchValues.Create(", '\u00A0\u202F\u2019");

    private (string Cell, int Line)? withPoint;
    private (string Cell, int Line)? withComma;
    private bool commaIsCertain;

    public double Parse(string cell) => Numbers.TryParse(Plain(cell), out double number)
        ? number
        : throw new InputException(cell.Length == 0 ? "the cell is empty" : $"{UserText.Quoted(cell)} is not a number");

    /// <summary>Whether a cell says that there was nothing to log.</summary>
    public static bool IsMissing(string cell) => cell is not [.., >= '0' and <= '9'] && Missing().IsMatch(cell);

    /// <summary>Null where the value is missing. An error names the column.</summary>
    public double? Read(string cell, CsvColumn column)
    {
        try
        {
            return IsMissing(cell) ? null : Parse(cell);
        }
        catch (InputException e)
        {
            throw new InputException($"column {UserText.Quoted(column.Name)}: {e.Cause}");
        }
    }

    /// <summary>The cell with a decimal point and no grouping.</summary>
    public string Plain(string cell)
    {
        string text = cell;
        if (cell.AsSpan().ContainsAny(GroupMarks) && Grouped().Match(cell) is { Success: true } grouped)
            text = cell.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal);
        if (text.Contains(','))
        {
            withComma ??= (cell, file.LineNumber);
            commaIsCertain = commaIsCertain || !CouldBeThousands().IsMatch(cell);
        }
        else if (text.Contains('.'))
        {
            withPoint ??= (cell, file.LineNumber);
        }
        if (withPoint is { } point && withComma is { } comma)
            throw new InputException(
                $"{UserText.Quoted(comma.Cell)} on line {comma.Line} and {UserText.Quoted(point.Cell)} on line "
                + $"{point.Line} leave the decimal mark in doubt; use one mark and no thousands separators");
        return text.Replace(',', '.');
    }

    public void Finish()
    {
        if (withComma is { } comma && !commaIsCertain)
            throw new InputException(
                $"the comma in {UserText.Quoted(comma.Cell)} may mark decimals or thousands; use a decimal point",
                line: comma.Line);
    }

    /// <summary>Grouping that cannot be taken for decimals: by spaces, more than once, or before the other mark.</summary>
    [GeneratedRegex("""
        ^[-+\u2212]? [1-9][0-9]{0,2} (?!,[0-9]{3}$) (?<mark>[,.'\ \u00A0\u202F\u2019]) [0-9]{3} (\k<mark>[0-9]{3})*
        ((?!\k<mark>) [.,] [0-9]*)? $
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^([-+]?nan(\(ind\))?|null|none|<?na>?|#?n/a|-*)$", RegexOptions.IgnoreCase)]
    private static partial Regex Missing();

    [GeneratedRegex(@"^[-+\u2212]?[1-9][0-9]{0,2},[0-9]{3}$")]
    private static partial Regex CouldBeThousands();
}
