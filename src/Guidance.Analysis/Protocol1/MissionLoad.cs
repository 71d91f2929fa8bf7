using System.IO.Hashing;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Plans;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Protocol1;

/// <summary>The one message in which protocol 1 loaded a mission, less its ephemeris. It held what the shorthand says.</summary>
internal sealed class MissionLoad
{
    private readonly ushort skySegments;
    private readonly MissionEnd end;
    private readonly MissionStart start;
    private readonly Vehicle stage;
    private readonly Injection injection;
    private readonly Shorthand shorthand;
    private readonly Quantity<Speed> smallestCorrection;
    private readonly MissionNavigation navigation;

    /// <summary>Reads the fields in the order of the wire. Each optional one follows a flag.</summary>
    private MissionLoad(ref Wire wire)
    {
        Epoch epoch = Epoch.FromJ2000(wire.Duration(default));
        skySegments = wire.UInt16(0);
        end = wire.Code(default(MissionEnd));
        start = new(epoch, wire.Value(default(StartState)), Phase.ParkingOrbit);
        stage = wire.Value(default(Vehicle));
        Duration earliest = wire.Duration(default), latest = wire.Duration(default);
        Separation? separation = wire.Flag(false) ? new(wire.Duration(default), wire.Value(default(Vehicle))) : null;
        var perilune = new PeriluneTarget(
            wire.Quantity<Length>(default), wire.Flag(false) ? wire.Duration(default) : null, wire.Code(default(AimKind)),
            wire.Quantity<Angle>(default));
        LunarStay? stay = wire.Flag(false) ? new(wire.Quantity<Length>(default), wire.Byte(0), wire.Duration(default)) : null;
        Duration transfer = stay is null ? default : wire.Duration(default);
        var corridor = new EntryTarget(wire.Quantity<Length>(default), wire.Quantity<Angle>(default));
        CorrectionTimes outbound = ReadCorrections(ref wire), homeward = ReadCorrections(ref wire);
        smallestCorrection = wire.Quantity<Speed>(default);
        navigation = ReadNavigation(ref wire);
        injection = new(earliest, latest, FreePitch: wire.Flag(false), separation);
        shorthand = new(perilune, outbound, stay, ComesHome: end == MissionEnd.Entry, new(corridor, transfer, homeward));
    }

    private enum MissionEnd : byte
    {
        /// <summary>The computer only navigates.</summary>
        Never,
        Perilune,
        LunarOrbit,
        Entry,
    }

    /// <summary>Of its bytes, to tell a copy by.</summary>
    public ulong Hash { get; private init; }

    public MeasurementNoise Noise => navigation.MeasurementNoise;

    /// <summary>None unless the bytes are one.</summary>
    public static MissionLoad? Read(ReadOnlySpan<byte> payload)
    {
        var wire = Wire.Reading(payload);
        var load = new MissionLoad(ref wire) { Hash = XxHash64.HashToUInt64(payload) };
        return !wire.Failed && wire.Position == payload.Length ? load : null;
    }

    /// <summary>The same as today's plan. None for a load that is refused.</summary>
    public FlightPlan? Compile()
    {
        if (!IsWithinLimits())
            return null;

        try
        {
            FlightPlan plan = (end == MissionEnd.Never ? Unguided() : Guided()).Compile();
            plan = plan with { Load = plan.Load with { SkySegments = skySegments } };

            // It was taken or refused as a whole, so every part is tried on a computer first.
            _ = new LoadedComputer(new(plan, Sky: []));
            return plan;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static CorrectionTimes ReadCorrections(ref Wire wire) =>
        new([wire.Duration(default), wire.Duration(default), wire.Duration(default), wire.Duration(default)]);

    /// <summary>Which sensors the world supplied was no part of a load.</summary>
    private static MissionNavigation ReadNavigation(ref Wire wire)
    {
        var noise = new MeasurementNoise(
            wire.Quantity<Length>(default), wire.Quantity<Speed>(default), wire.Quantity<Length>(default),
            wire.Quantity<Speed>(default), wire.Quantity<Angle>(default));
        ProcessNoise processNoise = wire.Value(default(ProcessNoise));
        var stations = new Quantity3<Length>[SensorFrame.Stations];
        foreach (ref Quantity3<Length> station in stations.AsSpan())
            station = wire.Value(station);
        var sensors = new SensorChoice(StateFixes: true, Tracking: true, Sightings: true, ElevationMaskRadians: 0);
        return new(sensors, noise, processNoise, stations);
    }

    /// <summary>Its vehicle needed no engines, nor even a mass, where today's must have both.</summary>
    private Mission Unguided()
    {
        Quantity<Mass> mass = stage.Mass.Bits > 0 ? stage.Mass : VehicleTables.Inert.Mass;
        Vehicle craft = VehicleTables.Inert with { Mass = mass, DryMass = mass, SunlightArea = stage.SunlightArea };
        return new(start, craft, navigation, shorthand.Return);
    }

    private Mission Guided() => new(start, stage, navigation, shorthand.Return)
    {
        Steps = (end == MissionEnd.Perilune ? shorthand with { Stay = null } : shorthand).FromParkingOrbit(injection),
        Rules = [RuleLoad.Of(FlightRule.SmallestCorrection, smallestCorrection.Bits)],
    };

    /// <summary>The limits that today's parts of a load do not have.</summary>
    private bool IsWithinLimits() =>
        Noise is { FixPosition.Bits: > 0, FixVelocity.Bits: > 0, Range.Bits: > 0, RangeRate.Bits: > 0, Sighting.Bits: > 0 }
        && (end == MissionEnd.Never || (end <= MissionEnd.Entry && (end != MissionEnd.LunarOrbit || shorthand.Stay is not null)
            && shorthand.Perilune.Aim <= AimKind.InclinationSouth && !(shorthand.Perilune.Arrival <= injection.Earliest)));
}
