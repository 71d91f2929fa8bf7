using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>The mission's logic: which phase it is in, which burn comes next and when, and what to do when one fails.</summary>
internal sealed class Itinerary<T>(OnboardEphemeris<T> ephemeris, Craft<T> craft, Downlink downlink) where T : struct, IScalar<T>
{
    private const int MaxRetries = 3;

    private MissionLoad mission;
    private CorrectionSchedule<T> leg;
    private T? separationAt, periluneDueAt;
    private T leaveOrbitAt;
    private int retries;

    public Phase Phase { get; private set; }

    public Manoeuvre Next { get; private set; }

    /// <summary>For a correction, its ignition. For the other burns, the time from which to look for one.</summary>
    public T NextAt { get; private set; }

    public bool IsOver => Phase is Phase.Complete or Phase.Safe;

    /// <summary>The next time at which something other than a burn is due.</summary>
    public T? NextMilestone => separationAt ?? Phase switch
    {
        Phase.TranslunarCoast or Phase.ReturnCoast => leg.End + Scaled<T>.Seconds(3),
        Phase.LunarOrbit when Next == Manoeuvre.None => leaveOrbitAt,
        _ => null,
    };

    public bool EntersOrbit => mission.End >= MissionEnd.LunarOrbit && mission.LunarOrbit is not null;

    public void Start(in MissionLoad load)
    {
        (mission, separationAt, periluneDueAt, retries) = (load, null, null, 0);
        Phase = load.End == MissionEnd.Never ? Phase.Tracking : Phase.ParkingOrbit;
        Schedule(load.End == MissionEnd.Never ? Manoeuvre.None : Manoeuvre.Injection, 0);
    }

    /// <summary>Looks for what happens without a burn.</summary>
    /// <param name="state">The navigated state.</param>
    /// <param name="busy">A burn is being solved or flown, so the vehicle and the plan must stay as they are.</param>
    public void Watch(in StateVector<T> state, bool busy)
    {
        StateVector<T> fromMoon = ephemeris.RelativeTo(Body.Moon, state);
        if (periluneDueAt is { } due && state.Time > due - Scaled<T>.Hours(3) && fromMoon.Position.Dot(fromMoon.Velocity) >= 0)
        {
            periluneDueAt = null;
            downlink.Raise(EventCode.Perilune);
        }

        if (Phase == Phase.ReturnCoast && state.Position.Length() <= Bodies<T>.EarthRadius + mission.Entry.Altitude.As<T>())
        {
            downlink.Raise(EventCode.EntryInterface);
            End(Phase.Complete);
        }
        else if (Phase != Phase.Tracking && !IsOver && HasGoneAstray(state, fromMoon))
        {
            End(Phase.Safe);
        }
        else if (!busy && !IsOver)
        {
            MoveOn(state.Time);
        }
    }

    /// <summary>A solve has found when this leg will end.</summary>
    public void Expect(T arrival) => leg = leg with { End = arrival };

    public void Ignited() => Enter(Next switch
    {
        Manoeuvre.Injection => Phase.Injection,
        Manoeuvre.LunarOrbitInsertion => Phase.LunarOrbitInsertion,
        Manoeuvre.Circularisation => Phase.Circularisation,
        Manoeuvre.TransEarthInjection => Phase.TransEarthInjection,
        _ => Phase,
    });

    /// <summary>
    /// The next burn is behind us: flown, skipped or failed. Where the craft now is counts for more than which.
    /// </summary>
    /// <param name="state">The navigated state.</param>
    /// <param name="achieved">It did what it was for, or nearly enough for a correction to make up.</param>
    /// <param name="worthRetrying">It did not, and another try might.</param>
    public void Passed(in StateVector<T> state, bool achieved, bool worthRetrying)
    {
        T now = state.Time;
        bool retry = !achieved && worthRetrying && retries++ < MaxRetries;
        if (!retry)
            retries = 0;

        var lunarOrbit = new Conic<T>(Bodies<T>.MoonGm, ephemeris.RelativeTo(Body.Moon, state));
        bool captured = lunarOrbit.Energy < -Bodies<T>.MoonGm / Scaled<T>.Kilometres(60_000);
        switch (Next)
        {
            case Manoeuvre.Injection when achieved:
                BeginOutbound(now);
                break;
            case Manoeuvre.Injection when retry && Phase == Phase.ParkingOrbit:
                Schedule(Next, now);
                break;
            case Manoeuvre.OutboundCorrection or Manoeuvre.ReturnCorrection:
                ScheduleCorrection(now, retry);
                break;
            case Manoeuvre.LunarOrbitInsertion when captured:
                BeginStay(now, lunarOrbit);
                break;
            case Manoeuvre.LunarOrbitInsertion:
                downlink.Raise(EventCode.MissionAborted);
                BeginFlyby(Scalar.Max(now, leg.End));
                break;
            case Manoeuvre.Circularisation:
                ScheduleDeparture(leaveOrbitAt);
                break;
            case Manoeuvre.TransEarthInjection when !captured:
                BeginReturn(now, leg.End);
                ScheduleCorrection(now, soon: !achieved);
                break;
            case Manoeuvre.TransEarthInjection when retry:
                ScheduleDeparture(now + Scalar.Half(lunarOrbit.Period));
                break;
            default:
                End(Phase.Safe);
                break;
        }
    }

