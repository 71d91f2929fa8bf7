namespace Guidance.Ground.Missions.Toml;

internal static class Spelling
{
    /// <summary>The word that was most likely meant, if any is near.</summary>
    public static string? Closest(string typed, IEnumerable<string> words)
    {
        typed = Setting.Shorten(typed).ToLowerInvariant();
        return words.Where(word => typed.Length > 3 && word.Contains(typed, StringComparison.Ordinal)).MinBy(word => word.Length)
            ?? words.Where(word => Edits(typed, word) <= Math.Max(2, word.Length / 4)).MinBy(word => Edits(typed, word));
    }

    /// <summary>Levenshtein's distance.</summary>
    private static int Edits(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= to.Length; j++)
            {
                int replacing = diagonal + (letter == to[j - 1] ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.Min(replacing, Math.Min(row[j], row[j - 1]) + 1);
            }
        }

        return row[^1];
    }
}
