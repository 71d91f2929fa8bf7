using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;
using TelemetrySim.Truth;

namespace Guidance.Cli.Tests.Fitting;

/// <summary>A coast under the simulator's gravity, sunlight and integrator, which share nothing with the fit's.</summary>
internal sealed class TrueArc
{
    private const double StepS = 30, SunlightAreaM2PerKg = 0.004;

    private readonly List<Step> steps = [];

    /// <param name="pushMS2">By the seconds since the start.</param>
    public TrueArc(StateVector start, double spanS, Func<double, Vector3d> pushMS2 = null)
    {
        (Start, SpanS, Bodies) = (start, spanS, new(Ephemeris.BuiltIn, start.Epoch));
        TrueState state = TrueState.Of(start);
        for (double seconds = 0; seconds <= spanS; seconds += StepS)
        {
            steps.Add(new(Rate, Duration.FromSeconds(seconds), state, Duration.FromSeconds(seconds + StepS)));
            state = steps[^1].At(steps[^1].End);
        }

        TrueState Rate(double seconds, in TrueState craft)
        {
            (Vector3d moonM, Vector3d sunM) = (Bodies.MoonM(seconds), Bodies.SunM(seconds));
            Vector3d accelerationMS2 = Gravity.AccelerationMS2(Bodies, seconds, craft.PositionM, moonM, sunM)
                + SurfaceForces.SunlightMS2(SunlightAreaM2PerKg, craft.PositionM, moonM, sunM)
                + (pushMS2?.Invoke(seconds) ?? default);
            return new(craft.VelocityMS, accelerationMS2, default, 0);
        }
    }

    public StateVector Start { get; }

    public double SpanS { get; }

    public TrueEphemeris Bodies { get; }

    public (Vector3d PositionM, Vector3d VelocityMS) At(double seconds)
    {
        Duration time = Duration.FromSeconds(seconds);
        TrueState state = steps[(int)(seconds / StepS)].At(time);
        return (state.PositionM + state.VelocityMS * (seconds - time.Seconds), state.VelocityMS);
    }

    public StateVector At(Epoch epoch)
    {
        var (positionM, velocityMS) = At(epoch.SecondsSince(Start.Epoch));
        return new(epoch, positionM / 1000, velocityMS / 1000);
    }
}
