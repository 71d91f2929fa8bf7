using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Missions;

namespace TelemetrySim.Truth;

/// <summary>The air where the craft is. The place is geodetic.</summary>
/// <param name="ThroughAirMS">The craft's velocity less the Earth's spin and the wind, in ICRF axes.</param>
internal readonly record struct LocalAir(
    double HeightM, double LatitudeRadians, double LongitudeRadians, Air Air, Vector3d ThroughAirMS)
{
    public double Mach => ThroughAirMS.Length / Air.SoundSpeedMS;

    public double DynamicPressurePa => Air.DensityKgM3 * ThroughAirMS.Dot(ThroughAirMS) / 2;
}

/// <summary>
/// One day's air: the standard atmosphere with an error of density and a wind at each of several heights. Each layer keeps part
/// of the one below, so that no single scale factor describes them all.
/// </summary>
internal sealed class Weather
{
    private const double KeptFromBelow = 0.7;

    /// <summary>Sigmas, as multiples of the dispersions: of density at 60 km, and of wind at the sea.</summary>
    private static readonly (double HeightM, double Density, double Wind)[] Sigmas =
    [
        (0, 1 / 7.0, 1), (4e3, 1 / 7.0, 1.5), (12e3, 2 / 7.0, 4), (20e3, 2.5 / 7, 3), (30e3, 3 / 7.0, 5), (40e3, 4 / 7.0, 8),
        (50e3, 5.5 / 7, 10), (60e3, 1, 12), (70e3, 11 / 7.0, 15), (80e3, 15 / 7.0, 15), (100e3, 15 / 7.0, 15),
        (130e3, 15 / 7.0, 15), (200e3, 20 / 7.0, 15), (400e3, 30 / 7.0, 15),
    ];

    private readonly TrueEphemeris ephemeris;

    /// <summary>
    /// At each height: the wind towards the east and the north in m/s, and the logarithm of the density's error.
    /// </summary>
    private readonly Vector3d[] layers = new Vector3d[Sigmas.Length];

    public Weather(Dispersions sigma, ulong seed, TrueEphemeris ephemeris)
    {
        this.ephemeris = ephemeris;
        var noise = new Noise(seed, ErrorSource.Weather, sigma.Scale);
        Vector3d draw = noise.NormalVector(1);
        foreach (var (index, (_, density, wind)) in Sigmas.Index())
        {
            layers[index] =
                new(draw.X * wind * sigma.WindMS, draw.Y * wind * sigma.WindMS, draw.Z * density * sigma.DensityShare);
            draw = draw * KeptFromBelow + noise.NormalVector(Math.Sqrt(1 - KeptFromBelow * KeptFromBelow));
        }
    }

    public LocalAir At(double seconds, in TrueState state)
    {
        Axes earth = ephemeris.EarthAxes(seconds);
        var (latitude, longitude, heightKm) = Earth.Geodetic(earth.FromIcrf(state.PositionM) / 1000);
        (double eastMS, double northMS, double logDensity) = LayerAt(heightKm * 1000);
        Vector3d east = earth.TurnedAboutZ(longitude).Y, north = state.PositionM.Unit.Cross(east);
        Vector3d airMS = earth.Z.Cross(state.PositionM) * Earth.SpinRadiansPerSecond + east * eastMS + north * northMS;

        Air standard = StandardAtmosphere.At(heightKm * 1000);
        double factor = PortableMath.Exp(logDensity);
        Air air = standard with { DensityKgM3 = standard.DensityKgM3 * factor, PressurePa = standard.PressurePa * factor };
        return new(heightKm * 1000, latitude, longitude, air, state.VelocityMS - airMS);
    }

    private Vector3d LayerAt(double heightM)
    {
        int above = 1;
        while (above < Sigmas.Length - 1 && Sigmas[above].HeightM < heightM)
            above++;
        double lowM = Sigmas[above - 1].HeightM, share = Math.Clamp((heightM - lowM) / (Sigmas[above].HeightM - lowM), 0, 1);
        return layers[above - 1] * (1 - share) + layers[above] * share;
    }
}
