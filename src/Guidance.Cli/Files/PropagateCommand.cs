using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Cli.Files;

internal static class PropagateCommand
{
    private static readonly Argument<string> File = FileCommands.Input("FILE");
    private static readonly Option<Epoch?> From =
        Options.Time("--from", "Start from the file's state at this time, in UTC. Default: its first.");
    private static readonly Option<Func<Epoch, Epoch>> To = Options.Parsed(
        "--to", "TIME", "Where to stop: a time in UTC, earlier or later, or a span such as +36h.", ParseEnd, required: true);
    private static readonly Option<double> Srp = Options.Parsed(
        "--srp", "M2_PER_KG", "Reflectivity times area over mass, for sunlight. Default: an OPM's own, or 0.",
        Quantities.AreaPerMassM2PerKg);
    private static readonly Option<string?> Out =
        Options.Text("--out", "FILE", "Write the path (.oem, .csv) or the last state (.opm).");
    private static readonly Option<Duration?> Every =
        FileCommands.Span("--every", "The spacing of the states written. Default: closer where the path bends.");
    private static readonly Option<Method> Integrator = Options.Parsed(
        "--method", "NAME", $"The integrator: {Method.Choices}. Default: flight.",
        name => Method.Named(name) ?? throw new InputException($"{UserText.Quoted(name)} is none of {Method.Choices}"));
    private static readonly Option<Duration?> Step =
        FileCommands.Span("--step", "Integrate at this fixed step, such as 10s. Without it, dp54 and flight choose their own.");
    private static readonly Option<bool> NoBurns = Options.Switch("--no-burns", "Coast past the manoeuvres that an OPM plans.");

    public static Command Create() => Commands.Define(
        "propagate",
        "Carry a state forwards or backwards with the flight computer's integrator and force model.",
        "guidance propagate orion.oem --from 2026-04-04T03:11:39.109Z --to +24h --srp 0.00403 --out ours.oem\n"
            + "guidance propagate plan.opm --to 1968-12-24T10:00Z --method rk4 --step 10s",
        [
            File, From, To, Srp, Out, FileCommands.Format, Every, Integrator, Step, NoBurns,
            SharedOptions.Scalar, .. FileCommands.ReadingOptions,
        ],
        Run);

    private static Func<Epoch, Epoch> ParseEnd(string text)
    {
        if (text is not ['+' or '-', .. var span])
        {
            Epoch end = Epoch.Parse(text);
            return _ => end;
        }
        double seconds = Quantities.Span(span).Seconds * (text[0] == '-' ? -1 : 1);
        return start => AtomicTime.After(start, seconds);
    }

    private static int Run(Invocation invocation)
    {
        string? path = invocation.Get(Out);
        if (path is null && (invocation.Has(Every) || invocation.Has(FileCommands.Format)))
            throw new InputException("--every and --format describe the file that --out writes; give --out too");
        OutputFormat? format = path is null ? null : invocation.Get(FileCommands.Format) ?? TrajectoryOutput.FormatOf(path);
        Trajectory source = invocation.Read(File);
        var (start, errorKm) = source.SampleAt(invocation.Get(From) ?? source.Start);
        invocation.WarnOfInterpolation(errorKm);
        if (!source.HasVelocity)
            invocation.Warn("the file has positions only, so the starting velocity is derived from them");

        using OutputFile? file = path is null ? null : invocation.CreateOutput(path, format!.Value, source);
        PropagationOptions options = OptionsOf(invocation, source, format);
        Epoch end = invocation.Get(To)(start.Epoch);
        Propagated result = invocation.Progress("Propagating", done => OrbitPropagation.Run(start, end, options, share =>
        {
            invocation.Cancellation.ThrowIfCancellationRequested();
            done(share);
        }));
        if (file is not null)
        {
            string comment = $"Propagated from {Path.GetFileName(source.Path)} by {options.Method} in {options.Scalar.Word()}, "
                + $"with Cr*A/m = {options.SunlightAreaM2PerKg} m**2/kg";
            TrajectoryOutput.Write(file.Writer, result.AsTrajectory(source.Name), format!.Value, comment);
            file.Commit();
        }
        Report(invocation, options, result, path);
        return result.End == PropagationEnd.Reached ? ExitCode.Done : ExitCode.CheckFailed;
    }

    private static PropagationOptions OptionsOf(Invocation invocation, Trajectory source, OutputFormat? format) => new()
    {
        Ephemeris = invocation.Ephemeris,
        Scalar = invocation.Scalar,
        SunlightAreaM2PerKg = invocation.Has(Srp) ? invocation.Get(Srp) : source.SunlightAreaM2PerKg,
        Method = invocation.Get(Integrator),
        Step = invocation.Get(Step),
        KeepsPath = format is OutputFormat.Oem or OutputFormat.Csv,
        Spacing = invocation.Get(Every),
        Manoeuvres = invocation.Has(NoBurns) ? [] : source.Manoeuvres,
        MassKg = source.MassKg,
    };

    private static void Report(Invocation invocation, PropagationOptions options, Propagated result, string? path)
    {
        foreach (PlannedBurn burn in options.Manoeuvres.Except(result.Flown))
            invocation.Note($"Not flown, as it is outside the span: {burn.Name} at {burn.Ignition}.");
        if (result.InTheAirAt is { } entry)
        {
            invocation.Warn($"the path is below {FreeFall.EdgeOfTheAirKm} km at {entry}. No entry is modelled, "
                + "so no real craft would follow it from there");
        }

        invocation.Report(
            new
            {
                Epoch = result.State.Epoch.Exactly(),
                result.State.PositionKm,
                result.State.VelocityKmS,
                Outcome = result.End,
                result.InTheAirAt,
                Scalar = options.Scalar.Word(),
                Method = options.Method.Name,
                Burns = result.Flown.Select(burn => new { burn.Ignition, burn.DurationS, delta_v_m_s = SpeedOf(burn) }),
                File = path,
            },
            screen => screen.Fields(
            [
                .. FileCommands.Fields(result.State),
                .. result.Flown.Select(burn => ("Burn", $"{SpeedOf(burn):0.000} m/s at {burn.Ignition}, {burn.DurationS:0.#} s")),
                ("Wrote", path),
            ]));
        if (result.End != PropagationEnd.Reached)
            invocation.Note($"Stopped early: {result.Explanation}.");

        static double SpeedOf(PlannedBurn burn) => burn.DeltaVKmS.Length * 1000;
    }
}
