using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground.Launching;
using Guidance.Ground.Missions.Toml;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Ground.Missions;

/// <summary>A mission file with every default filled in, and its shorthand written out as steps.</summary>
/// <param name="FirstVehicle">What flies from the start. Each later one is in the step that drops a stage for it.</param>
/// <param name="Abort">How the craft comes home if the mission is given up.</param>
public sealed record Mission(MissionStart Start, Vehicle FirstVehicle, MissionNavigation Navigation, ReturnPlan Abort)
{
    /// <summary>The user's own text.</summary>
    public string Name { get; init; } = "coast";

    /// <summary>The user's own text; may be empty.</summary>
    public string Description { get; init; } = "";

    /// <summary>With none, and no capsule, the computer only navigates.</summary>
    public IReadOnlyList<MissionStep> Steps { get; init; } = [];

    /// <summary>Those that the mission sets.</summary>
    public IReadOnlyList<RuleLoad> Rules { get; init; } = [];

    /// <summary>The launcher. With one, the first step is the ascent.</summary>
    public LaunchPlan? Launch { get; init; }

    /// <summary>The capsule. With one, every way home goes on through the air to the sea.</summary>
    public EntryPlan? Entry { get; init; }

    /// <summary>How far the truth strays from the plan.</summary>
    public Dispersions Dispersions { get; init; } = new(0, 0, 0, 0, 0, 0, 0);

    /// <summary>Results number the corrections as they are flown, in place of giving the names of their steps.</summary>
    public bool NumbersCorrections { get; init; }

    /// <summary>The trajectory file that the start was read from, which no output may replace.</summary>
    public string? StartFile { get; init; }

    /// <summary>Those that waypoints were read from.</summary>
    public IReadOnlyList<string> PathFiles { get; init; } = [];

    /// <summary>Points of the real flight, for reports to mark.</summary>
    public IReadOnlyList<FlownPoint> Flown { get; init; } = [];

    /// <summary>What had to be assumed in reading those files.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The values that were taken for the keys that its file leaves out.</summary>
    public IReadOnlyList<Assumption> Assumed { get; init; } = [];

    /// <summary>Mission time zero.</summary>
    public Epoch Epoch => Start.Epoch;

    /// <summary>The first, and then one for each stage that is dropped.</summary>
    public IReadOnlyList<Vehicle> Vehicles => [FirstVehicle, .. Steps.Select(step => step.NextVehicle).OfType<Vehicle>()];

    /// <summary>Where the file gives its start, for a fault that shows only against an ephemeris.</summary>
    internal (string? File, int? Line) StartPlace { get; init; }

    /// <summary>The file as it was read, if there was one.</summary>
    internal Section? Source { get; init; }

    /// <summary>The table of a mission that is known only from its load.</summary>
    internal FlightPlan? Loaded { get; init; }

    /// <summary>What the computer will be told, but for the ephemeris.</summary>
    /// <exception cref="InputException">A step cannot be flown where it stands.</exception>
    public FlightPlan Compile()
    {
        if (Loaded is not null)
            return Loaded;

        var compiled = new PlanCompiler(Steps, FirstVehicle, Start.Coast, Abort, Entry);
        var load = new FlightLoad(
            Epoch.SinceJ2000, SkySegments: 0, (byte)compiled.Vehicles.Count, (byte)Navigation.Stations.Count,
            (byte)compiled.Table.Count, Start.Estimate, Navigation.ProcessNoise);
        RuleLoad[] changedRules =
        [
            .. Rules.Where(rule => rule.Millionths != FlightRules.Table[(int)rule.Rule].DefaultMillionths)
                .OrderBy(rule => rule.Rule),
        ];
        return new(load, compiled.Table, [.. compiled.Names], compiled.Vehicles, Navigation.Stations, changedRules)
        {
            Navigation = Navigation.LastingErrors,
            Launch = Launch?.Carrying(FirstVehicle),
            Entry = Entry?.Load,
        };
    }

    /// <summary>Whether the file gives it. If not, the tanks are taken as all but endless, and no margin can be quoted.</summary>
    internal bool GivesDryMass(Vehicle vehicle) => !Assumed.Any(each =>
        each.Key.EndsWith(".dry_mass", StringComparison.Ordinal) && Quantity<Mass>.FromSi(each.Si ?? 0) == vehicle.DryMass);

    /// <summary>The same mission in a world whose errors are all so many times as large. The computer is told nothing.</summary>
    public Mission WithErrorScale(double scale) => this with { Dispersions = Dispersions with { Scale = scale } };

    /// <summary>The same mission as far as its first perilune.</summary>
    public Mission UntilPerilune()
    {
        IReadOnlyList<PlanStep> table = Compile().Steps;
        int before = Steps.TakeWhile((step, index) => table[index].PhaseBefore is not (Phase.LunarOrbit or Phase.ReturnCoast)
            && step.Trigger.Kind is not (TriggerKind.Perilune or TriggerKind.Arrival)).Count();
        return this with { Steps = [.. Steps.Take(Math.Max(1, before))] };
    }
}
