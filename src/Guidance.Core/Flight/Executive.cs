using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Flight;

/// <summary>The flight program, with its scalar hidden.</summary>
internal interface IExecutive
{
    void Load(in SkySegment segment);

    /// <summary>Begins a flight, once all of its sky is loaded.</summary>
    void Start(in MissionLoad mission);

    /// <summary>Flies one frame, which is later than the last.</summary>
    StatusReport Cycle(in SensorFrame frame, in BoardInput board, BoardFaults faultsSeen);
}

/// <summary>One cycle: navigate, see where the mission stands, work on its next burn, report.</summary>
internal sealed class Executive<T> : IExecutive where T : struct, IScalar<T>
{
    private readonly OnboardEphemeris<T> ephemeris = new();
    private readonly Craft<T> craft = new();
    private readonly Downlink downlink;
    private readonly Navigator<T> navigator;
    private readonly Itinerary<T> itinerary;
    private readonly Pilot<T> pilot;
    private readonly BoardWatch<T> boardWatch;
    private SensorSuite sensors;
    private Duration previous, wantedAt;
    private bool inParkingOrbit;

    public Executive(Downlink downlink)
    {
        var tableau = new NystromTableau<T>();
        this.downlink = downlink;
        navigator = new(ephemeris, tableau, downlink);
        itinerary = new(ephemeris, craft, downlink);
        boardWatch = new(downlink);
        pilot = new(ephemeris, tableau, itinerary, craft, navigator, downlink);
    }

    private static Duration ShortestFrame => Duration.FromMilliseconds(100);

    private static Duration LongestFrame => Duration.FromMilliseconds(600_000);

    /// <summary>Keeps the filter's ratios defined when a load claims that nothing disturbs the craft.</summary>
    private static T LeastDisturbance => T.ScaleByPowerOfTwo(1, -34);

    private Surroundings<T> Surroundings => new(
        craft.SunlightArea,
        Scalar.Max((inParkingOrbit ? sensors.ParkingDisturbance : sensors.CruiseDisturbance).As<T>(), LeastDisturbance));

    public void Load(in SkySegment segment) => ephemeris.Load(segment);

    public void Start(in MissionLoad mission)
    {
        (ephemeris.Count, sensors, previous, wantedAt) = (mission.SkySegments, mission.Sensors, default, default);
        inParkingOrbit = mission.End != MissionEnd.Never;
        craft.Become(mission.InjectionStage);
        navigator.Start(mission, Surroundings);
        itinerary.Start(mission);
        pilot.Start(mission);
        boardWatch.Reset();
    }

    public StatusReport Cycle(in SensorFrame frame, in BoardInput board, BoardFaults faultsSeen)
    {
        Duration now = frame.Time, late = now - wantedAt;
        if (late > Duration.Max(wantedAt - previous, Duration.FromMilliseconds(1_500)))
            downlink.Raise(EventCode.LinkGap, (int)Math.Min(late.Microseconds / 1_000, int.MaxValue));

        long evaluationsBefore = pilot.Evaluations;
        Firing<T>? firing = pilot.FiringBetween(previous, now);
        if (Navigate(frame, firing))
            Guide(now, board.Safed);
        boardWatch.Cycle(
            board, faultsSeen, firing is { } fired ? navigator.SensedDeltaV.Length() / (fired.Until - fired.From) : null);

        (previous, wantedAt) = (now, NextFrameAt(now));
        return Report(now, (int)(pilot.Evaluations - evaluationsBefore));
    }

    /// <summary>False when there is no state to guide on, which ends the mission.</summary>
    private bool Navigate(in SensorFrame frame, Firing<T>? firing)
    {
        bool underSky = frame.Time.As<T>() <= ephemeris.End;
        if (underSky)
            navigator.Update(frame, firing, Surroundings);
        if (underSky && navigator.State.IsValid && navigator.VelocitySigma.IsValid() && craft.Mass.IsValid)
            return true;

        downlink.Raise(underSky ? EventCode.ArithmeticFault : EventCode.SkyExpired);
        if (!itinerary.IsOver)
            itinerary.End(Phase.Safe);
        pilot.StandDown();
        return false;
    }

    private void Guide(Duration now, bool safed)
    {
        if (navigator.IsCurrent)
            itinerary.Watch(navigator.State, pilot.IsBusy);
        if (itinerary.IsOver)
            pilot.StandDown();
        else
            pilot.Cycle(previous, now, safed || !navigator.IsCurrent);
        inParkingOrbit &= itinerary.Phase is Phase.ParkingOrbit or Phase.Injection or Phase.Safe;
    }

    private Duration NextFrameAt(Duration now)
    {
        bool navigating = navigator.State.IsValid && now.As<T>() <= ephemeris.End;
        Duration next = now + (navigating ? Duration.Min(Duration.Of(navigator.WantedInterval), LongestFrame) : LongestFrame);
        if (pilot.NextFrameAt(now) is { } forPilot)
            next = Duration.Min(next, forPilot);
        if (itinerary.NextMilestone is { } milestone && milestone > now.As<T>())
            next = Duration.Min(next, Duration.Of(milestone) + new Duration(1));
        return Duration.Max(next, now + ShortestFrame);
    }

    private StatusReport Report(Duration now, int evaluations) => new(
        now,
        wantedAt,
        itinerary.Phase,
        downlink.StandingAlarm,
        Quantity3<Length>.Of(navigator.State.Position),
        Quantity3<Speed>.Of(navigator.State.Velocity),
        Quantity3<Length>.Of(navigator.PositionSigma),
        Quantity3<Speed>.Of(navigator.VelocitySigma),
        Quantity<Mass>.Of(craft.Mass),
        navigator.Report,
        evaluations,
        itinerary.Next,
        pilot.NextIgnitionAt,
        pilot.Command);
}
