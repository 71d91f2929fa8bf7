using Guidance.Ground;
using Guidance.Ground.Missions.Toml;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>Reads the numbers that tune tracking, written with their units as in a mission file. Each gives SI.</summary>
internal static class TelemetrySettings
{
    public static double PositionError(string text) => Read(text, "0.01 m", "100 km");

    public static double VelocityError(string text) => Read(text, "0.01 mm/s", "100 m/s");

    public static double Disturbance(string text) => Read(text, "1e-9 m/s2", "0.01 m/s2");

    public static double SmallestBurn(string text) => Read(text, "0 m/s", "10000 m/s");

    private static double Read(string text, string least, string most)
    {
        try
        {
            return new Bounds(least, most).Read(new Setting("the value", text, "", 0));
        }
        catch (InputException fault)
        {
            throw new InputException(fault.Cause);
        }
    }
}
