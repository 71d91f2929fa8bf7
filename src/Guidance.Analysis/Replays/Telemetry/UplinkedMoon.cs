using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The Moon as it was uplinked, so that a recording needs no ephemeris. After the end it stands still.</summary>
internal static class UplinkedMoon
{
    public static StateVector At(SkySegment[] segments, Epoch zero, Epoch epoch)
    {
        double spans = Math.Clamp(epoch.SecondsSince(zero) / SkySegment.Span.Seconds, 0, segments.Length);
        SkySegment span = segments[Math.Min((int)spans, segments.Length - 1)];
        Quantity3<Length>[] series =
            [span.Moon0, span.Moon1, span.Moon2, span.Moon3, span.Moon4, span.Moon5, span.Moon6, span.Moon7];
        Vector3d[] seriesKm = Array.ConvertAll(series, term => Vector3d.SiOf(term) / 1000);
        double x = 2 * (spans - span.Index) - 1;
        return new(epoch, Chebyshev.Value(seriesKm, x), Chebyshev.Slope(seriesKm, x) * (2 / SkySegment.Span.Seconds));
    }
}
