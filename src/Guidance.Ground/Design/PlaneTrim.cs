using Guidance.Core.Messages;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;

namespace Guidance.Ground.Design;

/// <param name="Injection">None if it has no solution.</param>
internal sealed record TrimmedLaunch(double OffsetRadians, LaunchWindow Window, Launch Launch, SolutionReport? Injection);

/// <summary>
/// Moves a window by some minutes, to where the injection needs no yaw. A transfer is nearly half a turn, so yaw hardly moves its
/// far end: a plane that is out by half a degree can cost hundreds of m/s.
/// </summary>
internal sealed class PlaneTrim(DesignRequest request, Ephemeris ephemeris)
{
    /// <summary>Costs 0.5 m/s.</summary>
    private const double YawToleranceRadians = PortableMath.RadiansPerDegree;

    private const double ProbeRadians = 0.002, LongestStepRadians = 0.02, MostShiftS = 3 * 3600;
    private const int MostSecantSteps = 6;

    /// <summary>Tried in turn until one has a solution. The last reach as far as the highest pass can be from the Moon.</summary>
    private static readonly double[] FirstOffsetsRadians = [0, 0.008, -0.008, 0.016, -0.016, 0.03, -0.03, 0.05, -0.05];

    /// <summary>None if the window does not offer the azimuth asked for.</summary>
    public TrimmedLaunch? Of(LaunchWindow window)
    {
        if (FirstOffsetsRadians.Select(offset => At(window, offset)).FirstOrDefault(IsSolved) is not { } latest)
            return At(window, 0);

        (TrimmedLaunch best, double step) = (latest, ProbeRadians);
        for (int i = 0; i < MostSecantSteps && Math.Abs(Yaw(best)) > YawToleranceRadians; i++)
        {
            if (At(window, latest.OffsetRadians + step) is not { Injection: not null } next || Yaw(next) == Yaw(latest))
            {
                step /= -2;
                continue;
            }

            step = Math.Clamp(-Yaw(next) * step / (Yaw(next) - Yaw(latest)), -LongestStepRadians, LongestStepRadians);
            (latest, best) = (next, Math.Abs(Yaw(next)) < Math.Abs(Yaw(best)) ? next : best);
        }

        return best;
    }

    private static bool IsSolved(TrimmedLaunch? trial) => trial?.Injection is not null;

    private static double Yaw(TrimmedLaunch trial) => trial.Injection.GetValueOrDefault().Yaw.Si;

    private TrimmedLaunch? At(LaunchWindow nominal, double offsetRadians)
    {
        var finder = new LaunchWindows(request, ephemeris, offsetRadians);
        LaunchWindow? window = finder
            .Between(nominal.Open.Liftoff.AddSeconds(-MostShiftS), nominal.Close.Liftoff.AddSeconds(MostShiftS))
            .MinBy(moved => Math.Abs(moved.Open.Liftoff.SecondsSince(nominal.Open.Liftoff)));
        if (window is null || finder.Choose(window) is not { } launch)
            return null;

        // With no correction to leave a plane change to, the yaw shows all of it. The ascent need not be flown for that.
        Mission mission = DesignWriter.Mission(request with { Launcher = null }, launch, ephemeris);
        mission = mission with { Steps = [mission.Steps[0]] };
        var solve = InjectionSolve.Run(Upload.For(mission, ephemeris), ScalarKind.Float64);
        return new(offsetRadians, window, launch, solve.Converged ? solve.Solution : null);
    }
}
