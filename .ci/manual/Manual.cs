using Guidance.Analysis.Goldens;
using Guidance.Analysis.Replays;
using Guidance.Core.Dynamics;
using Guidance.Core.Flight;
using Guidance.Core.Integration.Methods;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Navigation;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Device.Lines;
using Guidance.Device.Recordings;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Fitting;
using Guidance.Ground.Loads;
using Guidance.Ground.Missions;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;
using Guidance.Hil.Flights;
using Guidance.Hil.Lines;
using Guidance.Studies.Plots;
using TelemetrySim;
using TelemetrySim.Campaigns;
using TelemetrySim.Faults;
using TelemetrySim.Flights;
using TelemetrySim.Planning;

/// <summary>
/// The C# that the manual shows a user of the packages, page by page, where no sample has it. It is compiled and never run:
/// the build fails when a name moves, goes or stops being public.
/// </summary>
internal static class Manual
{
    public static Type[] Library() =>
    [
        typeof(GuidanceComputer), typeof(FrameEncoder), typeof(FrameDecoder), typeof(Propagator<>), typeof(SkySegment),
        typeof(PlanRehearsal), typeof(TrajectoryFile), typeof(LoadedComputer), typeof(InputException),
        typeof(Campaign), typeof(Player), typeof(GoldenFile), typeof(LineChoice), typeof(WiredFlight),
        typeof(SerialLine), typeof(Chart), typeof(ChartSvg),
    ];

    public static Type[] Messages() =>
    [
        typeof(EventCode), typeof(SensorId), typeof(SolveStatus), typeof(MessageKind), typeof(NavigationLoad),
        typeof(BoardInput), typeof(CheckpointReport), typeof(StationTracking), typeof(Quantity<Speed>), typeof(Epoch),
    ];

    public static object[] ReceiverLog()
    {
        Trajectory log = TrajectoryFile.Read("gnss.csv", columns: new Dictionary<string, string> { ["clk"] = "unix_ms" });
        var filter = new NavigationFilter(
            log.States[0], positionSigmaM: 10, velocitySigmaMS: 10, log.End - log.Start,
            accelerometer: new Accelerometer { BiasMS2 = 1e-3, NoiseMS = 0.01 });
        NavigationEstimate estimate = filter.Update(default, log.Sensed.Cast<object>());
        foreach (StateVector state in log.States.Skip(1))
        {
            Quantity3<Length> position = (state.PositionKm * 1000).SiAs<Length>();
            var fix = new StateFix(state.Epoch - log.Start, position, null, Quantity<Length>.FromSi(10), default);
            estimate = filter.Update(fix.Time, fix);
        }
        return
        [
            estimate, log.RowsWithoutFix, log.UnusedColumns, new SensedDeltaV(log.Start, log.End, IcrfMS: default),
            new Accelerometer { ScaleError = 0.02, RangeMS2 = 1 },
        ];
    }

    public static object[] FixedPoint()
    {
        Fixed64 side = Fixed64.Parse("0.1");
        return
        [
            Fixed64.Hypot(side, side).ToString(), (side * 30_000 * 11).IsValid, Fixed64.Invalid,
            nameof(GuidanceComputer.TryStep),
        ];
    }

    public static object[] Recordings()
    {
        using var reader = RecordingReader.Open("flight.glog");
        while (reader.TryRead(out Direction direction, out ReadOnlySpan<byte> bytes))
            Console.WriteLine($"{direction} {bytes.Length}");
        Console.WriteLine(reader.Cut ?? "whole");
        return [typeof(RecordingWriter), typeof(RecordingSalvage), nameof(RecordingFile.Salvage)];
    }

    public static object[] Simulation()
    {
        var setup = new FlightSetup(MissionFile.Load("apollo8").WithErrorScale(2), Ephemeris.BuiltIn)
        {
            Seed = 7,
            Faults = [new WeakEngine(0.97), new NoIgnition(Manoeuvre.LunarOrbitInsertion)],
        };
        FlightResult flight = InProcessFlight.Fly(setup);
        Console.WriteLine($"{flight.Outcome}: {flight.Reason}");
        return
        [
            typeof(Simulator), nameof(FlightSession.ReportReceived), FlightOutcome.Impact,
            typeof(StuckSensor), typeof(BiasedSensor), typeof(WildSensor), typeof(TrackingOutage),
        ];
    }

    public static void Fit()
    {
        var request = new OrbitFit { TdmFiles = ["W3B.tdm"], Estimate = Estimated.Biases | Estimated.Acceleration };
        FitResult fit = request.Run(TrajectoryFile.Read("guess.opm"));
        Console.WriteLine(fit.Estimate is { } orbit
            ? $"{orbit.State.PositionKm} ± {orbit.PositionSigmaKm} km"
            : $"{fit.Verdict}: {string.Join("; ", fit.Problems)}");
    }

    public static void Studies()
    {
        IIntegrator<Float64> run = Method.Named("rk4")!.Value.Create(new Pendulum(), step: new Float64(0.01));
        run.Start(0, [1, 0]);
        while (run.State[0] > 0 && !run.HasReached(10) && run.Step(until: 10))
            Console.WriteLine($"{run.Time} {run.State[0]}");
    }

    private sealed class Pendulum : IEquation<Float64>
    {
        public int Order => 2;

        public int Dimension => 1;

        public bool IsForceField => true;

        public void Evaluate(Float64 time, ReadOnlySpan<Float64> state, Span<Float64> highest) =>
            highest[0] = -Elementary.SinCos(state[0]).Sin;
    }
}
