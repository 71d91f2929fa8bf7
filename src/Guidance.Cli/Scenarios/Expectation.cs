using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Cli.Scenarios;

/// <summary>How a scenario must end.</summary>
/// <param name="Outcomes">Any one will do.</param>
/// <param name="Alarms">Each must be raised.</param>
internal sealed record Expectation(IReadOnlyList<FlightOutcome> Outcomes, IReadOnlyList<EventCode> Alarms)
{
    public static EventCode[] AllAlarms { get; } =
        [.. Enum.GetValues<EventCode>().Where(code => new EventReport(default, code, 0).IsAlarm)];

    /// <summary>No flight should break an invariant, so that alarm is left out.</summary>
    public static EventCode[] AnyAlarm { get; } = [.. AllAlarms.Except([EventCode.AssertionFailed])];

    /// <summary>Alarms that may come as well. Any other fails the scenario.</summary>
    public IReadOnlyList<EventCode> MayRaise { get; init; } = [];

    /// <summary>How many of the ground commands the computer must refuse. It must take the rest.</summary>
    public int Refused { get; init; }

    public double? PeriluneWithinKm { get; init; }

    public double? EntryAngleWithinDeg { get; init; }

    /// <summary>Each must be reported, though it is no alarm.</summary>
    public IReadOnlyList<EventCode> Events { get; init; } = [];

    /// <summary>Of the mission time at which the flight ends.</summary>
    public (double Least, double Most)? EndsBetweenS { get; init; }

    /// <summary>Of all its burns together.</summary>
    public (double Least, double Most)? DeltaVBetweenMS { get; init; }

    /// <summary>Of the orbit in which an ascent ends, as is the apogee.</summary>
    public (double Least, double Most)? PerigeeBetweenM { get; init; }

    public (double Least, double Most)? ApogeeBetweenM { get; init; }

    public double? SplashdownWithinKm { get; init; }

    /// <summary>Of the entry.</summary>
    public (double Least, double Most)? PeakLoadBetweenMS2 { get; init; }

    public (double Least, double Most)? CyclesBetween { get; init; }

    /// <summary>The names of burns that must be among those flown.</summary>
    public IReadOnlyList<string> Flies { get; init; } = [];

    /// <summary>The steps whose requirements need not be met. With none given, the outcome alone says.</summary>
    public IReadOnlyList<string>? MayMiss { get; init; }

    public int? MainBurns { get; init; }

    /// <summary>Of any kind, repeats included.</summary>
    public int? MostAlarms { get; init; }

    /// <summary>One sentence for each way in which the flight differs.</summary>
    public IEnumerable<string> Departures(WiredFlight flight)
    {
        FlightResult result = flight.Result;
        if (!Outcomes.Contains(result.Outcome))
            yield return $"the outcome is {result.Outcome}, not {string.Join(" or ", Outcomes)}: {result.Reason}";
        foreach (EventCode alarm in Alarms.Except(flight.Alarms))
            yield return $"alarm {(int)alarm} {alarm} was not raised";
        foreach (EventCode alarm in flight.Alarms.Except(Alarms).Except(MayRaise))
            yield return $"alarm {(int)alarm} {alarm} was not expected";
        foreach (CommandResult unanswered in result.Commands.Where(command => command.Verdict is null))
            yield return $"the command {unanswered.Command.Verb} at {unanswered.Command.At} was never answered";
        if (result.Commands.Select(command => command.Reason).OfType<string>().ToList() is var reasons
            && reasons.Count != Refused)
            yield return Invariant(
                $"{reasons.Count} commands were refused, not {Refused}{string.Concat(reasons.Select(reason => $"; {reason}"))}");
        if (result.EngineLeftOn)
            yield return "an engine was left on";
        if (Miss("perilune", result.PeriluneErrorKm, PeriluneWithinKm, "km") is { } perilune)
            yield return perilune;
        if (Miss("entry", result.EntryAngleErrorDeg, EntryAngleWithinDeg, "deg") is { } entry)
            yield return entry;
        foreach (string departure in Figures(result).OfType<string>())
            yield return departure;
    }

    /// <param name="unitSi">The size of the figure's unit in that of the range.</param>
    private static string? Outside(
        string what, double? figure, (double Least, double Most)? range, string unit, double unitSi = 1) =>
        range is not var (least, most) || (figure * unitSi >= least && figure * unitSi <= most) ? null
        : figure is null ? $"{what} never reached"
        : Invariant($"{what} {figure:0.#} {unit}, not from {least / unitSi:0.#} to {most / unitSi:0.#}");

    private string?[] Figures(FlightResult result) =>
    [
        .. Events.Except(result.Events.Select(report => report.Code)).Select(code => $"the event {code} was not reported"),
        .. result.Requirements.Where(each => !each.Met && MayMiss?.Contains(each.Step) == false).Select(each => $"{each}"),
        .. Flies.Except(result.Burns.Select(burn => burn.Name)).Select(name => $"{UserText.Quoted(name)} was not flown"),
        Outside("the flight ended at", result.Trajectory[^1][^1].Epoch.SecondsSince(result.Setup.Upload.Epoch),
            EndsBetweenS, "s"),
        Outside("its burns came to", result.Burns.Sum(burn => burn.DeltaVMS), DeltaVBetweenMS, "m/s"),
        Outside("the ascent's perigee was", result.OrbitInsertion?.PerigeeAltitudeKm, PerigeeBetweenM, "km", 1000),
        Outside("the ascent's apogee was", result.OrbitInsertion?.ApogeeAltitudeKm, ApogeeBetweenM, "km", 1000),
        Outside("the entry's peak was", result.Splashdown?.PeakG, PeakLoadBetweenMS2, "g", Measure.StandardGravity),
        Outside("it took", result.Cycles, CyclesBetween, "cycles"),
        Miss("splashdown", result.Splashdown?.MissKm, SplashdownWithinKm, "km"),
        result.Burns.Count(burn => burn.Engine == EngineKind.Main) is var burns && MainBurns is { } wanted && burns != wanted
            ? Invariant($"the main engine made {burns} burns, not {wanted}")
            : null,
        result.Events.Count(report => report.IsAlarm) is var alarms && alarms > MostAlarms
            ? Invariant($"{alarms} alarms were reported, more than {MostAlarms}")
            : null,
    ];

    private static string? Miss(string place, double? error, double? limit, string unit) =>
        limit is null || Math.Abs(error ?? double.PositiveInfinity) <= limit ? null
        : error is null ? $"{place} was not reached"
        : Invariant($"{place} is {error:0.000} {unit} off, beyond {limit:0.###} {unit}");
}
