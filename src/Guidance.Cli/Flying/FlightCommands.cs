using System.CommandLine;
using Guidance.Analysis;
using Guidance.Analysis.Goldens;
using Guidance.Cli.GroundSystems;
using Guidance.Cli.Missions;
using Guidance.Cli.Scenarios;
using Guidance.Cli.Shell;
using Guidance.Ground;
using Guidance.Ground.Commands;
using Guidance.Ground.Missions;
using Guidance.Ground.Text;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using TelemetrySim.Flights;

namespace Guidance.Cli.Flying;

internal static class FlightCommands
{
    private static readonly Option<string?> Out =
        Options.Text("--out", "DIR", "The folder for flight.glog, truth.oem and report.html.");

    private static readonly Option<ulong?> Seed =
        Options.Whole("--seed", "Chooses the simulator's errors and noise. Default: 1.", 0UL, ulong.MaxValue);

    private static readonly Option<string?> CommandsFile =
        Options.Text("--commands", "FILE", "Send the ground commands of this TOML file in flight.");

    private static readonly Option<string?> Golden =
        Options.Text("--golden", "FILE", "Check the computer's output and the true flight against this file.");

    private static Symbol[] FlightOptions =>
    [
        CommandsFile, Out, Seed, SharedOptions.Scalar, SharedOptions.Ephemeris, LineOptions.Rate, TdmTap.Option,
        UdpTap.Option, SharedOptions.ErrorScale,
    ];

    public static IEnumerable<Command> Create() => [Fly(), Sim(), HarnessCommand.Create(), RecordCommand.Create()];

    private static Command Fly()
    {
        Argument<string> mission = MissionArgument.Argument;
        return Commands.Define(
            "fly",
            "Fly a mission in closed loop over a serial line. The files go to out/MISSION unless --out is given.",
            "guidance fly apollo8\nguidance fly apollo8 --watch\nguidance fly moon.toml --port /dev/ttyUSB0 --out first-try\n"
                + "guidance fly moon.toml --golden moon.golden --update",
            [
                mission, .. FlightOptions, Preflight.Force, Golden, .. GoldenOptions.Switches, GoldenOptions.Tolerances,
                .. LineOptions.All, WatchedFlight.Option, .. PageOptions.All,
            ],
            run => Run(
                run, run.Get(mission), run.Get(Out) ?? FlightFolder.DefaultFor(run.Get(mission)), LineOptions.Read(run).Open,
                rehearses: !run.Get(Preflight.Force)));
    }

    private static Command Sim()
    {
        var mission = new Argument<string>("MISSION")
        {
            Description = MissionArgument.Argument.Description,
            DefaultValueFactory = _ => "apollo8",
        };
        return Commands.Define(
            "sim",
            "Serve a mission to flight code of your own, on --port or else on a new pseudo-terminal.",
            "guidance sim --port /dev/ttyUSB0\nguidance sim artemis2 --rate 100 --out mine",
            [mission, .. FlightOptions, LineOptions.Port, LineOptions.Baud, LineOptions.Timeout],
            run => Run(run, run.Get(mission), run.Get(Out), () =>
            {
                DeviceLink link = LineOptions.Read(run).Serve(waitsForEver: !run.Has(LineOptions.Timeout), out string port);
                run.Note($"Serving on {port}. Waiting for an answer to the hello; Ctrl-C stops.");
                return link;
            }, rehearses: false));
    }

