using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Ephemerides;

/// <summary>The Moon and Sun as the computer takes them, and how far that is from the ephemeris at worst.</summary>
internal sealed record EphemerisFit(SkySegment[] Segments, double MoonErrorKm, double SunErrorKm)
{
    /// <summary>The whole days in <see cref="LongestSpan"/>.</summary>
    public const int LongestDays = 94;

    private const int MoonTerms = 8;
    private const int SunTerms = 3;
    private const int ErrorSamples = 16;

    /// <summary>The longest span that one load can cover.</summary>
    public static Duration LongestSpan => new(SkySegment.Span.Microseconds * SkySegment.MaxCount);

    /// <summary>
    /// Segments that cover <paramref name="span"/> from <paramref name="start"/>, which becomes mission time zero.
    /// </summary>
    /// <exception cref="InputException">The span is over 94 days, or the ephemeris does not cover it.</exception>
    public static EphemerisFit Over(Ephemeris ephemeris, Epoch start, Duration span)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(span.Microseconds);
        if (span > LongestSpan)
            throw new InputException(FormattableString.Invariant(
                $"a span of {span.Seconds / Epoch.SecondsPerDay:0.#} days is over the limit of {LongestDays}"));
        (Epoch first, Epoch last) = ephemeris.CoverageAround(start);
        if (start + span > last)
            throw new InputException($"{start + span} is outside the ephemeris: {ephemeris.DescribeCoverage()}");

        var segments = new SkySegment[Math.Min(span.Microseconds / SkySegment.Span.Microseconds + 1, SkySegment.MaxCount)];
        (double moonErrorKm, double sunErrorKm) = (0, 0);
        for (int index = 0; index < segments.Length; index++)
        {
            var whole = new Interval(start.AddSeconds(index * SkySegment.Span.Seconds), SkySegment.Span.Seconds);
            Interval known = whole.At(1) <= last ? whole : Interval.Between(Epoch.Max(first, last - SkySegment.Span), last);
            var moon = Fit(ephemeris.MoonPositionKm, MoonTerms, whole, known);
            var sun = Fit(ephemeris.SunPositionKm, SunTerms, whole, known);
            segments[index] = Segment(index, moon.SeriesKm, sun.SeriesKm, whole.At(0));
            (moonErrorKm, sunErrorKm) = (Math.Max(moonErrorKm, moon.ErrorKm), Math.Max(sunErrorKm, sun.ErrorKm));
        }

        return new(segments, moonErrorKm, sunErrorKm);
    }

    /// <summary>Where the ephemeris ends inside a segment, the series is fitted to its last stretch and carried on.</summary>
    private static (Vector3d[] SeriesKm, double ErrorKm) Fit(
        Func<Epoch, Vector3d> positionKm, int terms, Interval whole, Interval known)
    {
        Vector3d[] fitted = Chebyshev.Interpolate(x => positionKm(known.At(x)), terms);
        Vector3d[] series = known == whole
            ? fitted
            : Chebyshev.Interpolate(x => Chebyshev.Value(fitted, known.Place(whole.At(x))), terms);
        double errorKm = Enumerable.Range(0, ErrorSamples + 1)
            .Select(sample => known.At(2.0 * sample / ErrorSamples - 1))
            .Max(epoch => (Chebyshev.Value(series, whole.Place(epoch)) - positionKm(epoch)).Length);
        return (series, errorKm);
    }

    private static SkySegment Segment(int index, Vector3d[] moonKm, Vector3d[] sunKm, Epoch middle)
    {
        Quantity3<Length>[] moon = [.. moonKm.Select(km => (km * 1000).SiAs<Length>())];
        Quantity3<SolarDistance>[] sun = [.. sunKm.Select(km => (km * 1000).SiAs<SolarDistance>())];
        Axes earth = Earth.Fixed(middle);
        return new(
            (ushort)index, moon[0], moon[1], moon[2], moon[3], moon[4], moon[5], moon[6], moon[7], sun[0], sun[1], sun[2],
            earth.Z.SiAs<Unitless>(), earth.X.SiAs<Unitless>(), Moon.Fixed(middle).Z.SiAs<Unitless>());
    }

    /// <summary>A span of time laid on [-1, 1].</summary>
    private readonly record struct Interval(Epoch Start, double Seconds)
    {
        public static Interval Between(Epoch start, Epoch end) => new(start, end.SecondsSince(start));

        public Epoch At(double x) => Start.AddSeconds((x + 1) / 2 * Seconds);

        public double Place(Epoch epoch) => 2 * epoch.SecondsSince(Start) / Seconds - 1;
    }
}
