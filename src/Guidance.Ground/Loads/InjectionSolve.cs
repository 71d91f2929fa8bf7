using Guidance.Core.Messages;
using Guidance.Core.Units;

namespace Guidance.Ground.Loads;

/// <summary>The injection that the flight computer finds from the start state alone, and every trial on the way to it.</summary>
public sealed class InjectionSolve
{
    private readonly List<TrialReport> trials = [];
    private readonly Upload upload;
    private SolutionReport? solution;
    private PlaneChangeReport? deferred;

    private InjectionSolve(Upload upload) => this.upload = upload;

    public SolutionReport Solution => solution!.Value;

    public IReadOnlyList<TrialReport> Trials => trials;

    /// <summary>The plane change that it leaves to the first correction, without which it misses the Moon.</summary>
    public double DeferredMS => Math.Abs(deferred?.DeltaV.Si ?? 0);

    public bool Converged => Solution.Status == SolveStatus.Converged;

    public StateVector Cutoff => StateVector.Of(
        upload.Epoch + Solution.Ignition + Solution.BurnTime, Solution.CutoffPosition, Solution.CutoffVelocity);

    /// <summary>The burn as an OPM gives it. Its TNW axes turn with the orbit, as the computer's steering does.</summary>
    public Trajectories.PlannedBurn Burn
    {
        get
        {
            Engine engine = Stage.Main;
            double seconds = Solution.BurnTime.Seconds;
            double burntKg = seconds * engine.Thrust.Si / engine.ExhaustSpeed.Si;
            var (yaw, pitch) = (PortableMath.SinCos(Solution.Yaw.Si), PortableMath.SinCos(Solution.Pitch.Si));
            Vector3d direction = new(yaw.Cos * pitch.Cos, -yaw.Cos * pitch.Sin, yaw.Sin);
            return new(
                "Trans-lunar injection", upload.Epoch + Solution.Ignition, seconds, -burntKg,
                direction * (Solution.DeltaV.Si / 1000), Trajectories.ManoeuvreFrame.Tnw);
        }
    }

    /// <summary>That burn, and any plane change that it leaves for later, as an impulse on the same engine.</summary>
    internal IEnumerable<Trajectories.PlannedBurn> Burns
    {
        get
        {
            yield return Burn;
            if (deferred is not { } later)
                yield break;
            double shareBurnt = 1 - PortableMath.Exp(-DeferredMS / Stage.Main.ExhaustSpeed.Si);
            yield return new(
                "Plane change at the first correction", upload.Epoch + later.Time, 0,
                -shareBurnt * (Stage.Mass.Si + Burn.DeltaMassKg), new(0, 0, later.DeltaV.Si / 1000),
                Trajectories.ManoeuvreFrame.Tnw);
        }
    }

    /// <summary>What the status means.</summary>
    public string Explanation => SolveFailure.For(Solution, AvailableMS);

    private Vehicle Stage => upload.Plan.Vehicles[0];

    private double AvailableMS => Stage.Main.ExhaustSpeed.Si * PortableMath.Log(Stage.Mass.Si / Stage.DryMass.Si);

    /// <summary>Gives a computer the load, then frames without measurements until it reports.</summary>
    /// <exception cref="InputException">The computer refuses the load, or the plan does not begin with an injection.</exception>
    public static InjectionSolve Run(Upload upload, ScalarKind scalar)
    {
        if (upload.Plan.Steps is not [{ Manoeuvre: Manoeuvre.Injection }, ..])
            throw new InputException(
                "this mission does not begin with a trans-lunar injection; 'guidance plan' solves all its steps");

        (var solve, var computer) = (new InjectionSolve(upload), new LoadedComputer(upload, scalar));
        for (Duration time = default; solve.solution is null; time = computer.Status!.Value.NextFrameAt)
        {
            if (computer.Status?.Phase == Phase.Safe)
                throw new InputException("the craft does not stay in orbit until the injection window");
            IReadOnlyList<object> said = computer.Require(new CycleFrame(time, default));
            solve.trials.AddRange(said.OfType<TrialReport>());
            solve.deferred = said.OfType<PlaneChangeReport>().Cast<PlaneChangeReport?>().FirstOrDefault();
            solve.solution = said.OfType<SolutionReport>().Cast<SolutionReport?>().FirstOrDefault();
        }

        return solve;
    }
}
