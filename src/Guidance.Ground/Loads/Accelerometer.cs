using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Plans;

namespace Guidance.Ground.Loads;

/// <summary>What the filter assumes of a watched craft's accelerometer. Errors are one sigma, per axis.</summary>
public sealed record Accelerometer
{
    internal const double LargestRangeMS2 = 1000;

    /// <summary>The core takes the most that the engine could give in a cycle for the size of the whole burn.</summary>
    private const int CyclesInABurn = 20;

    /// <summary>Constant along the ICRF axes. The filter learns it from the other measurements.</summary>
    public double BiasMS2 { get; init; } = 1e-3;

    /// <summary>Of the delta-v of one cycle, which is a reading or a second, whichever is longer.</summary>
    public double NoiseMS { get; init; } = 1e-3;

    /// <summary>As a share of the thrust, from the scale factor and from the attitude that turned the readings.</summary>
    public double ScaleError { get; init; } = 1e-3;

    /// <summary>The greatest acceleration to expect.</summary>
    public double RangeMS2 { get; init; } = 10;

    /// <summary>The core allows a quarter of a count for the noise.</summary>
    internal double CountMS => Math.Max(4 * NoiseMS, 1e-5);

    /// <summary>The scale error for which the core allows a given sigma in a cycle at the top of the range.</summary>
    internal static double ScaleErrorThatGives(double sigmaMS, double cycleDeltaVMS) =>
        sigmaMS / (cycleDeltaVMS * Math.Sqrt(CyclesInABurn));

    /// <summary>The plan of a coasting craft, given this accelerometer and an engine that could explain any reading.</summary>
    internal FlightPlan FitTo(FlightPlan plan)
    {
        if (!(BiasMS2 >= 0 && NoiseMS >= 0 && ScaleError >= 0 && RangeMS2 is > 0 and <= LargestRangeMS2))
            throw new InputException("an accelerometer's errors cannot be negative, and its range is above 0, up to 1,000 m/s2");
        ProcessNoise noise = plan.Load.Noise with
        {
            AccelerometerCount = Quantity<Speed>.FromSi(CountMS),
            AccelerometerBias = Quantity<Acceleration>.FromSi(BiasMS2),
            AccelerometerScaleError = Quantity<Unitless>.FromSi(ScaleError),
        };

        // It allows an engine twice its stated thrust.
        Vehicle craft = plan.Vehicles[0];
        Engine engine = craft.Main with { Thrust = Quantity<Force>.FromSi(craft.Mass.Si * RangeMS2 * CyclesInABurn / 2) };
        return plan with { Load = plan.Load with { Noise = noise }, Vehicles = [craft with { Main = engine }] };
    }
}
