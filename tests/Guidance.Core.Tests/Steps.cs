using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Core.Tests;

/// <summary>Rows for a <see cref="Rig{T}"/>'s table.</summary>
internal static class Steps
{
    /// <summary>An injection, two corrections, a capture and an end; then an abort's burn and its end.</summary>
    public static PlanStep[] ToTheMoon =>
    [
        new(0, StepAction.Burn, At(1_000), Phase.ParkingOrbit)
        {
            PhaseDuring = Phase.Injection,
            Manoeuvre = Manoeuvre.Injection,
            Goal = new GoalValues(GoalKind.LunarPass).With(0, Quantity<Length>.FromSi(100e3).Bits).With(1, 250_000_000_000),
            OnFailure = new(SuccessTest.Flown, Retry.IfUnlit, Fallback.Safe),
        },
        new(1, StepAction.DropStage, At(1_500, anchor: 0), Phase.TranslunarCoast) { GoalStep = 0, NextVehicle = 1 },
        Correction(2, new(TriggerKind.BeforeArrival, Offset: Duration.FromSeconds(20_000))),
        Correction(3, At(30_000, anchor: 0)),
        new(4, StepAction.Burn, new(TriggerKind.Perilune), Phase.TranslunarCoast)
        {
            PhaseDuring = Phase.LunarOrbitInsertion,
            Manoeuvre = Manoeuvre.LunarOrbitInsertion,
            Goal = Altitude(GoalKind.Capture, 300),
            OnFailure = new(SuccessTest.Captured, Retry.Never, Fallback.Abort),
            AbortStep = 6,
        },
        End(5, At(50_000, anchor: 4), Phase.LunarOrbit),
        new(6, StepAction.Burn, new(TriggerKind.FirstChance, 6), Phase.ReturnCoast)
        {
            Goal = new GoalValues(GoalKind.QuickestReturn).With(1, Quantity<Length>.FromSi(122e3).Bits),
        },
        End(7, new(TriggerKind.Arrival), Phase.ReturnCoast) with { GoalStep = 6 },
    ];

    public static Trigger At(double seconds, byte anchor = PlanStep.None) =>
        new(TriggerKind.Time, anchor, Duration.FromSeconds(seconds));

    public static GoalValues Altitude(GoalKind kind, double km) =>
        new GoalValues(kind).With(0, Quantity<Length>.FromSi(km * 1e3).Bits);

    public static PlanStep Raise(byte index, Trigger trigger, double apogeeKm = 1_000) =>
        new(index, StepAction.Burn, trigger, Phase.EarthOrbit)
        {
            PhaseDuring = Phase.OrbitChange,
            Manoeuvre = Manoeuvre.OrbitChange,
            Goal = Altitude(GoalKind.Apogee, apogeeKm),
            Engine = EngineChoice.Either,
        };

    public static PlanStep End(byte index, Trigger trigger, Phase coast = Phase.EarthOrbit) =>
        new(index, StepAction.End, trigger, coast) { PhaseDuring = Phase.Complete };

    private static PlanStep Correction(byte index, Trigger trigger) => new(index, StepAction.Burn, trigger, Phase.TranslunarCoast)
    {
        GoalStep = 0,
        Manoeuvre = Manoeuvre.OutboundCorrection,
        Engine = EngineChoice.Either,
        OnFailure = new(SuccessTest.Flown, Retry.AfterDelay, Fallback.Skip),
        AbortStep = 6,
    };
}
