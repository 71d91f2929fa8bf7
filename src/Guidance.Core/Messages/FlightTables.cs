using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Messages;

/// <summary>What has been loaded, but for the ephemeris. Its parts have been checked by whoever put them here.</summary>
internal sealed class FlightTables
{
    public FlightLoad Load { get; set; }

    public Vehicle[] Vehicles { get; } = new Vehicle[VehicleLoad.MaxCount];

    /// <summary>Earth-fixed.</summary>
    public Quantity3<Length>[] Stations { get; } = new Quantity3<Length>[StationLoad.MaxCount];

    public PlanStep[] Steps { get; } = new PlanStep[PlanStep.MaxCount];

    /// <summary>None unless the load has this part.</summary>
    public NavigationLoad? GivenNavigation { get; set; }

    /// <summary>A computer that only watches takes its measurements as they come, unless it is told otherwise.</summary>
    public NavigationLoad Navigation => GivenNavigation ?? (Load.Steps > 0 ? NavigationLoad.Usual : default);

    /// <summary>None unless the load has this part, which any step of entry needs.</summary>
    public EntryLoad? Entry { get; set; }

    /// <summary>It means something only if the first step is an ascent.</summary>
    public LaunchTable Launch { get; } = new();

    public FlightRules Rules { get; } = new();

    public Phase FirstPhase => Load.Steps == 0 ? Phase.Tracking : Steps[0].PhaseBefore;

    /// <summary>The velocity change of one count.</summary>
    public T AccelerometerCount<T>() where T : struct, IScalar<T> => Load.Noise.AccelerometerCount.As<T>();
}
