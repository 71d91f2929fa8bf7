namespace Guidance.Core.Messages;

/// <summary>
/// Where a measurement comes from: the detail of an alarm that names a sensor, and a bit in a set of sensors. Station n from
/// the fourth on is 16 + n. The numbers 7 to 18 are free for new sensors.
/// </summary>
public enum SensorId : byte
{
    /// <summary>Position and velocity fixes.</summary>
    Fix = 0,

    /// <summary>The first tracking station.</summary>
    Station0 = 1,

    /// <summary>The second.</summary>
    Station1 = 2,

    /// <summary>The third.</summary>
    Station2 = 3,

    /// <summary>Sightings of the Earth.</summary>
    EarthSighting = 4,

    /// <summary>Sightings of the Moon.</summary>
    MoonSighting = 5,

    /// <summary>The IMU's accelerometers.</summary>
    Accelerometer = 6,
}

/// <summary>Numbers the stations among the sensors, and makes sets of them.</summary>
public static class SensorIds
{
    /// <summary>The sensor that a station is, counted from zero.</summary>
    public static SensorId Station(int index) => index < 3 ? SensorId.Station0 + (byte)index : (SensorId)(16 + index);

    /// <summary>The set of one sensor.</summary>
    public static int Bit(this SensorId sensor) => 1 << (int)sensor;
}
