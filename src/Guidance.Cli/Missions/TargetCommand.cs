using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Missions;

internal static class TargetCommand
{
    private static readonly Option<string?> Out =
        Options.Text("--out", "FILE", "Also write the start state and the burn as a CCSDS OPM.");

    private static readonly Option<string?> ChartFile = Options.Text("--chart", "FILE", "Draw the trials as an SVG.");

    public static Command Create() => Commands.Define(
        "target",
        "Solve a mission's trans-lunar injection (TLI), and show every trial on the way.",
        "guidance target apollo8\nguidance target moon.toml --scalar fixed --out plan.opm",
        [MissionArgument.Argument, Out, ChartFile, SharedOptions.Scalar, SharedOptions.Ephemeris],
        Run);

    private static int Run(Invocation invocation)
    {
        Mission mission = invocation.LoadMission();
        (string? path, string? chartPath) = (invocation.Get(Out), invocation.Get(ChartFile));
        if (path is { Length: > 0 } && chartPath is { Length: > 0 } && Path.GetFullPath(path) == Path.GetFullPath(chartPath))
            throw new InputException("the chart and the OPM cannot be the same file", path);

        Upload upload = Upload.For(mission, invocation.Ephemeris);
        InjectionSolve solve = InjectionSolve.Run(upload, invocation.Scalar);
        string?[] inputs = invocation.InputsOf(mission);
        if (chartPath is not null)
            OutputFile.Write(chartPath, FileKind.Svg, svg => svg.WriteLine(TrialCharts.Svg(solve.Trials)), inputs);
        if (solve.Converged && path is not null)
        {
            (double massKg, double areaM2PerKg) = (mission.FirstVehicle.Mass.Si, mission.FirstVehicle.SunlightArea.Si);
            OutputFile.Write(
                path, FileKind.Opm,
                opm => OpmWriter.Write(opm, mission.Name, mission.Start.State, massKg, [.. solve.Burns], areaM2PerKg), inputs);
        }

        invocation.Report(Json(mission.Name, invocation.Scalar.Word(), upload, solve), screen =>
        {
            screen.Line($"{mission.Name}: injection trials in {invocation.Scalar.Word()}, from {upload.Epoch}", Tone.Heading);
            TrialTable.Show(screen, solve.Trials);
            screen.Line();
            if (solve.Converged)
                ShowSolution(screen, upload, solve);
        });
        if (solve.Converged)
            return ExitCode.Done;

        invocation.Note($"No solution ({solve.Solution.Status}): {solve.Explanation} 'guidance plan' looks for a remedy.");
        return ExitCode.CheckFailed;
    }

    private static object Json(string mission, string scalar, Upload upload, InjectionSolve solve)
    {
        SolutionReport solution = solve.Solution;
        IEnumerable<object> trialLog = solve.Trials.Select(TrialTable.Json);
        if (!solve.Converged)
            return new { mission, scalar, solution.Status, solve.Explanation, solution.Trials, trialLog };

        StateVector cutoff = solve.Cutoff;
        return new
        {
            mission,
            scalar,
            solution.Status,
            Ignition = upload.Epoch + solution.Ignition,
            DurationS = solution.BurnTime.Seconds,
            delta_v_m_s = solution.DeltaV.Si,
            deferred_m_s = solve.DeferredMS,
            YawDeg = solution.Yaw.Si / PortableMath.RadiansPerDegree,
            PitchDeg = solution.Pitch.Si / PortableMath.RadiansPerDegree,
            Cutoff = new { Epoch = cutoff.Epoch.Format(TimeScale.Utc, 6) + "Z", cutoff.PositionKm, cutoff.VelocityKmS },
            Perilune = new { Epoch = upload.Epoch + solution.Arrival, AltitudeKm = solution.ArrivalAltitude.Si / 1000 },
            upload.MoonFitErrorKm,
            solution.Trials,
            trialLog,
        };
    }

    private static void ShowSolution(Screen screen, Upload upload, InjectionSolve solve)
    {
        SolutionReport solution = solve.Solution;
        (Vector3d r, Vector3d v) = (solve.Cutoff.PositionKm, solve.Cutoff.VelocityKmS);
        double yawDegrees = solution.Yaw.Si / PortableMath.RadiansPerDegree;
        double pitchDegrees = solution.Pitch.Si / PortableMath.RadiansPerDegree;
        screen.Line($"Solved and checked in {solution.Trials} trials.", Tone.Good);
        screen.Fields(
            ("Ignition", $"{upload.Epoch + solution.Ignition}"),
            ("Burn", $"{solution.BurnTime.Seconds:0.00} s, {solution.DeltaV.Si:0.00} m/s"),
            ("  direction", $"yaw {yawDegrees:0.00} deg, pitch {pitchDegrees:0.00} deg from the velocity"),
            ("  left for later", solve.DeferredMS > 0 ? $"{solve.DeferredMS:0.00} m/s of plane change" : "nothing"),
            ("Cutoff", $"{solve.Cutoff.Epoch}"),
            ("  position", $"{r.X:0.000000} {r.Y:0.000000} {r.Z:0.000000} km"),
            ("  velocity", $"{v.X:0.000000000} {v.Y:0.000000000} {v.Z:0.000000000} km/s"),
            ("Perilune", $"{upload.Epoch + solution.Arrival}, {solution.ArrivalAltitude.Si / 1000:0.000} km up"),
            ("Uplinked Moon", $"within {upload.MoonFitErrorKm * 1e6:0.00} mm of the ephemeris"));
    }
}
