using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The Moon from the uplinked sky, so that a recording needs no ephemeris. Past the sky's end it stands still.</summary>
internal static class UplinkedMoon
{
    public static StateVector At(SkySegment[] segments, Epoch zero, Epoch epoch)
    {
        double spans = Math.Clamp(epoch.SecondsSince(zero) / SkySegment.Span.Seconds, 0, segments.Length);
        SkySegment sky = segments[Math.Min((int)spans, segments.Length - 1)];
        Quantity3<Length>[] series = [sky.Moon0, sky.Moon1, sky.Moon2, sky.Moon3, sky.Moon4, sky.Moon5, sky.Moon6, sky.Moon7];
        Vector3d[] seriesKm = Array.ConvertAll(series, term => Vector3d.SiOf(term) / 1000);
        double x = 2 * (spans - sky.Index) - 1;
        return new(epoch, Chebyshev.Value(seriesKm, x), Chebyshev.Slope(seriesKm, x) * (2 / SkySegment.Span.Seconds));
    }
}
