using Guidance.Core.Units;
using Guidance.Ground;

namespace TelemetrySim.Truth;

/// <summary>The true flight at one moment of an ascent or a descent through the air. The place is geodetic.</summary>
/// <param name="SpeedMS">Inertial.</param>
/// <param name="FlightPathAngleDeg">Of that velocity, above the geocentric horizontal.</param>
/// <param name="LoadG">What the craft feels, in standard gravities.</param>
/// <param name="BankDeg">From lift straight up, positive to the right.</param>
public readonly record struct AirSample(
    Duration Time, double LatitudeDeg, double LongitudeDeg, double HeightKm, double SpeedMS, double FlightPathAngleDeg,
    double Mach, double DynamicPressurePa, double LoadG, double BankDeg, double MassKg);

/// <summary>A sample at the end of every step that an airframe flies, in one stretch for each airframe.</summary>
internal sealed class AirLog(Weather weather)
{
    private readonly List<List<AirSample>> stretches = [];
    private IAirframe? latest;

    public IReadOnlyList<IReadOnlyList<AirSample>> Stretches => stretches;

    public void Add(IAirframe airframe, Duration time, in TrueState state, Vector3d sensedMS2)
    {
        if (airframe != latest)
            stretches.Add([]);
        latest = airframe;

        const double degree = PortableMath.RadiansPerDegree;
        LocalAir air = weather.At(time.Seconds, state);
        stretches[^1].Add(new(
            time, air.LatitudeRadians / degree, air.LongitudeRadians / degree, air.HeightM / 1000, state.VelocityMS.Length,
            PortableMath.Asin(state.PositionM.Unit.Dot(state.VelocityMS.Unit)) / degree, air.Mach, air.DynamicPressurePa,
            sensedMS2.Length / Measure.StandardGravity, airframe.BankRadians / degree, state.MassKg));
    }
}
