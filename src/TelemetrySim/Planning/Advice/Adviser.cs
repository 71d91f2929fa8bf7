using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Missions;

namespace TelemetrySim.Planning.Advice;

/// <summary>Rehearses changes to a mission until one works.</summary>
internal sealed class Adviser(Ephemeris ephemeris, ScalarKind scalar)
{
    /// <summary>Advice on propellant leaves this after the last burn, for the errors of a real flight.</summary>
    public const double ReserveMS = 30;

    /// <summary>Bounds the search, so that a mission which nothing mends is refused in seconds.</summary>
    private int rehearsalsLeft = 90;

    /// <summary>More propellant, if that is what is short, and the mildest other change that works.</summary>
    public IReadOnlyList<Change> Mend(Mission mission, PlanRehearsal failed)
    {
        Change? refuelled = Refuel(mission, failed);
        return [.. new[] { Alter(mission, failed, mayGoOn: refuelled is null), refuelled }.OfType<Change>()];
    }

    /// <summary>The first change with which that step is no longer costly.</summary>
    public (Change, double SavesMS)? Cheapen(Mission mission, PlanRehearsal before, Overpayment costly)
    {
        PlanStep step = costly.Step.Step;
        var families = new Remedies(mission, step.Index, before).For(step.Manoeuvre, SolveStatus.InsufficientPropellant);
        foreach (Change change in families.SelectMany(family => family).Take(8))
        {
            if (Rehearse(change.Mission) is { Failure: null } rehearsal && rehearsal.DeltaVMS < before.DeltaVMS
                && Overpayment.In(rehearsal).All(other => other.Step.Step.Index != step.Index))
                return (change, before.DeltaVMS - rehearsal.DeltaVMS);
        }

        return null;
    }

    private static bool IsShortOfPropellant(RehearsedStep? step) =>
        step?.Solution?.Status is SolveStatus.InsufficientPropellant or SolveStatus.NoWayBack;

    /// <param name="mayGoOn">If a change only gets further, look for a second to go with it.</param>
    private Change? Alter(Mission mission, PlanRehearsal failed, bool mayGoOn)
    {
        RehearsedStep failure = failed.Failure!;
        var remedies = new Remedies(mission, failure.Step.Index, failed);
        foreach (IEnumerable<Change> family in remedies.For(failure.Step.Manoeuvre, failure.Solution?.Status)
            .Prepend(FirstOrbitRemedies.Higher(failed.Flight)))
        {
            (Change, PlanRehearsal)? further = null;
            foreach (Change change in family.Where(change => change.Edits.Count > 0))
            {
                PlanRehearsal? tried = Rehearse(change.Mission);
                if (tried is { Failure: null })
                    return change;
                if (tried?.Failure is { } next && (next.Step.Index > failure.Step.Index
                    || (next.Step.Index == failure.Step.Index && IsShortOfPropellant(next) && !IsShortOfPropellant(failure))))
                    further ??= (change, tried);
            }

            if (mayGoOn && further is var (first, rest)
                && (Refuel(first.Mission, rest) ?? Alter(first.Mission, rest, mayGoOn: true)) is { } second)
                return first.Then(second);
        }

        return null;
    }

    private Change? Refuel(Mission mission, PlanRehearsal? rehearsal)
    {
        var editor = new MissionEditor(mission);
        (double beforeKg, int vehicle) = (editor.Vehicles[0].Mass.Si, 0);
        for (int round = 0; round < 12 && rehearsal?.Failure is { } failure && IsShortOfPropellant(failure); round++)
        {
            vehicle = editor.VehicleAt(failure.Step.Index);
            double shortMS = failure.Solution.GetValueOrDefault().DeltaV.Si - (failure.DeltaVLeftMS ?? 0);
            editor = Filled(editor, vehicle, shortMS + ReserveMS);
            rehearsal = Rehearse(editor.Mission);
        }

        if (rehearsal is not { Failure: null })
            return null;

        // A computer that is short tries costlier ways before it gives up, so the last of those may have asked too much.
        double spareMS = rehearsal.Steps.LastOrDefault(step => step.DeltaVMS > 0 && editor.VehicleAt(step.Step.Index) == vehicle)
            ?.DeltaVLeftMS ?? 0;
        if (spareMS > 2 * ReserveMS && Filled(editor, vehicle, ReserveMS - spareMS) is var lighter
            && lighter.Vehicles[0].Mass.Si > beforeKg && Rehearse(lighter.Mission) is { Failure: null })
            editor = lighter;
        return editor.Called($"carry {editor.Vehicles[0].Mass.Si - beforeKg:0} kg more propellant");
    }

    /// <summary>What a vehicle's tanks gain, the stages before it must carry.</summary>
    private static MissionEditor Filled(MissionEditor editor, int vehicle, double deltaVMS)
    {
        Vehicle tanks = editor.Vehicles[vehicle];
        double moreKg = Math.Ceiling(tanks.Mass.Si * (PortableMath.Exp(deltaVMS / tanks.Main.ExhaustSpeed.Si) - 1));
        for (int each = 0; each <= vehicle; each++)
        {
            Vehicle old = editor.Vehicles[each];
            editor = editor.WithMasses(each, old.Mass.Si + moreKg, old.DryMass.Si + (each < vehicle ? moreKg : 0));
        }

        return editor;
    }

    /// <summary>None when the mission is not a valid one, or too many have been tried.</summary>
    private PlanRehearsal? Rehearse(Mission mission)
    {
        try
        {
            return rehearsalsLeft-- > 0 ? PlanRehearsal.WithMargins(mission, ephemeris, scalar) : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
