namespace Guidance.Core.Navigation;

/// <summary>A block of three of the filter's states, by its first row.</summary>
internal enum Block
{
    Position = 0,
    Velocity = 3,
    Disturbance = 6,
    AccelerometerBias = 9,
}

/// <summary>Where the filter's other states are, after the four blocks.</summary>
internal static class Rows
{
    public const int Venting = 12;

    /// <summary>The true time of a station's reading, less its tag.</summary>
    public const int Clock = 13;

    public const int FrequencyBias = 14;

    /// <summary>The true drag over the model's, less one.</summary>
    public const int DragError = 15;

    /// <summary>The first of the slots that stations take turns in. Each holds two biases and an error of place.</summary>
    public const int Stations = 16;

    public const int EachStation = 5, StationSlots = 4;

    public const int Capacity = Stations + StationSlots * EachStation;

    public static int RangeBias(int stationRow) => stationRow;

    /// <summary>A sound station has none, so it is known to be zero until the station is in doubt.</summary>
    public static int RateBias(int stationRow) => stationRow + 1;

    public static Block Place(int stationRow) => (Block)(stationRow + 2);
}