    private static int Run(Invocation run, string missionName, string? folderPath, Func<DeviceLink> open, bool rehearses)
    {
        bool isWatched = WatchedFlight.IsAsked(run);
        FlightGolden? golden = ChooseGolden(run);
        GoldenSettings unlessTold = golden?.Settings ?? new();
        Mission mission = MissionFile.Load(missionName, run.Ephemeris)
            .WithErrorScale(run.Get(SharedOptions.ErrorScale) ?? unlessTold.ErrorScale);
        run.Warn(mission.Warnings);
        string? commandPath = run.Get(CommandsFile);
        string? commandText = commandPath is null ? null : TextFile.ReadAll(commandPath, CommandFile.MaxBytes);
        var setup = new FlightSetup(mission, run.Ephemeris)
        {
            Seed = run.Get(Seed) ?? unlessTold.Seed,
            Scalar = run.Get(SharedOptions.Scalar) ?? unlessTold.Scalar,
            Commands = commandText is null ? [] : CommandFile.Parse(commandText, commandPath!, mission),
        };
        if (rehearses && !Preflight.Clears(run, setup))
            return ExitCode.CheckFailed;

        var session = new FlightSession(setup);
        string?[] inputs = [missionName, mission.StartFile, .. mission.PathFiles, commandPath, run.Get(SharedOptions.Ephemeris)];
        FlightFolder? folder = folderPath is null ? null : new(folderPath, session.Setup, inputs);
        folder?.CheckPaths();
        using TdmTap? tdm = TdmTap.Open(run, mission.Name, inputs);
        using UdpTap? udp = UdpTap.Open(run);
        using WatchedFlight? watched = isWatched
            ? new(run, new(session, missionName, commandText ?? ""), run.Get(LineOptions.Rate), folderPath ?? ".")
            : null;
        WiredFlight flight = Follow(run, session, open, new TapList(folder, tdm, udp, watched?.Tap), watched);
        foreach ((string key, string value) in watched?.Notes ?? [])
            folder?.Note(key, value);
        FlightFiles? files = flight.Result.Cycles > 0 ? folder?.Save(flight.Result) : null;
        if (flight.Result.Outcome != FlightOutcome.Abandoned)
            tdm?.Save(run);
        if (flight.Failure is not null)
        {
            if (files is not null)
                run.Note($"The flight so far is in {files.Recording}.");
            watched?.Linger();
            throw flight.Failure;
        }

        foreach (CommandResult unsent in flight.Result.Commands.Where(command => command.Verdict is null))
            run.Warn(
                $"the command {unsent.Command.Verb} at {Wording.Clock(unsent.Command.At)} was not taken: the flight had ended");
        GoldenResult? verdict = null;
        if (golden is { Updates: true } && flight.Result.Outcome != FlightOutcome.Complete)
            run.Warn("a flight that is not complete does not become the golden; 'guidance verify' pins a scenario that ends so");
        else if (golden is not null && flight.Result.Outcome is not (FlightOutcome.Refused or FlightOutcome.Abandoned))
            verdict = folder?.HoldTo(golden, flight.Result);
        var summary = new FlightSummary(flight, files, verdict);
        run.Report(summary.Json(), summary.Show);
        GoldenCheck.Advise(run, verdict);
        watched?.Linger();
        return flight.Result.Outcome switch
        {
            FlightOutcome.Complete when verdict?.Passed != false => ExitCode.Done,
            FlightOutcome.Abandoned when run.Cancellation.IsCancellationRequested => ExitCode.Interrupted,
            FlightOutcome.Refused or FlightOutcome.Abandoned => ExitCode.LinkFailed,
            _ => ExitCode.CheckFailed,
        };
    }

    private static FlightGolden? ChooseGolden(Invocation run)
    {
        if (GoldenOptions.Read(run, Golden) is not var (path, use))
            return null;
        return use.Tolerances.Any(tolerance => !tolerance.IsOfDimension || !(use.Update || use.OutcomeOnly))
            ? throw new InputException(
                "In a flight, --tolerance is for --outcome, and takes lengths, speeds, times, angles or mass.")
            : new(path, use);
    }

    private static WiredFlight Follow(
        Invocation run, FlightSession session, Func<DeviceLink> open, ILineTap tap, WatchedFlight? watched)
    {
        CancellationToken cancel = run.Cancellation;
        double? rate = run.Get(LineOptions.Rate);
        using DeviceLink link = open();
        watched?.Announce();
        if (rate is not null && watched is null)
            run.Note($"Paced at {rate} times real time, and slower where {link.Baud} baud needs it. A higher --baud is quicker.");
        return run.Progress(session.Setup.Mission.Name, done =>
        {
            Commentary.Follow(session, run.Note, done);
            return watched?.Fly(link, tap) ?? WiredFlight.Fly(session, link, rate, tap, cancel);
        });
    }
}
