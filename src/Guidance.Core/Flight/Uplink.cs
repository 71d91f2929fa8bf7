using Guidance.Core.Executive;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Sequencing;

namespace Guidance.Core.Flight;

/// <summary>Gathers a load into the tables. Each part is checked against the counts that the first one gave.</summary>
internal sealed class Uplink(FlightTables tables)
{
    private UInt128 segments, vehicles, stations, steps, launchRows;
    private bool hasBegun, hasEntryStep;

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
        bool isOpen = executive is not null && hasBegun;
        return packet.TryRead(out FlightLoad load) ? executive is null ? new(Verdict.OutOfOrder) : Take(load)
            : packet.TryRead(out SkySegment segment) ? isOpen ? Take(segment, executive!) : new(Verdict.OutOfOrder, segment.Index)
            : packet.TryRead(out VehicleLoad vehicle) ? isOpen ? Take(vehicle) : new(Verdict.OutOfOrder, vehicle.Index)
            : packet.TryRead(out StationLoad station) ? isOpen ? Take(station) : new(Verdict.OutOfOrder, station.Index)
            : packet.TryRead(out PlanStep step) ? isOpen ? Take(step) : new(Verdict.OutOfOrder, step.Index)
            : packet.TryRead(out RuleLoad rule) ? isOpen ? Take(rule) : new(Verdict.OutOfOrder, (ushort)rule.Rule)
            : packet.TryRead(out NavigationLoad navigation) ? isOpen ? Take(navigation) : new(Verdict.OutOfOrder)
            : packet.TryRead(out LaunchLoad row) ? isOpen ? Take(row) : new(Verdict.OutOfOrder, row.Index)
            : packet.TryRead(out EntryLoad capsule) ? isOpen ? Take(capsule) : new(Verdict.OutOfOrder)
            : packet.TryRead(out CheckpointAnnexLoad rest) ? isOpen ? Take(rest) : new(Verdict.OutOfOrder)
            : null;
    }

    private static bool HasAll(UInt128 loaded, int count) => (int)UInt128.TrailingZeroCount(~loaded) >= count;

    /// <summary>Checks a numbered part, and marks it as loaded if it is sound.</summary>
    private static Answer Admit<TPart>(in TPart part, int index, int count, ref UInt128 loaded) where TPart : struct, IChecked
    {
        LimitCheck check = default;
        check.Count(index, 0, count - 1, "Index");
        part.Check(ref check);
        if (check.Refusal is null)
            loaded |= UInt128.One << index;
        return Answer.Of(check.Refusal, (ushort)index);
    }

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

    private Answer Take(in SkySegment segment, IExecutive executive)
    {
        Answer answer = Admit(segment, segment.Index, tables.Load.SkySegments, ref segments);
        if (answer.IsAccepted)
            executive.Load(segment);
        return answer;
    }

    private Answer Take(in VehicleLoad vehicle)
    {
        Answer answer = Admit(vehicle, vehicle.Index, tables.Load.Vehicles, ref vehicles);
        if (answer.IsAccepted)
            tables.Vehicles[vehicle.Index] = vehicle.Vehicle;
        return answer;
    }

    private Answer Take(in StationLoad station)
    {
        Answer answer = Admit(station, station.Index, tables.Load.Stations, ref stations);
        if (answer.IsAccepted)
            tables.Stations[station.Index] = station.PositionEarthFixed;
        return answer;
    }

    private Answer Take(in PlanStep step)
    {
        Answer answer = Admit(new StepInLoad(step, tables.Load), step.Index, tables.Load.Steps, ref steps);
        if (answer.IsAccepted)
            tables.Steps[step.Index] = step;
        hasEntryStep |= answer.IsAccepted && step.Action == StepAction.Enter;
        return answer;
    }

    private Answer Take(in NavigationLoad navigation)
    {
        Refusal? refusal = LimitCheck.Of(navigation);
        if (refusal is null)
            tables.GivenNavigation = navigation;
        return Answer.Of(refusal);
    }

    private Answer Take(in LaunchLoad row)
    {
        Answer answer = Admit(row, row.Index, LaunchLoad.MaxCount, ref launchRows);
        if (answer.IsAccepted)
            tables.Launch.Set(row);
        return answer;
    }

    private Answer Take(in EntryLoad capsule)
    {
        Refusal? refusal = LimitCheck.Of(capsule);
        if (refusal is null)
            tables.Entry = capsule;
        return Answer.Of(refusal);
    }

    private Answer Take(in CheckpointAnnexLoad rest)
    {
        Annex = rest.Annex;
        return new(Verdict.Accepted);
    }

    private Answer Take(in RuleLoad rule)
    {
        Refusal? refusal = LimitCheck.Of(rule);
        if (refusal is null)
            tables.Rules.Set(rule);
        return Answer.Of(refusal, (ushort)rule.Rule);
    }
}
