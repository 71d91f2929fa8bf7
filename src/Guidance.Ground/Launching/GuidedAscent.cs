using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Modes.Ascent;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Ground.Launching;

/// <summary>Flies a <see cref="NominalAscent"/> with the computer's own guidance.</summary>
internal static class GuidedAscent
{
    /// <summary>Dynamic pressure is under a fiftieth of its peak here, so guidance may point where it likes.</summary>
    private const double AboveTheAirM = 60e3;

    /// <summary>A slower path is too easily turned to be followed: an engine's mount is off by as much as a kick.</summary>
    private const double SteadyAirspeedMS = 250;
    private const int CyclesPerTiltPoint = 3;

    /// <summary>The closed loop may take this many cycles to settle from its first guess.</summary>
    private const int MostSettlingCycles = 40;

    /// <summary>The same gravity turn, with its slow beginning written out as a tilt programme.</summary>
    public static LaunchPlan Steadied(LaunchPlan plan)
    {
        (var ascent, var guidance) = (new NominalAscent(plan), new AscentGuidance<Float64>(new()));
        (LaunchTable table, var halfFrame) = (TableOf(plan, plan.LongestAscent), Duration.FromMilliseconds(500));
        List<TiltPoint> points = [new(Duration.Max(default, plan.Tilts[0].Time - halfFrame), default)];
        for (int cycle = 0; points.Count < LaunchLoad.MaxCount - 1 && ascent.AirspeedMS < SteadyAirspeedMS;)
        {
            Duration middle = ascent.Time + halfFrame;
            Cycle(ascent, guidance, table);
            Vector3d nose = ascent.Launcher.Attitude;
            double tilt =
                PortableMath.Atan2(nose.Dot(Vector3d.SiOf(plan.Target.Downrange)), nose.Dot(Vector3d.SiOf(plan.Target.Up)));
            if (middle > plan.Tilts[0].Time && cycle++ % CyclesPerTiltPoint == 0)
                points.Add(new(middle, Quantity<Angle>.FromSi(tilt)));
        }

        // A strong stack is up to speed before its kick is over.
        return plan with { Tilts = [.. points, .. plan.Tilts.Where(point => point.Time > points[^1].Time)] };
    }

    /// <summary>The nominal ascent, from the pad to cutoff.</summary>
    public static List<AscentPoint> Programme(LaunchPlan plan)
    {
        (var ascent, var guidance) = (new NominalAscent(plan), new AscentGuidance<Float64>(new()));
        (LaunchTable table, Duration longest) = (TableOf(plan, plan.Target.ClosedLoopAt), plan.LongestAscent);
        List<AscentPoint> points = [new(0, 0, ascent.Launcher.Attitude, ascent.VelocityMS, ascent.VelocityMS)];
        for (double meterMS = 0; ascent.Launcher.State < StageState.CutOff && ascent.Time < longest;)
        {
            Vector3d beforeMS = ascent.SensedMS;
            Cycle(ascent, guidance, table);
            meterMS += (ascent.SensedMS - beforeMS).Length;
            points.Add(new(
                ascent.Time.Seconds, meterMS, ascent.Launcher.Attitude, ascent.VelocityMS, ascent.VelocityMS - ascent.SensedMS));
        }

        return points;
    }

    /// <summary>The open loop, as far as the top of the air. None if it never gets there.</summary>
    public static NominalAscent? LeaveAir(LaunchPlan plan)
    {
        (var ascent, var guidance) = (new NominalAscent(plan), new AscentGuidance<Float64>(new()));
        (LaunchTable table, Duration longest) = (TableOf(plan, closedLoopAt: plan.LongestAscent), plan.LongestAscent);
        while (ascent.HeightM < AboveTheAirM)
        {
            if (ascent.Time >= longest || ascent.HeightM < -1_000)
                return null;
            Cycle(ascent, guidance, table);
        }

        return ascent;
    }

    /// <summary>How guidance expects the ascent to end, if its loop closes now. None if it cannot say.</summary>
    public static (double MarginMS, double ShortfallMS, double DipM)? Outlook(LaunchPlan plan, NominalAscent ascent)
    {
        (var guidance, LaunchTable table) = (new AscentGuidance<Float64>(new()), TableOf(plan, closedLoopAt: default));
        for (int cycle = 0; cycle < MostSettlingCycles && guidance.Shortfall is null; cycle++)
            Orders(ascent, guidance, table);

        return guidance is { Rest: { } rest, Shortfall: { } shortfall }
            ? (Quantity<Speed>.Of(rest.Margin).Si, Quantity<Speed>.Of(shortfall).Si, Quantity<Length>.Of(rest.Dip).Si)
            : null;
    }

    private static LaunchTable TableOf(LaunchPlan plan, Duration closedLoopAt)
    {
        var table = new LaunchTable();
        foreach (LaunchLoad row in (plan with { Target = plan.Target with { ClosedLoopAt = closedLoopAt } }).Rows)
            table.Set(row);
        return table;
    }

    private static void Cycle(NominalAscent ascent, AscentGuidance<Float64> guidance, LaunchTable table)
    {
        ascent.Launcher.Obey(Orders(ascent, guidance, table));
        ascent.AdvanceTo(Duration.Max(guidance.NextEventAt, ascent.Time + Duration.FromMilliseconds(100)));
    }

    private static AscentCommand Orders(NominalAscent ascent, AscentGuidance<Float64> guidance, LaunchTable table)
    {
        var state = new StateVector<Float64>(
            ascent.Time.As<Float64>(), ascent.PositionM.SiAs<Length>().As<Float64>(),
            ascent.VelocityMS.SiAs<Speed>().As<Float64>());
        return guidance.Orders(state, new(table, ascent.Readback, ascent.Time, 1), extraSpeed: 0);
    }
}
