using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Targeting.Goals;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting;

/// <summary>Counts a solve's trials and tells the ground of each.</summary>
internal sealed class TrialLog<T>(Downlink downlink) where T : struct, IScalar<T>
{
    private Manoeuvre manoeuvre;

    public int Count { get; private set; }

    /// <param name="solving">What the trials are for. None keeps them off the line, which a burn needs for itself.</param>
    public void Begin(Manoeuvre solving) => (manoeuvre, Count) = (solving, 0);

    public void Record(TrialStage stage, in Trial<T> trial, Rocket<T> rocket)
    {
        Count++;
        if (trial.Outcome == TrialOutcome.Invalid)
            downlink.Raise(Events.ArithmeticFault);
        if (manoeuvre == Manoeuvre.None)
            return;

        Vec3<T> miss = trial.Miss.GetValueOrDefault();
        downlink.Send(new TrialReport(
            manoeuvre,
            stage,
            trial.Outcome,
            Duration.Of(trial.Burn.Ignition),
            Duration.Of(rocket.BurnTime(trial.Burn.Size)),
            Quantity<Angle>.Of(trial.Burn.Yaw),
            Quantity<Length>.Of(miss.X),
            Quantity<Length>.Of(miss.Y),
            Duration.Of(miss.Z / Goal<T>.LengthPerLateness)));
    }
}
