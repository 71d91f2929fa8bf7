using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using TelemetrySim.Flights;
using TelemetrySim.Flights.Judging;

namespace TelemetrySim.Campaigns;

/// <summary>What became of a craft that had something wrong with it.</summary>
public enum FlightFate
{
    /// <summary>It flew its mission.</summary>
    Completed,

    /// <summary>It entered inside the corridor, or splashed down, with the mission not or not wholly flown.</summary>
    CameHome,

    /// <summary>It is on its pad, or in an Earth orbit clear of the air and of the Moon, with its engines off.</summary>
    Waiting,

    /// <summary>An engine died where physics left no way to safety.</summary>
    Forbidden,

    /// <summary>None of those.</summary>
    Lost,

    /// <summary>It ended as its mission asks, though a time or a goal on the way there was missed.</summary>
    Arrived,
}

/// <summary>Reads a fate from the faults and the truth. Nothing that the computer says can excuse it.</summary>
internal static class FlightFates
{
    private const double HighestSafeApogeeKm = 300_000;

    public static FlightFate Of(FlightResult flight)
    {
        if (flight.Outcome == FlightOutcome.Complete)
            return FlightFate.Completed;
        if (flight.Outcome is FlightOutcome.Abandoned or FlightOutcome.Refused)
            return FlightFate.Lost;
        if (flight is { Outcome: FlightOutcome.Missed, WasAborted: false, Entry: null }
            && flight.Requirements.All(each => each.Met || each.Lasts == false))
            return FlightFate.Arrived;
        FlightFate fate = OfFailure(flight);
        return fate == FlightFate.Lost && IsExcused(flight) ? FlightFate.Forbidden : fate;
    }

    /// <summary>A craft that is parked, or that coasts into its corridor, has no need of an engine.</summary>
    private static bool IsExcused(FlightResult flight) => Unrecoverable.InAscent(flight)
        || (flight.MainEngineLoss is { } loss && !IsParked(loss.Craft, flight.Plan.Corridor)
            && !(Math.Abs(flight.EntryAngleErrorDeg ?? double.NaN) < 1) && Unrecoverable.OfMainEngine(flight));

    private static FlightFate OfFailure(FlightResult flight)
    {
        if (flight is { Plan.Launch: not null, OrbitInsertion: null })
            return flight.Outcome == FlightOutcome.Safe ? FlightFate.Waiting : FlightFate.Lost;
        if (flight.Entry is not null || flight.Splashdown is not null)
            return Arrivals.SafeEntry(flight).Met ? FlightFate.CameHome : FlightFate.Lost;

        StateVector last = flight.Trajectory[^1][^1];
        return flight is { Outcome: FlightOutcome.Safe, Impact: null, EngineLeftOn: false }
            && IsParked(last, flight.Plan.Corridor)
            ? FlightFate.Waiting
            : FlightFate.Lost;
    }

    private static bool IsParked(in StateVector craft, in EntryTarget corridor)
    {
        Conic orbit = Earth.Orbit(craft);
        return orbit.ApoapsisRadius < HighestSafeApogeeKm
            && orbit.PeriapsisRadius > Earth.EquatorialRadiusKm + corridor.Altitude.Si / 1000;
    }
}
