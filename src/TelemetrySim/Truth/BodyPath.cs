using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace TelemetrySim.Truth;

/// <summary>
/// A body's path as cubics that meet the ephemeris in position and velocity every 1,024 s. They keep to the Moon within the
/// ephemeris's own rounding, under a millimetre, at a tenth of its cost.
/// </summary>
internal sealed class BodyPath(Ephemeris ephemeris, Func<Epoch, StateVector> stateAt, Epoch start)
{
    private const double SpanS = 1024;

    /// <summary>A step may cross from one span to the next, and is then looked at again from its start.</summary>
    private readonly Cubic?[] recent = new Cubic?[4];
    private (Epoch First, Epoch Last)? coverage;

    public Vector3d PositionM(double seconds) => CubicAt(seconds).PositionM(seconds);

    public Vector3d VelocityMS(double seconds) => CubicAt(seconds).VelocityMS(seconds);

    private Cubic CubicAt(double seconds)
    {
        long span = (long)Math.Floor(seconds / SpanS);
        ref Cubic? cubic = ref recent[span & (recent.Length - 1)];
        return cubic is not null && cubic.Holds(seconds) ? cubic : cubic = Fit(span * SpanS, start.AddSeconds(seconds));
    }

    /// <summary>A span stops short where the ephemeris does.</summary>
    private Cubic Fit(double fromS, Epoch wanted)
    {
        if (!(coverage?.First <= wanted && wanted <= coverage.Value.Last))
            coverage = ephemeris.CoverageAround(wanted);
        var (first, last) = coverage.Value;
        (Epoch from, Epoch to) = (start.AddSeconds(fromS), start.AddSeconds(fromS + SpanS));
        (from, to) = (Epoch.Max(from, first), Epoch.Min(to, last));
        return new(from.SecondsSince(start), to.SecondsSince(start), stateAt(from), stateAt(to));
    }

    private sealed class Cubic
    {
        private readonly double fromS, toS;
        private readonly Vector3d c0, c1, c2, c3;

        public Cubic(double fromS, double toS, in StateVector from, in StateVector to)
        {
            (this.fromS, this.toS) = (fromS, toS);
            (c0, c1) = (from.PositionKm * 1000, from.VelocityKmS * 1000);
            double spanS = toS - fromS;
            if (spanS <= 0)
                return;
            Vector3d meanMS = (to.PositionKm - from.PositionKm) * 1000 / spanS, lastMS = to.VelocityKmS * 1000;
            (c2, c3) = ((meanMS * 3 - c1 * 2 - lastMS) / spanS, (c1 + lastMS - meanMS * 2) / (spanS * spanS));
        }

        public bool Holds(double seconds) => fromS <= seconds && seconds <= toS;

        public Vector3d PositionM(double seconds)
        {
            double t = seconds - fromS;
            return c0 + (c1 + (c2 + c3 * t) * t) * t;
        }

        public Vector3d VelocityMS(double seconds)
        {
            double t = seconds - fromS;
            return c1 + (c2 * 2 + c3 * (3 * t)) * t;
        }
    }
}
