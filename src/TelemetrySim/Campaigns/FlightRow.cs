using Guidance.Core.Messages;
using TelemetrySim.Flights;

namespace TelemetrySim.Campaigns;

/// <summary>What a campaign keeps of one flight.</summary>
public sealed record FlightRow(ulong Seed, FlightOutcome Outcome, string Reason)
{
    public double? PeriluneErrorKm { get; init; }

    public double? BPlaneMissKm { get; init; }

    /// <summary>Positive is late.</summary>
    public double? PeriluneTimeErrorS { get; init; }

    public double? EntryAngleErrorDeg { get; init; }

    public double? SplashdownMissKm { get; init; }

    /// <summary>Of the entry.</summary>
    public double? PeakG { get; init; }

    /// <summary>The largest error of any requirement, as a share of its tolerance. None if one was never reached.</summary>
    public double? WorstErrorPercent { get; init; }

    /// <summary>Of every burn.</summary>
    public double DeltaVMS { get; init; }

    /// <summary>Of the corrections alone.</summary>
    public double CorrectionsMS { get; init; }

    public double PropellantLeftKg { get; init; }

    public int Alarms { get; init; }

    public int Cycles { get; init; }

    /// <summary>Of the six components of the state in every cycle, how many were within three sigma.</summary>
    public int ComponentsInside { get; init; }

    /// <summary>The cycles in which all six were.</summary>
    public int CyclesInside { get; init; }

    public ulong Digest { get; init; }

    /// <summary>None unless the campaign draws faults.</summary>
    public FlightFate? Fate { get; init; }

    /// <summary>The faults that were drawn, in words.</summary>
    public string Faults { get; init; } = "";

    /// <summary>The same flight on Guidance's own computer, if this one was flown on another.</summary>
    public FlightRow? Reference { get; init; }

    /// <summary>With faults, it is enough that the craft is not lost.</summary>
    public bool Failed => Fate is { } fate ? fate == FlightFate.Lost : Outcome != FlightOutcome.Complete;

    public static FlightRow Of(FlightResult flight) => new(flight.Setup.Seed, flight.Outcome, flight.Reason)
    {
        PeriluneErrorKm = flight.PeriluneErrorKm,
        BPlaneMissKm = flight.ArrivalMiss?.BPlaneKm,
        PeriluneTimeErrorS = flight.ArrivalMiss?.LateS,
        EntryAngleErrorDeg = flight.EntryAngleErrorDeg,
        SplashdownMissKm = flight.Splashdown?.MissKm,
        PeakG = flight.Splashdown?.PeakG,
        WorstErrorPercent = flight.Requirements.Max(each => each.Tolerance is null ? (double?)null : each.Excess)
            is < double.PositiveInfinity and var excess ? 100 * excess : null,
        DeltaVMS = flight.Burns.Sum(burn => burn.DeltaVMS),
        CorrectionsMS = flight.Burns
            .Where(burn => burn.Manoeuvre is Manoeuvre.OutboundCorrection or Manoeuvre.ReturnCorrection)
            .Sum(burn => burn.DeltaVMS),
        PropellantLeftKg = flight.PropellantLeftKg,
        Alarms = flight.Events.Count(report => report.IsAlarm),
        Cycles = flight.Cycles,
        ComponentsInside = flight.Navigation.Sum(sample => sample.InsideThreeSigma),
        CyclesInside = flight.Navigation.Count(sample => sample.InsideThreeSigma == NavigationSample.Components),
        Digest = flight.Digest,
    };
}
