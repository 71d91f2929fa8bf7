using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Files;

internal static class SampleCommand
{
    private static readonly Argument<string> File = FileCommands.Input("FILE");
    private static readonly Option<Epoch?> At = Options.Time("--at", "The time, in UTC. Default: the file's first.");

    public static Command Create() => Commands.Define(
        "sample",
        "Give a trajectory file's state at a time, Earth-centred in the ICRF.",
        "guidance sample orion.oem --at 2026-04-06T23:03:21Z",
        [File, At, .. FileCommands.ReadingOptions],
        Run);

    private static int Run(Invocation invocation)
    {
        Trajectory trajectory = invocation.Read(File);
        var (state, errorKm) = trajectory.SampleAt(invocation.Get(At) ?? trajectory.Start);
        invocation.WarnOfInterpolation(errorKm);
        if (trajectory.Manoeuvres.Count > 0)
            invocation.Note($"The file also plans {trajectory.Manoeuvres.Count} manoeuvre(s), which 'guidance propagate' flies.");
        invocation.Report(
            new
            {
                Epoch = state.Epoch.Exactly(),
                state.PositionKm,
                state.VelocityKmS,
                InterpolationErrorKm = errorKm,
                VelocityIsDerived = !trajectory.HasVelocity,
                Object = trajectory.Name,
                trajectory.Format,
                trajectory.Start,
                trajectory.End,
                trajectory.RowsWithoutFix,
                trajectory.UnusedColumns,
            },
            screen => screen.Fields(
            [
                ("Object", $"{trajectory.Name} ({trajectory.Format}, {trajectory.Start} to {trajectory.End})"),
                .. FileCommands.Fields(state),
                ("Note", trajectory.HasVelocity ? null : "the velocity is derived from the file's positions"),
            ]));
        return ExitCode.Done;
    }
}
