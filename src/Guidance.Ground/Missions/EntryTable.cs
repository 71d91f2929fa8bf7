using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using static System.FormattableString;

namespace Guidance.Ground.Missions;

/// <summary>Reads [entry].</summary>
internal static class EntryTable
{
    private const double LightestKgM2 = 20, HeaviestKgM2 = 2_000;

    private static readonly Bounds Masses = new("1 kg", "200000 kg"), Areas = new("0.01 m2", "500 m2");
    private static readonly Bounds RollRates = new("5 deg/s", "90 deg/s"), Speeds = new("3 m/s", "30 m/s");
    private static readonly Bounds Altitudes = new("500 m", "15000 m");

    /// <summary>The file gives no craft but the capsule, so the flight is the entry alone.</summary>
    public static bool IsAlone(Section root) => root["entry"] is not null
        && !((string[])["injection", "spacecraft", "vehicle", "step", "launch"]).Any(key => root[key] is not null);

    /// <summary>None if the file has no such table.</summary>
    public static EntryPlan? Read(Section root)
    {
        Section table = root.Table(
            "entry", "latitude", "longitude", "mass", "area", "drag_coefficient", "lift_to_drag", "roll_rate", "drogue_altitude",
            "main_altitude", "splashdown_speed");
        if (!table.IsPresent)
            return null;

        var plan = new EntryPlan(
            table.Si("mass", Masses), table.Si("area", Areas),
            table["drag_coefficient"]?.AsMachTable(0.1, 3) ?? MachTable.Constant(1.3),
            table["lift_to_drag"]?.AsMachTable(0, 0.6) ?? MachTable.Constant(0.3), table.Si("roll_rate", RollRates, "20 deg/s"),
            table.Si("drogue_altitude", Altitudes, "23000 ft"), table.Si("main_altitude", Altitudes, "10300 ft"),
            table.Si("splashdown_speed", Speeds, "31 ft/s"))
        {
            Site = (table["latitude"] ?? table["longitude"]) is null
                ? null
                : (table.Quantity<Angle>("latitude", Bounds.Latitudes), table.Quantity<Angle>("longitude", Bounds.Turns)),
        };
        if (plan.MassKg / plan.AreaM2 is < LightestKgM2 or > HeaviestKgM2)
        {
            throw table.Required("area").Fault(Invariant(
                $"leaves {plan.MassKg / plan.AreaM2:0.#} kg on each m2; it must be from {LightestKgM2} to {HeaviestKgM2}"));
        }

        return plan.MainAltitudeM < plan.DrogueAltitudeM
            ? plan
            : throw (table["main_altitude"] ?? table.Required("drogue_altitude")).Fault("must leave the drogues above the mains");
    }

    /// <summary>Refuses what cannot go with the rest of the mission.</summary>
    public static void Check(Section root, Mission mission)
    {
        if (mission.Entry is not { } entry)
            return;

        FlightPlan plan = mission.Compile();
        if (entry.MassKg > plan.Vehicles[^1].Mass.Si + 1e-6)
            throw root.Find("entry", "mass")!.Fault("is more than the whole of the vehicle that carries the capsule");
        if (entry.Site is not null && !plan.MainSteps.Any(step => step.Action == StepAction.Enter))
        {
            throw root.Find("entry", "latitude")!.Fault(
                "gives a place to splash down, but the mission ends before it comes home; add a [return] table or an entry goal");
        }

        string[] unused = IsAlone(root) ? ["target", "lunar_orbit", "return", "corrections", "end"] : [];
        if (unused.Select(key => root[key]).OfType<Setting>().FirstOrDefault() is { } setting)
            throw setting.Fault("needs an engine, and this file gives only the capsule of [entry]");
    }
}
