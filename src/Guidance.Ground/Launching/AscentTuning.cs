using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Modes.Ascent;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Ground.Launching;

/// <summary>Chooses what a mission leaves open of the ascent through the air, with the computer's own guidance.</summary>
internal static class AscentTuning
{
    /// <summary>Dynamic pressure is under a fiftieth of its peak here, so guidance may point where it likes.</summary>
    private const double AboveTheAirM = 60e3;

    /// <summary>What a structure is usually built for. A flatter ascent would save propellant, and break it.</summary>
    private const double HighestDynamicPressurePa = 50e3;

    /// <summary>The kicks tried run from a tenth of a degree to 20, each a tenth more than the last.</summary>
    private const double LeastKickRadians = 0.1 * PortableMath.RadiansPerDegree, KickRatio = 1.1;
    private const int Kicks = 57;

    /// <summary>A slower path is too easily turned to be followed: an engine's mount is off by as much as a kick.</summary>
    private const double SteadyAirspeedMS = 250;
    private const int CyclesPerTiltPoint = 3;

    /// <summary>Cycles in which the closed loop settles from its first guess.</summary>
    private const int SettlingCycles = 3;

    /// <summary>A gravity turn: straight up, then over to the kick at the stack's rate of turn.</summary>
    public static LaunchPlan WithKick(LaunchPlan plan, Duration pitchOver, double kickRadians) => plan with
    {
        Target = plan.Target with { IsGravityTurn = true },
        Tilts =
        [
            new(pitchOver, default),
            new(
                pitchOver + Duration.FromSeconds(kickRadians / plan.Target.TurnPerSecond.Si),
                Quantity<Angle>.FromSi(kickRadians)),
        ],
    };

    /// <summary>The gravity turn that leaves most delta-v in orbit. None if no kick gets the stack out of the air.</summary>
    public static LaunchPlan? WithBestKick(LaunchPlan plan, Duration pitchOver)
    {
        (LaunchPlan? best, double bestMS, double kickRadians) = (null, double.NegativeInfinity, LeastKickRadians);
        for (int index = 0; index < Kicks; index++, kickRadians *= KickRatio)
        {
            // Every larger kick is flatter still.
            LaunchPlan tried = WithKick(plan, pitchOver, kickRadians);
            if (LeaveAir(tried) is not { } ascent
                || (best is not null && ascent.HighestDynamicPressurePa > HighestDynamicPressurePa))
                break;
            if (MarginMS(tried, ascent) is var marginMS && marginMS > bestMS)
                (best, bestMS) = (tried, marginMS);
        }

        return best;
    }

    /// <summary>The same gravity turn, with its slow beginning written out as a tilt programme.</summary>
    public static LaunchPlan Steadied(LaunchPlan plan)
    {
        (var ascent, var guidance) = (new NominalAscent(plan), new AscentGuidance<Float64>(new()));
        (LaunchTable table, var halfFrame) = (TableOf(plan, plan.LongestAscent), Duration.FromMilliseconds(500));
        List<TiltPoint> points = [new(Duration.Max(default, plan.Tilts[0].Time - halfFrame), default)];
        for (int cycle = 0; points.Count < LaunchLoad.MaxCount && ascent.AirspeedMS < SteadyAirspeedMS;)
        {
            Duration middle = ascent.Time + halfFrame;
            Cycle(ascent, guidance, table);
            Vector3d nose = ascent.Launcher.Attitude;
            double tilt =
                PortableMath.Atan2(nose.Dot(Vector3d.SiOf(plan.Target.Downrange)), nose.Dot(Vector3d.SiOf(plan.Target.Up)));
            if (middle > plan.Tilts[0].Time && cycle++ % CyclesPerTiltPoint == 0)
                points.Add(new(middle, Quantity<Angle>.FromSi(tilt)));
        }

        return plan with { Tilts = points };
    }

    /// <summary>When the open loop takes the stack above the air. None if it never does.</summary>
    public static Duration? TimeAboveAir(LaunchPlan plan) => LeaveAir(plan)?.Time;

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

    private static NominalAscent? LeaveAir(LaunchPlan plan)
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

    private static double MarginMS(LaunchPlan plan, NominalAscent ascent)
    {
        (var guidance, LaunchTable table) = (new AscentGuidance<Float64>(new()), TableOf(plan, closedLoopAt: default));
        for (int cycle = 0; cycle < SettlingCycles; cycle++)
            Cycle(ascent, guidance, table);

        // A loop that has not found the orbit's height promises a margin that it does not have.
        return guidance.Rest is { } rest && Math.Abs(Quantity<Length>.Of(rest.End.Radius).Si - plan.Target.Radius.Si) < 1_000
            ? Quantity<Speed>.Of(rest.Margin).Si
            : double.MinValue;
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
        var state = new StateVector<Float64>(
            ascent.Time.As<Float64>(), ascent.PositionM.SiAs<Length>().As<Float64>(),
            ascent.VelocityMS.SiAs<Speed>().As<Float64>());
        ascent.Launcher.Obey(guidance.Orders(state, new(table, ascent.Readback, ascent.Time, 1), extraSpeed: 0));
        ascent.AdvanceTo(Duration.Max(guidance.NextEventAt, ascent.Time + Duration.FromMilliseconds(100)));
    }
}
