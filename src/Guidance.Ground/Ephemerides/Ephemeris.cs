using Guidance.Ground.Text;
using Guidance.Ground.Time;

namespace Guidance.Ground.Ephemerides;

/// <summary>
/// The Moon and Sun from the Earth's centre, geometric and in the ICRF, out of an SPK file. Any number of threads may share one.
/// </summary>
public sealed class Ephemeris
{
    private const int SunId = 10;
    private const int MoonId = 301;

    private static readonly Lazy<Ephemeris> De405 = new(() =>
        new(new DafFile("the built-in DE405", () => typeof(Ephemeris).Assembly.GetManifestResourceStream("de405.bsp")!)));

    private readonly DafFile file;
    private readonly Stretch[] stretches;

    private Ephemeris(DafFile file)
    {
        this.file = file;
        List<SpkSummary> summaries = file.ReadSummaries();
        List<SpkSegment?> segments = summaries.ConvertAll(
            summary => SpiceFrames.Inertial(summary.Frame) is { } axes ? SpkSegment.Open(file, summary, axes) : null);
        stretches = [.. Stretches([.. segments.OfType<SpkSegment>()])];
        if (stretches.Length > 0)
            return;

        string passedOver = summaries.Where((_, index) => segments[index] is null)
            .Select(s => $" (body {s.Target} has type {s.Type} in frame {s.Frame}; {SpkSegment.WhatIsRead})")
            .FirstOrDefault("");
        throw new InputException(
            $"it does not join the Earth (399) to the Moon (301) and the Sun (10) at any time in {IsoTime.Years}{passedOver}",
            Name);
    }

    /// <summary>JPL's DE405 for 1960 to 2059, with some weeks to spare at each end.</summary>
    public static Ephemeris BuiltIn => De405.Value;

    public string Name => file.Name;

    /// <summary>A user's .bsp file, or the built-in ephemeris when there is no path.</summary>
    public static Ephemeris Open(string? path) => path is null ? BuiltIn : new(new DafFile(path, () => InputFile.Open(path)));

    public Vector3d MoonPositionKm(Epoch epoch) => Checked(At(epoch).Moon.PositionKm(epoch.TdbSeconds), "Moon", 3e5, 5e5);

    public Vector3d SunPositionKm(Epoch epoch) => Checked(At(epoch).Sun.PositionKm(epoch.TdbSeconds), "Sun", 1.4e8, 1.6e8);

    public StateVector MoonState(Epoch epoch) => new(epoch, MoonPositionKm(epoch), At(epoch).Moon.VelocityKmS(epoch.TdbSeconds));

    public StateVector SunState(Epoch epoch) => new(epoch, SunPositionKm(epoch), At(epoch).Sun.VelocityKmS(epoch.TdbSeconds));

    /// <summary>The unbroken span that holds an epoch.</summary>
    /// <exception cref="InputException">The epoch is not covered.</exception>
    public (Epoch First, Epoch Last) CoverageAround(Epoch epoch)
    {
        _ = At(epoch);
        return Coverage().First(span => span.First <= epoch && epoch <= span.Last);
    }

    internal bool Covers(Epoch first, Epoch last) => Coverage().Any(span => span.First <= first && last <= span.Last);

    internal string DescribeCoverage() => $"{Name} covers " + string.Join(
        " and ",
        Coverage().Take(4).Select(span => $"{span.First.Format(TimeScale.Tdb, 0)} to {span.Last.Format(TimeScale.Tdb, 0)} TDB"));

    private static IEnumerable<Stretch> Stretches(SpkSegment[] segments)
    {
        ILookup<int, SpkSegment> byBody = segments.ToLookup(segment => segment.Summary.Target);
        double[] edges = [.. segments.SelectMany(segment => new[] { segment.Summary.Start, segment.Summary.End })
            .Select(seconds => Math.Clamp(seconds, -Epoch.LimitSeconds + 1, Epoch.LimitSeconds - 1)).Distinct().Order()];
        foreach ((double start, double end) in edges.Zip(edges.Skip(1)))
        {
            double middle = (start + end) / 2;
            if (SpkChain.Find(byBody, MoonId, middle) is { } moon && SpkChain.Find(byBody, SunId, middle) is { } sun)
                yield return new(default(Epoch).AddSeconds(start), default(Epoch).AddSeconds(end), moon, sun);
        }
    }

    private List<(Epoch First, Epoch Last)> Coverage()
    {
        List<(Epoch First, Epoch Last)> spans = [];
        foreach (Stretch stretch in stretches)
        {
            if (spans.Count > 0 && spans[^1].Last == stretch.First)
                spans[^1] = (spans[^1].First, stretch.Last);
            else
                spans.Add((stretch.First, stretch.Last));
        }

        return spans;
    }

    private Stretch At(Epoch epoch)
    {
        foreach (Stretch stretch in stretches)
        {
            if (stretch.First <= epoch && epoch <= stretch.Last)
                return stretch;
        }

        throw new InputException($"{epoch} is outside the ephemeris: {DescribeCoverage()}");
    }

    // The format has no checksum, so this is the only guard against a spoiled coefficient.
    private Vector3d Checked(Vector3d positionKm, string body, double nearestKm, double farthestKm) =>
        positionKm.Dot(positionKm) is var squared && squared > nearestKm * nearestKm && squared < farthestKm * farthestKm
            ? positionKm
            : throw file.Damaged(FormattableString.Invariant($"it puts the {body} {positionKm.Length:G4} km from the Earth"));

    /// <summary>A span in which no segment begins or ends.</summary>
    private sealed record Stretch(Epoch First, Epoch Last, SpkChain Moon, SpkChain Sun);
}
