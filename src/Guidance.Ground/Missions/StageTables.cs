using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Missions.Toml;
using static System.FormattableString;

namespace Guidance.Ground.Missions;

/// <summary>Reads the [[launch.stage]] and [[launch.jettison]] tables.</summary>
internal static class StageTables
{
    public static readonly Bounds Delays = new("0 s", "120 s"), Times = new("0 s", "3600 s");

    private const double HighestMS2 = 200, HeaviestKg = 30e6, StrongestN = 300e6;
    private const int MostEngines = 64;

    private static readonly Bounds Masses = new("0.1 kg", "30000000 kg"), Thrusts = new("1 N", "300000000 N");
    private static readonly Bounds Impulses = new("100 s", "1500 s"), TailOffs = new("0 s", "2 s");

    public static List<Jettison> ReadJettisons(Section launch)
    {
        IEnumerable<Jettison> parts =
            from setting in Limited(launch["jettison"], LaunchLoad.MaxCount)
            let table = setting.AsSection("name", "at", "mass")
            select new Jettison(table.Duration("at", Times), table.Quantity<Mass>("mass", Masses));
        return [.. parts.OrderBy(part => part.Time.Microseconds)];
    }

    /// <summary>With the vehicle on top as one more.</summary>
    public static List<LauncherStage> Read(Section launch, Vehicle vehicle, double jettisonedKg)
    {
        IReadOnlyList<Setting> tables = Limited(launch.Required("stage"), LaunchLoad.MaxCount - 1);
        if (tables.Count == 0)
            throw launch.Required("stage").Fault("lists no stage");

        List<LauncherStage> stages =
        [
            .. tables.Select((table, index) => ReadStage(table, isFirst: index == 0)),
            LauncherStage.Of(vehicle, launch.Duration("vehicle_ignition_delay", Delays, "5 s")),
        ];
        double massKg = stages.Sum(stage => stage.Mass.Si), weightN = (massKg + jettisonedKg) * Measure.StandardGravity;
        double liftN = stages[0].Engines.Thrust.Si - stages[0].SeaLevelLoss.Si;
        if (massKg + jettisonedKg > HeaviestKg)
            throw tables[0].Fault(Invariant($"is under a stack of {massKg + jettisonedKg:0} kg; the limit is {HeaviestKg:0} kg"));
        if (liftN <= weightN)
        {
            throw tables[0].Fault(
                Invariant($"gives {liftN / 1000:0.#} kN at sea level, and the stack weighs {weightN / 1000:0.#} kN"));
        }

        foreach (var (table, stage) in tables.Zip(stages))
        {
            double highestMS2 = (stage.Change?.Engines ?? stage.Engines).Thrust.Si / (massKg - stage.Propellant.Si);
            if (highestMS2 > HighestMS2)
                throw table.Fault(Invariant($"reaches {highestMS2:0} m/s2 at burnout; the limit is {HighestMS2} m/s2"));
            massKg -= stage.Mass.Si;
        }

        return stages;
    }

    private static IReadOnlyList<Setting> Limited(Setting? list, int most) =>
        (list?.AsTables() ?? []) is var tables && tables.Count > most
            ? throw tables[most].Fault(Invariant($"is one too many: a launch can have {most}"))
            : tables;

    private static LauncherStage ReadStage(Setting setting, bool isFirst)
    {
        Section table = setting.AsSection(
            "name", "mass", "propellant", "engines", "thrust", "sea_level_thrust", "isp", "ignition_delay", "tail_off",
            "drop_delay", "change");
        (double massKg, double propellantKg) = (table.Si("mass", Masses), table.Si("propellant", Masses));
        if (propellantKg >= massKg)
            throw table.Required("propellant").Fault("must be less than the stage's mass, which includes it");

        Cluster engines = ReadEngines(table, null);
        double vacuumN = table.Si("thrust", Thrusts), lossN = vacuumN - table.Si("sea_level_thrust", Thrusts, vacuumN);
        if (lossN < 0)
            throw table.Required("sea_level_thrust").Fault("must not be more than thrust, which is in vacuum");

        Section change = table.Table("change", "after", "engines", "thrust", "isp");
        return new(
            Quantity<Mass>.FromSi(massKg), Quantity<Mass>.FromSi(propellantKg), engines,
            Quantity<Force>.FromSi(lossN * engines.Count), table.Duration("ignition_delay", Delays, isFirst ? "0 s" : "3 s"),
            table.Duration("tail_off", TailOffs, "0.1 s"), table.Duration("drop_delay", Delays, "1 s"),
            change.IsPresent ? new(change.Duration("after", Times), ReadEngines(change, engines)) : null);
    }

    /// <param name="before">Gives what a change leaves unsaid.</param>
    private static Cluster ReadEngines(Section table, Cluster? before)
    {
        int count = table["engines"]?.AsCount(before?.Count ?? MostEngines) ?? before?.Count ?? 1;
        if (count == 0)
            throw table.Required("engines").Fault("must be at least 1");

        (double eachN, double ispS) = before is var (had, thrust, exhaust)
            ? (table.Si("thrust", Thrusts, thrust.Si / had), table.Si("isp", Impulses, exhaust.Si / Measure.StandardGravity))
            : (table.Si("thrust", Thrusts), table.Si("isp", Impulses));
        return count * eachN > StrongestN
            ? throw table.Required("thrust").Fault(Invariant($"is for each engine, and all together may give {StrongestN:0} N"))
            : new((byte)count, Quantity<Force>.FromSi(count * eachN), Quantity<Speed>.FromSi(ispS * Measure.StandardGravity));
    }
}
