using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace TelemetrySim.Truth;

/// <summary>
/// The Moon, the Sun and the bodies' axes, by seconds of mission time. It reads the ephemeris, never the uplink.
/// </summary>
internal sealed class TrueEphemeris(Ephemeris ephemeris, Epoch start)
{
    private const double MoonSpinRadiansPerSecond =
        Physical.MoonDegreesPerDay * PortableMath.RadiansPerDegree / Epoch.SecondsPerDay;

    // UT1 is taken as UTC, so the Earth's axes jump at a leap second. Using the load's spans puts the jump at the same instant.
    private readonly SpinningAxes earthAxes = new(Earth.Fixed, start, SkySegment.Span.Seconds, Earth.SpinRadiansPerSecond);
    private readonly SpinningAxes moonAxes = new(Moon.Fixed, start, 3600, MoonSpinRadiansPerSecond);
    private readonly BodyPath moon = new(ephemeris, ephemeris.MoonState, start), sun = new(ephemeris, ephemeris.SunState, start);

    public Epoch Start => start;

    public bool Covers(double seconds) => start.AddSeconds(seconds) <= ephemeris.CoverageAround(start).Last;

    public Vector3d MoonM(double seconds) => moon.PositionM(seconds);

    public Vector3d SunM(double seconds) => sun.PositionM(seconds);

    public ref readonly Axes EarthAxes(double seconds) => ref earthAxes.At(seconds);

    public ref readonly Axes MoonAxes(double seconds) => ref moonAxes.At(seconds);

    public TrueState FromMoon(double seconds, in TrueState state) => state with
    {
        PositionM = state.PositionM - moon.PositionM(seconds),
        VelocityMS = state.VelocityMS - moon.VelocityMS(seconds),
    };

    /// <summary>The full series is costly, so it is summed at the middle of each span and spun evenly from there.</summary>
    private sealed class SpinningAxes(Func<Epoch, Axes> series, Epoch start, double spanS, double radiansPerSecond)
    {
        private double middleS = double.NaN;
        private Axes atMiddle;

        /// <summary>Three of a step's seven stages fall at the time of one of the two before.</summary>
        private readonly (double Seconds, Axes Axes)[] recent = [(double.NaN, default), (double.NaN, default)];
        private int newer;

        /// <summary>Valid until the next call.</summary>
        public ref readonly Axes At(double seconds)
        {
            if (seconds == recent[1 - newer].Seconds)
                return ref recent[1 - newer].Axes;
            if (seconds != recent[newer].Seconds)
                recent[newer = 1 - newer] = (seconds, Spin(seconds));
            return ref recent[newer].Axes;
        }

        private Axes Spin(double seconds)
        {
            double wantedS = (Math.Floor(seconds / spanS) + 0.5) * spanS;
            if (wantedS != middleS)
                (middleS, atMiddle) = (wantedS, series(start.AddSeconds(wantedS)));
            return atMiddle.TurnedAboutZ(radiansPerSecond * (seconds - middleS));
        }
    }
}
