using Guidance.Core.Messages;
using Guidance.Core.Targeting.Manoeuvres;
using Guidance.Core.Units;
using Guidance.Ground.Launching;

namespace Guidance.Ground.Plans;

/// <summary>A mission as the computer is loaded with it, but for the ephemeris.</summary>
/// <param name="Load">Its counts are of the lists beside it.</param>
/// <param name="Steps">The mission's own as far as the first end, and then the abort branches.</param>
/// <param name="Names">One for each step, in full.</param>
/// <param name="Stations">Earth-fixed.</param>
/// <param name="Rules">Those that do not have their defaults.</param>
public sealed record FlightPlan(
    FlightLoad Load,
    IReadOnlyList<PlanStep> Steps,
    IReadOnlyList<string> Names,
    IReadOnlyList<Vehicle> Vehicles,
    IReadOnlyList<Quantity3<Length>> Stations,
    IReadOnlyList<RuleLoad> Rules)
{
    /// <summary>Light time, and the lasting errors that the filter allows for.</summary>
    public NavigationLoad? Navigation { get; init; }

    /// <summary>The launcher, if the plan begins with an ascent. A recording has only its rows.</summary>
    public LaunchPlan? Launch { get; init; }

    public IReadOnlyList<LaunchLoad> LaunchRows { get => field ?? Launch?.Rows ?? []; init; }

    /// <summary>The capsule, if the plan has steps of entry.</summary>
    public EntryLoad? Entry { get; init; }

    /// <summary>Where the mission is to splash down, if it says. The latitude is geodetic.</summary>
    public (Quantity<Angle> Latitude, Quantity<Angle> Longitude)? SplashdownSite => MainSteps
        .Where(step => step.Action == StepAction.Enter).Select(step => EntryInterface.Site(Steps[step.GoalStep].Goal))
        .LastOrDefault();

    /// <summary>What is flown if all goes well, its end included.</summary>
    public IEnumerable<PlanStep> MainSteps => Steps.Take(Steps.TakeWhile(step => step.Action != StepAction.End).Count() + 1);

    /// <summary>The messages that carry it, in order.</summary>
    public IEnumerable<object> Parts =>
    [
        Load,
        .. Vehicles.Select((vehicle, index) => (object)new VehicleLoad((byte)index, vehicle)),
        .. Stations.Select((place, index) => (object)new StationLoad((byte)index, place)),
        .. Steps.Cast<object>(),
        .. Rules.Cast<object>(),
        .. LaunchRows.Cast<object>(),
        .. Entry is { } capsule ? [capsule] : Array.Empty<object>(),
        .. Navigation is { } navigation ? [navigation] : Array.Empty<object>(),
    ];

    /// <summary>The plan that some messages loaded, the latest of each part counting. None if a part is missing.</summary>
    public static FlightPlan? From(IReadOnlyList<object> parts)
    {
        if (parts.OfType<FlightLoad>().Cast<FlightLoad?>().LastOrDefault() is not { } load)
            return null;

        TPart[] Numbered<TPart>(Func<TPart, int> index, int count) =>
            [.. parts.OfType<TPart>().Reverse().DistinctBy(index).Where(part => index(part) < count).OrderBy(index)];
        PlanStep[] steps = Numbered<PlanStep>(step => step.Index, load.Steps);
        Vehicle[] vehicles = [.. Numbered<VehicleLoad>(part => part.Index, load.Vehicles).Select(part => part.Vehicle)];
        StationLoad[] stations = Numbered<StationLoad>(part => part.Index, load.Stations);
        if ((steps.Length, vehicles.Length, stations.Length) != (load.Steps, Math.Max(1, (int)load.Vehicles), load.Stations))
            return null;

        return new(
            load, steps, [.. steps.Select(step => Text.UserText.Printable($"{step.Name}"))], vehicles,
            [.. stations.Select(part => part.PositionEarthFixed)], Numbered<RuleLoad>(part => (int)part.Rule, int.MaxValue))
        {
            LaunchRows = Numbered<LaunchLoad>(row => row.Index, LaunchLoad.MaxCount),
            Entry = parts.OfType<EntryLoad>().Cast<EntryLoad?>().LastOrDefault(),
            Navigation = parts.OfType<NavigationLoad>().Cast<NavigationLoad?>().LastOrDefault(),
        };
    }

    /// <summary>The last pass of the Moon that the mission aims for.</summary>
    public PeriluneTarget? Pass => LastGoal(MainSteps, GoalKind.LunarPass) is { } goal ? LunarPass.Target(goal) : null;

    /// <summary>Where the mission comes home, or else where an abort would.</summary>
    public EntryTarget Corridor =>
        EntryInterface.Corridor(LastGoal(MainSteps, GoalKind.Entry) ?? LastGoal(MainSteps, GoalKind.QuickestReturn)
            ?? LastGoal(Steps, GoalKind.QuickestReturn) ?? LastGoal(Steps, GoalKind.Entry) ?? default);

    /// <summary>A flight rule as it is loaded, in SI units.</summary>
    public double RuleSi(FlightRule rule) => Rules.Where(given => given.Rule == rule).Select(given => given.Millionths)
        .DefaultIfEmpty(FlightRules.Table[(int)rule].DefaultMillionths).Last() / 1e6;

    /// <summary>The plan once the computer has taken a command.</summary>
    public FlightPlan After(RetargetCommand command) => this with
    {
        Steps =
        [
            .. Steps.Select(step => step.Index == command.Step
                ? step with { Goal = GoalCatalogue.Of(step.Goal.Kind).Changed(step.Goal, command.Changes) }
                : step),
        ],
    };

    private static GoalValues? LastGoal(IEnumerable<PlanStep> steps, GoalKind kind) =>
        steps.Where(step => step.HasOwnGoal && step.Goal.Kind == kind).Select(step => (GoalValues?)step.Goal).LastOrDefault();
}
