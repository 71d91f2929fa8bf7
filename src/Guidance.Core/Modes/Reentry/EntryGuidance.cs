using Guidance.Core.Dynamics;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Modes.Reentry;

/// <summary>Chooses the bank: its size for range and load, and its side for crossrange.</summary>
internal sealed class EntryGuidance<T> where T : struct, IScalar<T>
{
    /// <summary>Room for two of the longest trials. A capsule's forces cost less than a burn's.</summary>
    private const int EvaluationsPerCycle = 1_500;

    private readonly CapsuleModel<T> model;
    private readonly FlightTables tables;
    private readonly Downlink downlink;
    private readonly RangeCorrector<T> corrector;
    private readonly FootprintSurvey<T> survey;
    private EntryMode mode;
    private bool isInAir, isInReach;

    /// <summary>One for a bank to the right, and minus one for the left.</summary>
    private int side;

    public EntryGuidance(CapsuleModel<T> model, FlightTables tables, Downlink downlink)
    {
        (this.model, this.tables, this.downlink) = (model, tables, downlink);
        corrector = new(model, tables.Rules, EvaluationsPerCycle);
        survey = new(model, corrector, tables.Rules);
    }

    /// <summary>The bank last sent.</summary>
    public T Command { get; private set; }

    /// <summary>Until the next cycle.</summary>
    public Duration Interval { get; private set; }

    private FlightRules Rules => tables.Rules;

    private static Duration IdleInterval => Duration.FromMilliseconds(5_000);

    /// <summary>400,000 ft, from which ranges are counted.</summary>
    private static T InterfaceAltitude => Scaled<T>.Metres(121_920);

    /// <summary>Slower than this the capsule falls too steeply for its track to say which way is ahead.</summary>
    private static T SlowestSteering => Scaled<T>.MetresPerSecond(100);

    public void Reset()
    {
        mode = EntryMode.Approach;
        isInAir = isInReach = false;
        side = 1;
        Command = 0;
        corrector.Reset();
        survey.Stop();
    }

    /// <param name="now">The cycle's time.</param>
    /// <param name="glide">The capsule.</param>
    /// <param name="flow">What acts on it.</param>
    /// <param name="target">Where it is to come down, if anywhere.</param>
    /// <param name="sensing">Its bank and load.</param>
    /// <param name="stage">How far down it has come.</param>
    public EntryReport Cycle(
        Duration now, in Glide<T> glide, in Airflow<T> flow, Vec3<T>? target, AirSensing<T> sensing, CapsuleStage stage)
    {
        var track = new GroundTrack<T>(glide);
        T upShare = Elementary.SinCos(sensing.Bank).Cos, above = flow.Height - InterfaceAltitude;
        Interval = Rules.Span(FlightRule.EntryCycle);
        if (stage != CapsuleStage.Gliding)
        {
            (mode, Interval) = (EntryMode.Descent, IdleInterval);
        }
        else if (!isInAir && above > Scaled<T>.Metres(500))
        {
            T wait = above / Scalar.Max(-flow.Climb, Scaled<T>.MetresPerSecond(100));
            Interval = Duration.Of(Scalar.Min(wait, Scaled<T>.Seconds(20)));
        }
        else if (mode == EntryMode.Approach)
        {
            Survey(now, glide, flow, upShare, target);
        }
        else if (flow.Speed > SlowestSteering || flow.Height > 4 * model.DrogueAltitude)
        {
            mode = target is not null && isInReach && !sensing.IsBlind ? EntryMode.Targeted : EntryMode.Safe;
            if (sensing.IsBlind)
                downlink.Raise(Events.EntryBlind);
            Steer(glide, flow, upShare, mode == EntryMode.Targeted ? target : null);
        }

        EntryTrial<T> trial = corrector.Trial;
        T toGo = target is { } place ? track.Downrange(place) : trial.Downrange;
        bool isAiming = mode == EntryMode.Targeted;
        return new(
            now, mode, Quantity<Angle>.Of(Command), now + Interval + Rules.Span(FlightRule.BankHold),
            Quantity<Acceleration>.Of(sensing.Load), Quantity<Length>.Of(toGo),
            Quantity<Length>.Of(isAiming ? trial.Downrange - toGo : 0),
            Quantity<Length>.Of(isAiming ? track.Crossrange(target.GetValueOrDefault()) - trial.Crossrange : 0),
            Quantity<Unitless>.Of(model.DragScale), Quantity<Unitless>.Of(model.LiftScale));
    }

    private void Survey(Duration now, in Glide<T> glide, in Airflow<T> flow, T upShare, Vec3<T>? target)
    {
        Interval = default;
        if (!survey.IsRunning)
        {
            if (!isInAir && flow.Orbital > T.Ratio(9, 10) && flow.Height > InterfaceAltitude - Scaled<T>.Kilometres(20))
                downlink.Raise(Events.EntryInterface);
            isInAir = true;
            survey.Begin(now, glide, upShare, target);
            Command = (1 - BankProfile<T>.Diving(flow)) * side * Rules.As<T>(FlightRule.SafeBank);
        }
        else if (survey.Step(tables.Entry.GetValueOrDefault().DescentTime) is { } footprint)
        {
            downlink.Send(footprint);
            isInReach = footprint.Reaches(Quantity<Length>.Of(Rules.As<T>(FlightRule.ReachMargin)));
            (mode, side) = (isInReach ? EntryMode.Targeted : EntryMode.Safe, footprint.Crossrange.Bits < 0 ? -1 : 1);
            if (target is not null && !isInReach)
                downlink.Raise(Events.TargetOutOfReach);
        }
    }

    private void Steer(in Glide<T> glide, in Airflow<T> flow, T upShare, Vec3<T>? target)
    {
        var track = new GroundTrack<T>(glide);
        corrector.Improve(glide, upShare, target is { } aim ? track.Downrange(aim) : null);
        EntryTrial<T> trial = corrector.Trial;

        // The band shrinks with what the lift can still do, so each reversal leaves a smaller error than the last.
        T band = trial.Sideways * Rules.As<T>(FlightRule.ReversalBand) + Scaled<T>.Metres(200);
        if (target is { } place && side * (track.Crossrange(place) - trial.Crossrange) < -band)
        {
            side = -side;
            downlink.Raise(Events.BankReversed, side);
        }

        T share = corrector.Profile.UpShare(flow);
        Command = side * Elementary.Atan2(Scalar.SqrtOrZero(1 - share * share), share);

        // There is nothing to steer with at the top of a skip.
        if (flow.Height > CapsuleModel<T>.TopOfTheAir)
            Interval = IdleInterval;
    }
}
