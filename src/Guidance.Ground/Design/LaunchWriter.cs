using Guidance.Ground.Missions;
using Guidance.Ground.Missions.Toml;
using static System.FormattableString;

namespace Guidance.Ground.Design;

/// <summary>Writes [launch] for a design: its own pad and orbit, and the launcher as another mission has it.</summary>
internal static class LaunchWriter
{
    private static readonly string[] OfTheFlight = ["latitude", "longitude", "height", "azimuth", "orbit"];
    private static readonly string[] Lists = ["stage", "jettison"];

    /// <param name="launcher">A mission that was read from a file with [launch].</param>
    public static IEnumerable<string> Lines(DesignRequest request, Launch launch, Mission launcher)
    {
        var source = (Section)launcher.Source!.Required("launch").Value;
        return
        [
            "", "[launch]",
            Invariant($"latitude = \"{request.Site.LatitudeDeg} deg\""),
            Invariant($"longitude = \"{request.Site.LongitudeDeg} deg\""),
            Invariant($"azimuth = \"{launch.AzimuthDeg:0.####} deg\""),
            .. Pairs(source, [.. OfTheFlight, .. Lists]),
            "", "[launch.orbit]",
            Invariant($"perigee_altitude = \"{request.ParkingAltitudeKm:G7} km\""),
            .. from list in Lists
               from table in source[list]?.AsTables() ?? []
               from line in (string[])["", $"[[launch.{list}]]", .. Pairs((Section)table.Value, [])]
               select line,
        ];
    }

    private static IEnumerable<string> Pairs(Section table, string[] leftOut) =>
        from pair in table.Settings where !leftOut.Contains(pair.Key) select $"{pair.Key} = {StepsWriter.AsWritten(pair.Value)}";
}
