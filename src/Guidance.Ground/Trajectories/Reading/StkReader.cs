using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>An STK ephemeris (.e), from the line after its version stamp.</summary>
internal sealed class StkReader(TextFile file, TrajectoryBuilder builder)
{
    private const string End = "END Ephemeris";

    private readonly StkHeader header = new();

    public string Read()
    {
        List<string> boundaryTimes = [];
        string[] words = NextWords();
        for (; words.Length > 1 || !words[0].StartsWith("Ephemeris", StringComparison.OrdinalIgnoreCase); words = NextWords())
        {
            if (Is(words, "BEGIN SegmentBoundaryTimes"))
                boundaryTimes.AddRange(LinesUntil("END SegmentBoundaryTimes").Take(TrajectoryFile.MaxStates));
            else
                header.Set(words[0].ToUpperInvariant(), string.Join(' ', words[1..]).Trim('"'));
        }
        int numbers = header.BeginData(words[0], builder);
        ReadStates(words[0], numbers, [.. boundaryTimes.Select(header.Time)]);
        return "STK ephemeris";
    }

    private static bool Is(string[] words, string phrase) =>
        words.Length == 2 && string.Join(' ', words).Equals(phrase, StringComparison.OrdinalIgnoreCase);

    /// <summary>Some writers close the states with an END of their own, or open another block without one.</summary>
    private static bool EndsStates(string word) =>
        word.ToUpperInvariant() is "END" or "BEGIN" || word.StartsWith("Covariance", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string> LinesUntil(string end)
    {
        for (string[] words = NextWords(); !Is(words, end); words = NextWords())
            yield return string.Join(' ', words);
    }

    private void ReadStates(string layout, int numbers, HashSet<Epoch> boundaries)
    {
        (int count, Epoch? previous) = (0, null);
        string[] words = NextWords();
        for (; !EndsStates(words[0]); words = NextWords())
        {
            // The count is the most that STK reads.
            if (++count > header.Points)
                continue;
            int first = words.Length - numbers;
            if (first < 1 || (first > 1 && !header.TimesAreDates))
                throw file.Malformed($"a state is a time and {numbers} numbers, but this line has {words.Length - 1}");
            Epoch epoch = header.Time(string.Join(' ', words[..first]));
            if (previous is { } last && last != epoch && boundaries.Contains(last))
                builder.SplitAtLastState();
            builder.Add(
                epoch, Numbers.Vector(words.AsSpan(first)) * header.UnitKm,
                numbers > 3 ? Numbers.Vector(words.AsSpan(first + 3)) * header.UnitKm : null);
            previous = epoch;
        }
        if (count != header.Points && header.Points is { } promised)
            builder.Warn($"NumberOfEphemerisPoints is {promised} but there are {count}; {Math.Min(count, promised)} were read");
        while (!Is(words, End) && !Is(words, $"END {layout}"))
            words = NextWords();
    }

    private string[] NextWords()
    {
        while (file.ReadLine() is { } line)
        {
            if (Numbers.Words(line) is [[not '#', ..], ..] words)
                return words;
        }
        throw new InputException("the file is cut off before END Ephemeris");
    }
}
