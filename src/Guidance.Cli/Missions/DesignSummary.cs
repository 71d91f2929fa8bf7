using Guidance.Analysis;
using Guidance.Cli.Shell;
using Guidance.Ground.Design;
using Guidance.Ground.Time;
using Guidance.Studies.Plots;
using TelemetrySim.Planning;

namespace Guidance.Cli.Missions;

/// <summary>What 'guidance design' found: as JSON, as a table with a bar for each window, and as a chart.</summary>
internal static class DesignSummary
{
    private const int BarCells = 48;

    public static object Json(MissionDesign design, string path) => new
    {
        File = design.Chosen is null ? null : path,
        design.Chosen?.Launch.Liftoff,
        design.Chosen?.Launch.AzimuthDeg,
        Arrival = design.Chosen?.Impact ?? design.Chosen?.Plan.Perilune,
        delta_v_m_s = design.Chosen?.Plan.DeltaVMS,
        margin_m_s = design.Chosen?.Plan.DeltaVLeftMS,
        Windows = design.Windows.Select(window => new
        {
            Open = window.Open.Liftoff,
            Close = window.Close.Liftoff,
            OpenAzimuthDeg = window.Open.AzimuthDeg,
            CloseAzimuthDeg = window.Close.AzimuthDeg,
        }),
        Refused = design.Tried.Where(tried => tried.Problem is not null)
            .Select(tried => new { tried.Launch.Liftoff, tried.Problem }),
    };

    public static void Show(Screen screen, MissionDesign design, string path)
    {
        if (design.Windows.Count > 0)
        {
            screen.Table(
                ["Opens", "Closes", "Lasts", "Azimuth deg", "0 h UTC     6 h         12 h        18 h"],
                design.Windows.Select(window => new[]
                {
                    Time(window.Open.Liftoff), Time(window.Close.Liftoff),
                    Wording.Clock(window.Close.Liftoff - window.Open.Liftoff),
                    $"{window.Open.AzimuthDeg:0.0} to {window.Close.AzimuthDeg:0.0}", Bar(window),
                }));
        }

        if (design.Chosen is not var (launch, _, plan, _))
            return;

        screen.Line();
        screen.Fields(
            ("Lift-off", $"{Time(launch.Liftoff)}, on an azimuth of {launch.AzimuthDeg:0.0##} deg"),
            ("Perilune", plan.Perilune is { } perilune ? Time(perilune) : null),
            ("Impact", design.Chosen.Impact is { } impact ? Time(impact) : null),
            ("Delta-v", $"{plan.DeltaVMS:0} m/s from the parking orbit, with {plan.DeltaVLeftMS:0} m/s to spare"));
        screen.Line($"Wrote {path}, which flies to its end.", Tone.Good);
    }

    public static Chart Chart(MissionDesign design, Launch chosen)
    {
        string day = Time(design.Windows[0].Open.Liftoff)[..10];
        Epoch midnight = Epoch.Parse(day + "T00:00:00Z");
        double Hours(Launch launch) => launch.Liftoff.SecondsSince(midnight) / 3600;
        Curve CurveOf(LaunchWindow window) =>
            new("", window.Launches.Select(launch => (Hours(launch), launch.AzimuthDeg))) { Colour = 0 };
        return new("Launch windows", $"lift-off (h from {day} 00:00 UTC)", "azimuth (deg)", [.. design.Windows.Select(CurveOf)])
        {
            Marks = [new("lift-off", Hours(chosen), chosen.AzimuthDeg)],
        };
    }

    public static string Time(Epoch epoch) => epoch.Format(TimeScale.Utc, 0) + "Z";

    /// <summary>The parts of the UTC day in which a window is open. A Julian day begins at noon.</summary>
    private static string Bar(LaunchWindow window)
    {
        static int Cell(Launch launch) => (int)((launch.Liftoff.JulianDate(TimeScale.Utc) + 0.5) % 1 * BarCells);
        HashSet<int> open = [.. window.Launches.Select(Cell)];
        return string.Concat(Enumerable.Range(0, BarCells).Select(cell => open.Contains(cell) ? '#' : '.'));
    }
}
