using Guidance.Core.Messages;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Hil.Scenarios;

/// <summary>How a scenario must end.</summary>
/// <param name="Alarms">Each must be raised.</param>
internal sealed record Expectation(FlightOutcome Outcome, IReadOnlyList<EventCode> Alarms)
{
    /// <summary>Alarms that may come as well. Any other fails the scenario.</summary>
    public IReadOnlyList<EventCode> MayRaise { get; init; } = [];

    public double? PeriluneWithinKm { get; init; }

    public double? EntryAngleWithinDeg { get; init; }

    /// <summary>One sentence for each way in which the flight differs.</summary>
    public IEnumerable<string> Departures(WiredFlight flight)
    {
        FlightResult result = flight.Result;
        if (result.Outcome != Outcome)
            yield return $"the outcome is {result.Outcome}, not {Outcome}: {result.Reason}";
        foreach (EventCode alarm in Alarms.Except(flight.Alarms))
            yield return $"alarm {(int)alarm} {alarm} was not raised";
        foreach (EventCode alarm in flight.Alarms.Except(Alarms).Except(MayRaise))
            yield return $"alarm {(int)alarm} {alarm} was not expected";
        if (result.EngineLeftOn)
            yield return "an engine was left on";
        if (Miss("perilune", result.PeriluneErrorKm, PeriluneWithinKm, "km") is { } perilune)
            yield return perilune;
        if (Miss("entry", result.EntryAngleErrorDeg, EntryAngleWithinDeg, "deg") is { } entry)
            yield return entry;
    }

    private static string? Miss(string place, double? error, double? limit, string unit) =>
        limit is null || Math.Abs(error ?? double.PositiveInfinity) <= limit ? null
        : error is null ? $"{place} was not reached"
        : Invariant($"{place} is {error:0.000} {unit} off, beyond {limit:0.###} {unit}");
}
