using Guidance.Core.Executive;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Flight;

/// <summary>Gathers a load into the tables. Each part is checked against the counts that the first one gave.</summary>
internal sealed class Uplink(FlightTables tables)
{
    private UInt128 segments, vehicles, stations, steps, launchRows;
    private bool hasBegun, isOpen, hasEntryStep;

    public bool IsComplete => hasBegun && HasAll(segments, tables.Load.SkySegments) && HasAll(vehicles, tables.Load.Vehicles)
        && HasAll(stations, tables.Load.Stations) && HasAll(steps, tables.Load.Steps)
        && (!hasEntryStep || tables.Entry is not null)
        && (!Launches || HasAll(launchRows, Math.Max(1, (int)tables.Launch.Target.Rows)));

    /// <summary>It is checked with the checkpoint that follows it.</summary>
    public CheckpointAnnex? Annex { get; private set; }

    private bool Launches => tables.Load.Steps > 0 && tables.Steps[0].Action == StepAction.Ascend;

    public void Reset()
    {
        hasBegun = hasEntryStep = false;
        launchRows = 0;
        Annex = null;
        tables.GivenNavigation = null;
        tables.Entry = null;
        tables.Rules.Reset();
    }

    /// <summary>None when the packet is no part of a load. A new part is registered here.</summary>
    /// <param name="packet">What has come.</param>
    /// <param name="executive">Takes the ephemeris. None when no load may be taken now.</param>
    public Answer? Take(scoped in Packet packet, IExecutive? executive)
    {
        if (packet.TryRead(out FlightLoad load))
            return executive is null ? new(Verdict.OutOfOrder) : Take(load);

        isOpen = executive is not null && hasBegun;
        Answer? answer = null;
        if (packet.TryRead(out SkySegment segment)
            && Admit(segment, segment.Index, tables.Load.SkySegments, ref segments, out answer))
            executive!.Load(segment);
        else if (packet.TryRead(out VehicleLoad vehicle)
            && Admit(vehicle, vehicle.Index, tables.Load.Vehicles, ref vehicles, out answer))
            tables.Vehicles[vehicle.Index] = vehicle.Vehicle;
        else if (packet.TryRead(out StationLoad station)
            && Admit(station, station.Index, tables.Load.Stations, ref stations, out answer))
            tables.Stations[station.Index] = station.PositionEarthFixed;
        else if (packet.TryRead(out PlanStep step)
            && Admit(new StepInLoad(step, tables.Load), step.Index, tables.Load.Steps, ref steps, out answer))
            Take(step);
        else if (packet.TryRead(out LaunchLoad row) && Admit(row, row.Index, LaunchLoad.MaxCount, ref launchRows, out answer))
            tables.Launch.Set(row);
        else if (packet.TryRead(out RuleLoad rule) && Admit(LimitCheck.Of(rule), (ushort)rule.Rule, out answer))
            tables.Rules.Set(rule);
        else if (packet.TryRead(out NavigationLoad navigation) && Admit(LimitCheck.Of(navigation), 0, out answer))
            tables.GivenNavigation = navigation;
        else if (packet.TryRead(out EntryLoad capsule) && Admit(LimitCheck.Of(capsule), 0, out answer))
            tables.Entry = capsule;
        else if (packet.TryRead(out CheckpointAnnexLoad rest) && Admit(refusal: null, 0, out answer))
            Annex = rest.Annex;
        return answer;
    }

    private static bool HasAll(UInt128 loaded, int count) => (int)UInt128.TrailingZeroCount(~loaded) >= count;

    private Answer Take(in FlightLoad load)
    {
        // A late copy must not undo the parts that followed the first. Those checked against other counts are dropped.
        FlightLoad last = tables.Load;
        if (!hasBegun || load.SkySegments != last.SkySegments || load.Vehicles != last.Vehicles || load.Steps != last.Steps)
            segments = vehicles = stations = steps = 0;
        tables.Load = load;
        Refusal? refusal = LimitCheck.Of(load);
        hasBegun = refusal is null;
        return Answer.Of(refusal);
    }

    private void Take(in PlanStep step)
    {
        tables.Steps[step.Index] = step;
        hasEntryStep |= step.Action == StepAction.Enter;
    }

    /// <summary>Answers a part. True if it is sound and has come in its turn.</summary>
    private bool Admit(Refusal? refusal, ushort index, out Answer? answer)
    {
        answer = isOpen ? Answer.Of(refusal, index) : new(Verdict.OutOfOrder, index);
        return isOpen && refusal is null;
    }

    /// <summary>The same for a numbered part, which is then marked as loaded.</summary>
    private bool Admit<TPart>(in TPart part, ushort index, int count, ref UInt128 loaded, out Answer? answer)
        where TPart : struct, IChecked
    {
        LimitCheck check = default;
        check.Count(index, 0, count - 1, "Index");
        part.Check(ref check);
        if (!Admit(check.Refusal, index, out answer))
            return false;
        loaded |= UInt128.One << index;
        return true;
    }
}