    public void End(Phase last)
    {
        separationAt = null;
        Schedule(Manoeuvre.None, 0);
        Enter(last);
    }

    private bool HasGoneAstray(in StateVector<T> state, in StateVector<T> fromMoon)
    {
        bool skippedOut = Phase == Phase.ReturnCoast && Next == Manoeuvre.None && state.Time > leg.End
            && state.Position.Dot(state.Velocity) > 0;
        return skippedOut || fromMoon.Position.Length() < Bodies<T>.MoonRadius || state.Position.Length() < Bodies<T>.EarthRadius;
    }

    private void MoveOn(T now)
    {
        if (separationAt is { } due && now >= due && mission.Separation is { } separation)
        {
            separationAt = null;
            craft.Become(separation.Spacecraft);
            downlink.Raise(EventCode.Separation);
        }

        if (Phase == Phase.TranslunarCoast && periluneDueAt is null && !EntersOrbit)
        {
            if (mission.End == MissionEnd.Entry)
                BeginFlyby(now);
            else
                End(Phase.Complete);
        }
        else if (Phase == Phase.LunarOrbit && Next == Manoeuvre.None && now >= leaveOrbitAt)
        {
            End(Phase.Complete);
        }
    }

    private void BeginOutbound(T now)
    {
        leg = new(mission.OutboundCorrections, now, leg.End, Scaled<T>.Minutes(EntersOrbit ? 70 : 10));
        separationAt = mission.Separation is { } separation ? now + separation.AfterCutoff.As<T>() : null;
        periluneDueAt = leg.End;
        Enter(Phase.TranslunarCoast);
        ScheduleCorrection(now, soon: false);
    }

    private void BeginStay(T now, in Conic<T> orbit)
    {
        LunarOrbitTarget stay = mission.LunarOrbit.GetValueOrDefault();
        leaveOrbitAt = now + stay.Stay.As<T>();
        ScheduleDeparture(leaveOrbitAt);

        T circulariseFrom = now + orbit.Period * (stay.OrbitsBeforeCircularisation - T.Ratio(1, 3));
        if (stay.OrbitsBeforeCircularisation > 0 && circulariseFrom < leaveOrbitAt)
            Schedule(Manoeuvre.Circularisation, circulariseFrom);
    }

    private void ScheduleDeparture(T from)
    {
        Enter(Phase.LunarOrbit);
        Schedule(mission.End == MissionEnd.Entry ? Manoeuvre.TransEarthInjection : Manoeuvre.None, from);
    }

    /// <summary>
    /// The way home has not been solved, so its end is unknown until a first correction, two hours on, finds it.
    /// </summary>
    private void BeginFlyby(T perilune)
    {
        BeginReturn(perilune, Scalar.Min(perilune + Scaled<T>.Hours(9 * 24), ephemeris.End));
        Schedule(Manoeuvre.ReturnCorrection, perilune + Scaled<T>.Hours(2));
    }

    private void BeginReturn(T start, T end)
    {
        leg = new(mission.ReturnCorrections, start, end, Scaled<T>.Minutes(10));
        Enter(Phase.ReturnCoast);
    }

    private void ScheduleCorrection(T now, bool soon)
    {
        bool outbound = Phase == Phase.TranslunarCoast;
        T retryAt = now + Scaled<T>.Minutes(20);
        if ((soon && retryAt < leg.End - leg.Margin ? retryAt : leg.NextAfter(Scalar.Max(now, NextAt))) is { } at)
            Schedule(outbound ? Manoeuvre.OutboundCorrection : Manoeuvre.ReturnCorrection, at);
        else
            Schedule(outbound && EntersOrbit ? Manoeuvre.LunarOrbitInsertion : Manoeuvre.None, leg.End - Scaled<T>.Hours(1));
    }

    private void Schedule(Manoeuvre manoeuvre, T at) => (Next, NextAt) = (manoeuvre, at);

    private void Enter(Phase phase)
    {
        if (phase != Phase)
            downlink.Raise(EventCode.PhaseChanged, (int)phase);
        Phase = phase;
    }
}
