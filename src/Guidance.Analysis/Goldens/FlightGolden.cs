using Guidance.Analysis.Comparisons;
using Guidance.Analysis.Outputs;
using Guidance.Analysis.Spools;
using Guidance.Ground;
using Guidance.Ground.Text;
using TelemetrySim.Flights;

namespace Guidance.Analysis.Goldens;

/// <summary>How a golden is to be used.</summary>
internal sealed record GoldenUse
{
    /// <summary>Write it, in place of checking against it.</summary>
    public bool Update { get; init; }

    /// <summary>Write every value of every cycle.</summary>
    public bool EveryCycle { get; init; }

    /// <inheritdoc cref="GoldenFile.OutcomeOnly"/>
    public bool OutcomeOnly { get; init; }

    public IReadOnlyList<Tolerance> Tolerances { get; init; } = [];
}

/// <summary>A closed-loop golden: all that the computer said in a flight, and what the truth did.</summary>
internal sealed class FlightGolden(string path, GoldenUse use)
{
    private readonly GoldenSettings settings = GoldenReader.ReadSettings(path);

    public bool Updates => use.Update;

    /// <summary>What the golden was flown with, for a flight that is not told otherwise.</summary>
    public GoldenSettings Settings => settings;

    /// <exception cref="InputException">The path holds some other kind of file, or a damaged golden.</exception>
    public GoldenResult Apply(FlightResult flight, Transcript output) =>
        use.Update ? Update(flight, output) : Check(flight, output);

    private Tolerance[] Tolerances =>
        [.. Tolerance.LastOfEach(settings.Tolerances.Concat(use.Tolerances).Where(tolerance => tolerance.IsOfDimension))];

    private GoldenResult Update(FlightResult flight, Transcript output)
    {
        using OutputFile file = OutputFile.Create(path, FileKind.Golden);
        Golden golden = Golden.Of(flight.Setup.Scalar, output, use.EveryCycle ? null : output) with
        {
            Tolerances = Tolerances,
            Flight = new(
                flight.Setup.Seed, flight.Setup.Mission.Dispersions.Scale, flight.Setup.Fingerprint, TrueFigures.Digest(flight),
                [.. TrueFigures.Of(flight).Where(each => !each.IsMinor).Select(each => each.Figure)]),
        };
        return GoldenWriter.Save(golden, file, path);
    }

    private GoldenResult Check(FlightResult flight, Transcript output)
    {
        if (!Path.Exists(path))
            return GoldenResult.Missing(path);

        using var cycles = new Spool();
        Golden golden = GoldenReader.Read(path, cycles) with { Tolerances = [] };
        GoldenFlight was = golden.Flight
            ?? throw new InputException("this is the golden of a replay, and has no true flight; --update replaces it", path);
        Dictionary<string, TrueFigure> now = TrueFigures.Of(flight).ToDictionary(each => each.Figure.Name);
        Tolerance[] tolerances = Tolerances;
        OutcomeFigure[] beyond =
            [.. was.Figures.Where(figure => now.GetValueOrDefault(figure.Name)?.IsNear(figure, tolerances) != true)];
        OutcomeFigure[] added =
            [.. now.Values.Where(each => each.IsNotable).Select(each => each.Figure).ExceptBy(was.Figures.Select(Name), Name)];
        bool hasSameOutcome = beyond.Length + added.Length == 0;
        string[] causes = [.. LikelyCauses(golden, flight.Setup)];
        if (use.OutcomeOnly && hasSameOutcome)
            return new(GoldenVerdict.Matched, string.Join("\n  ", [$"has the true outcome of {path}", .. causes]));

        Mismatch? said = new Comparison(golden, output, null, flight.Plan.Vehicles).FirstMismatch();
        bool isSameFlight = was.Mission == flight.Setup.Fingerprint && was.Truth == TrueFigures.Digest(flight);
        if (said is null && isSameFlight && hasSameOutcome)
            return new(GoldenVerdict.Matched, $"matches {path} bit for bit, in the computer's output and in the truth");

        // Past its limit, a figure matters more than the many that rounding has moved.
        string[] moves =
        [
            .. from figure in hasSameOutcome ? was.Figures : beyond
               let move = figure.MoveTo(now.GetValueOrDefault(figure.Name)?.Figure)
               where move is not null
               select $"{figure.Name}: {move}",
            .. added.Select(figure => $"{figure.Name}: was none, now {figure.Shown}"),
        ];
        Mismatch mismatch = (said ?? new(null, null, null, []) { Headline = "the computer said the same" }) with
        {
            Notes = [.. said?.Notes ?? [], .. causes],
            OutcomeMoves = moves,
            Behaviour = hasSameOutcome ? null : $"in the true flight, {moves.FirstOrDefault("a figure has another form")}",
            FirstUnknownCycle = null,
            Tolerated = "The true flight has the same outcome: every figure is within tolerance.",
        };
        return new(GoldenVerdict.Differs, $"differs from {path}: {mismatch}", mismatch);
    }

    private static string Name(OutcomeFigure figure) => figure.Name;

    private static IEnumerable<string> LikelyCauses(Golden golden, FlightSetup setup)
    {
        if (golden.Flight!.Mission != setup.Fingerprint)
            yield return "The mission, its errors, its faults or its commands are not those that the golden was flown with.";
        if (golden.Flight.Seed != setup.Seed)
            yield return FormattableString.Invariant($"The golden was flown with --seed {golden.Flight.Seed}.");
        if (golden.Scalar != setup.Scalar)
            yield return $"The golden was flown with --scalar {Wording.Name(golden.Scalar)}.";
    }
}
