namespace Guidance.Ground.Frames;

/// <summary>Still air at one height.</summary>
internal readonly record struct Air(double DensityKgM3, double PressurePa, double SoundSpeedMS);

/// <summary>
/// The U.S. Standard Atmosphere 1976: its defining layers up to 86 km, and its tabulated density above. The gas is no continuum
/// up there, so the speed of sound keeps its last value, and the pressure falls with the density.
/// </summary>
internal static class StandardAtmosphere
{
    public const double TopM = 1000e3;

    private const double GeopotentialRadiusM = 6_356_766;
    private const double GasConstantJKgK = 8314.32 / 28.9644;
    private const double HeatCapacityRatio = 1.4;
    private const double TopOfLayersM = 86e3;

    private static readonly (double BaseM, double LapseKM, double TemperatureK, double PressurePa)[] Layers =
    [
        (0, -6.5e-3, 288.15, 101_325),
        (11e3, 0, 216.65, 22_632.1),
        (20e3, 1e-3, 216.65, 5_474.89),
        (32e3, 2.8e-3, 228.65, 868.019),
        (47e3, 0, 270.65, 110.906),
        (51e3, -2.8e-3, 270.65, 66.9389),
        (71e3, -2e-3, 214.65, 3.95642),
    ];

    private static readonly Air AtTopOfLayers = InLayers(TopOfLayersM);

    private static readonly (double HeightM, double DensityKgM3)[] Thermosphere =
    [
        (TopOfLayersM, AtTopOfLayers.DensityKgM3), (90e3, 3.416e-6), (100e3, 5.604e-7), (110e3, 9.708e-8), (120e3, 2.222e-8),
        (130e3, 8.152e-9), (140e3, 3.832e-9), (150e3, 2.076e-9), (160e3, 1.233e-9), (180e3, 5.194e-10), (200e3, 2.541e-10),
        (250e3, 6.073e-11), (300e3, 1.916e-11), (350e3, 7.014e-12), (400e3, 2.803e-12), (450e3, 1.184e-12), (500e3, 5.215e-13),
        (600e3, 1.137e-13), (700e3, 3.070e-14), (800e3, 1.136e-14), (900e3, 5.759e-15), (TopM, 3.561e-15),
    ];

    /// <param name="heightM">Geometric, above the ellipsoid.</param>
    public static Air At(double heightM)
    {
        if (heightM <= TopOfLayersM)
            return InLayers(heightM);

        int above = 1;
        while (above < Thermosphere.Length - 1 && Thermosphere[above].HeightM < heightM)
            above++;
        var (low, high) = (Thermosphere[above - 1], Thermosphere[above]);
        double share = (heightM - low.HeightM) / (high.HeightM - low.HeightM);
        double densityKgM3 = low.DensityKgM3 * PortableMath.Exp(share * PortableMath.Log(high.DensityKgM3 / low.DensityKgM3));
        return new(densityKgM3, AtTopOfLayers.PressurePa * densityKgM3 / AtTopOfLayers.DensityKgM3, AtTopOfLayers.SoundSpeedMS);
    }

    private static Air InLayers(double heightM)
    {
        double geopotentialM = GeopotentialRadiusM * heightM / (GeopotentialRadiusM + heightM);
        int index = Layers.Length - 1;
        while (index > 0 && Layers[index].BaseM > geopotentialM)
            index--;

        var layer = Layers[index];
        double riseM = geopotentialM - layer.BaseM, temperatureK = layer.TemperatureK + layer.LapseKM * riseM;
        double risePerKelvin = layer.LapseKM == 0
            ? riseM / temperatureK
            : PortableMath.Log(temperatureK / layer.TemperatureK) / layer.LapseKM;
        double pressurePa = layer.PressurePa * PortableMath.Exp(-Measure.StandardGravity / GasConstantJKgK * risePerKelvin);
        double soundSpeedMS = Math.Sqrt(HeatCapacityRatio * GasConstantJKgK * temperatureK);
        return new(pressurePa / (GasConstantJKgK * temperatureK), pressurePa, soundSpeedMS);
    }
}
