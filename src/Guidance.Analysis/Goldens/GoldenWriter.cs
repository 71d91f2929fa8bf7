using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Analysis.Goldens;

/// <summary>Writes the text form of docs/replay.md.</summary>
internal static class GoldenWriter
{
    public const string Signature = "guidance golden";

    /// <summary>Version 2 adds the rows of protocol 2, and version 3 the lines of a true flight.</summary>
    public const int Version = 3;

    private const int MarksPerLine = 25;

    public static GoldenResult Save(Golden golden, OutputFile file, string path)
    {
        Write(golden, file.Writer);
        file.Commit();
        return new(GoldenVerdict.Updated, $"wrote {path} ({(new FileInfo(path).Length + 999) / 1000} kB)");
    }

    public static void Write(Golden golden, TextWriter text)
    {
        text.WriteLine(Invariant($"{Signature} {(golden.Flight is null ? 2 : Version)}"));
        text.WriteLine($"scalar {Wording.Name(golden.Scalar)}");
        text.WriteLine(Invariant($"cycles {golden.CycleCount}"));
        text.WriteLine(Invariant($"digest {golden.Digest:x16}"));
        foreach (Tolerance tolerance in golden.Tolerances)
            text.WriteLine($"tolerance {tolerance}");
        if (golden.Flight is { } flight)
            WriteFlight(flight, text);

        text.WriteLine("\n# The outcome in short. The rows below are what is checked.");
        foreach (OutcomeFigure figure in Outcome.Of(golden.KeptRows))
            text.WriteLine($"#   {figure.Name,-40} {figure.Shown}");

        text.WriteLine("\n# A row is a cycle's number and a message. Marks stand for cycles whose values are in the recording.");
        foreach (Layout layout in Layout.Outputs)
            text.WriteLine($"#   {layout.Name} {string.Join(' ', layout.Fields.GroupBy(field => field.Group).Select(Legend))}");
        WriteCycles(golden.Cycles, text);
    }

    private static void WriteFlight(GoldenFlight flight, TextWriter text)
    {
        text.WriteLine(Invariant($"seed {flight.Seed}\nerror_scale {flight.ErrorScale}"));
        text.WriteLine(Invariant($"mission {flight.Mission:x16}\ntrajectory {flight.Truth:x16}"));
        text.WriteLine("\n# The true flight. A delta-v is along the velocity, along the orbit's pole, and outwards.");
        foreach ((string name, string? unit, string[] cells) in flight.Figures)
            text.WriteLine($"truth {name + (unit is null ? "" : $"[{unit}]"),-48} {string.Join(' ', cells)}");
    }

    private static string Legend(IGrouping<string, Field> group) =>
        group.Key + (group.Count() > 1 ? ".xyz" : "") + (group.First().Unit is { Length: > 0 } unit ? $"[{unit}]" : "");

    private static void WriteCycles(IReadOnlyList<GoldenCycle> cycles, TextWriter text)
    {
        var marks = new List<string>();
        foreach ((int index, GoldenCycle cycle) in cycles.Index())
        {
            // Lines break at fixed cycles, so that a change in one does not reflow the next.
            if (cycle.Mark is null || index % MarksPerLine == 0)
                WriteMarks(index);
            if (cycle.Mark is { } mark)
                marks.Add(mark);
            foreach (Row row in cycle.Rows ?? [])
                text.WriteLine(Invariant($"{index + 1} {row}"));
        }

        WriteMarks(cycles.Count);

        void WriteMarks(int end)
        {
            if (marks.Count > 0)
                text.WriteLine(Invariant($"{end - marks.Count + 1} marks {string.Join(' ', marks)}"));
            marks.Clear();
        }
    }
}
