using Guidance.Core.Flight;
using Guidance.Core.Link;
using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Loads;

/// <summary>The injection that the flight computer finds from the start state alone, and every trial on the way to it.</summary>
public sealed class InjectionSolve
{
    private readonly GuidanceComputer computer = new();
    private readonly FrameEncoder encoder = new();
    private readonly FrameDecoder decoder = new();
    private readonly List<TrialReport> trials = [];
    private readonly Upload upload;
    private SolutionReport? solution;

    private InjectionSolve(Upload upload) => this.upload = upload;

    public SolutionReport Solution => solution!.Value;

    public IReadOnlyList<TrialReport> Trials => trials;

    public bool Converged => Solution.Status == SolveStatus.Converged;

    public StateVector Cutoff => new(
        upload.Epoch + Solution.Ignition + Solution.BurnTime,
        Vector3d.SiOf(Solution.CutoffPosition) / 1000,
        Vector3d.SiOf(Solution.CutoffVelocity) / 1000);

    /// <summary>The burn as an OPM gives it. Its TNW axes turn with the orbit, as the computer's steering does.</summary>
    public Trajectories.PlannedBurn Burn
    {
        get
        {
            Engine engine = upload.Load.InjectionStage.Main;
            double seconds = Solution.BurnTime.Seconds;
            double burntKg = seconds * engine.Thrust.Si / engine.ExhaustSpeed.Si;
            var (yaw, pitch) = (PortableMath.SinCos(Solution.Yaw.Si), PortableMath.SinCos(Solution.Pitch.Si));
            Vector3d direction = new(yaw.Cos * pitch.Cos, -yaw.Cos * pitch.Sin, yaw.Sin);
            return new(
                "Trans-lunar injection", upload.Epoch + Solution.Ignition, seconds, -burntKg,
                direction * (Solution.DeltaV.Si / 1000), Trajectories.ManoeuvreFrame.Tnw);
        }
    }

    /// <summary>What the status means, and what to change in the mission.</summary>
    public string Explanation => Solution.Status switch
    {
        SolveStatus.Converged => "the burn reaches the target.",
        SolveStatus.NoSolutionInWindow =>
            "no ignition in the window reaches the target. Widen the window to a whole revolution, or choose an arrival "
            + "when the Moon is near the plane of the parking orbit.",
        SolveStatus.InsufficientPropellant => FormattableString.Invariant(
            $"the burn needs {Solution.DeltaV.Si:0} m/s, and the propellant gives {AvailableMS:0} m/s."),
        SolveStatus.EqualResiduals => "different trials missed by the same amount, so the secant method had no slope to follow.",
        SolveStatus.ThroughTheMoon => "the trajectory meets the Moon's surface. Raise the perilune.",
        SolveStatus.NotConverged => "the miss was still large when the trials ran out. Try another arrival time.",
        SolveStatus.CheckFailed => "the best burn missed when it was flown again from scratch.",
        SolveStatus.ArithmeticFault => "a number overflowed or was divided by zero.",
        SolveStatus.AimUnreachable => "no pass from this direction has that latitude or inclination. Choose a less extreme one.",
        SolveStatus.NoFreeReturn => "no arrival time brings this pass back to the entry corridor. Try another latitude.",
        _ => "the computer gave a status that this version does not know.",
    };

    private double AvailableMS => upload.Load.InjectionStage.Main.ExhaustSpeed.Si
        * PortableMath.Log(upload.Load.InjectionStage.Mass.Si / upload.Load.InjectionStage.DryMass.Si);

    /// <summary>Gives a computer the load, then frames without measurements until it reports.</summary>
    /// <exception cref="InputException">The computer refuses the load.</exception>
    public static InjectionSolve Run(Upload upload, ScalarKind scalar)
    {
        var solve = new InjectionSolve(upload);
        solve.Send(new Hello(Hello.CurrentVersion, scalar));
        solve.Send(upload.Load);
        foreach (SkySegment segment in upload.Sky)
            solve.Send(segment);

        for (Duration time = default; solve.solution is null; time = solve.computer.Status!.Value.NextFrameAt)
        {
            if (time > upload.Load.LatestIgnition + SkySegment.Span)
                throw new InvalidOperationException("The computer let the window pass without reporting on the injection.");
            solve.Send(default(SensorFrame) with { Time = time });
        }

        return solve;
    }

    private void Send<TMessage>(TMessage message) where TMessage : struct, IMessage<TMessage>
    {
        ReadOnlySpan<byte> input = encoder.Encode(message);
        while (computer.TryStep(ref input, out ReadOnlySpan<byte> reply))
        {
            while (decoder.TryRead(ref reply, out Packet packet))
                Take(packet);
        }
    }

    private void Take(Packet packet)
    {
        if (packet.TryRead(out TrialReport trial) && solution is null)
            trials.Add(trial);
        else if (packet.TryRead(out SolutionReport report))
            solution ??= report;
        else if (packet.TryRead(out Acknowledgement answer) && answer.Verdict != Verdict.Accepted)
            throw new InputException($"the flight computer refused the {answer.Subject}: {answer.Verdict}");
    }
}
