using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Finds how much higher to aim a pass that ends in orbit. A craft that brakes while descending lowers its perilune, by
/// 2 km on Apollo 8, and by hundreds with a small engine. It is the secant method in the height of the approach, with the
/// insertion solved for each. The search for the current burn then goes on.
/// </summary>
internal sealed class LoiRehearsal<T>(SearchTools<T> tools) : ISearch<T> where T : struct, IScalar<T>
{
    private const int MaxRounds = 10;

    private Situation<T> pass;
    private T apoluneRadius;
    private (T Allowance, T Miss)? last;
    private int rounds;

    public Burn<T> Burn => tools.Broyden.Burn;

    private static T Tolerance => Scaled<T>.Metres(30);

    /// <summary>Braking past perilune leaves the orbit lower than the pass. Up to this much of that is accepted.</summary>
    private static T Slack => Scaled<T>.Kilometres(2);

    /// <param name="atPerilune">The approach as it is expected, with the engine that will brake.</param>
    /// <param name="wantedApoluneRadius">Of the orbit.</param>
    public void Begin(in Situation<T> atPerilune, T wantedApoluneRadius)
    {
        pass = atPerilune;
        apoluneRadius = wantedApoluneRadius;
        last = null;
        rounds = 0;
        Try(tools.LastAllowance);
    }

    /// <summary>Always ends as converged: the last allowance that could be flown is kept.</summary>
    public SolveStatus? Step()
    {
        if (tools.Broyden.Step() is not { } status)
            return null;
        if (status != SolveStatus.Converged)
            return Finish();

        ref readonly Trial<T> braked = ref tools.Broyden.Solution;
        T allowance = tools.LastAllowance = tools.Perilune.Allowance, orbit = tools.Capture.PeriluneRadius(braked.Cutoff);
        StateVector<T> cutoff = tools.Ephemeris.RelativeTo(Body.Moon, braked.Cutoff);
        T reached = cutoff.Position.Dot(cutoff.Velocity) < 0 ? orbit : Scalar.Min(braked.NearestToMoon, orbit + Slack);
        T miss = reached - tools.Perilune.WantedRadius;
        if (!(T.Abs(miss) > Tolerance) || ++rounds == MaxRounds)
            return Finish();

        T slope = last is { } before ? (miss - before.Miss) / (allowance - before.Allowance) : 1;
        last = (allowance, miss);
        Try(allowance - miss / Scalar.Clamp(slope, T.Ratio(1, 4), 4));
        return null;
    }

    private void Try(T allowance)
    {
        tools.Perilune.Allowance = allowance;
        StateVector<T> moon = tools.Ephemeris.Moon(pass.State.Time), expected = tools.Ephemeris.RelativeTo(Body.Moon, pass.State);
        T radius = tools.Perilune.Radius, speed = new Conic<T>(Bodies<T>.MoonGm, expected).SpeedAt(radius);
        var state = new StateVector<T>(
            moon.Time, moon.Position + expected.Position.Unit() * radius, moon.Velocity + expected.Velocity.Unit() * speed);
        var guess = Burn<T>.CentredOn(state.Time, Body.Moon, tools.Capture.Aim(state, apoluneRadius), pass.Rocket);
        tools.Broyden.Begin(tools.Capture, pass with { State = state }, guess, Unknowns.TimeAndLength);
    }

    private SolveStatus Finish()
    {
        tools.Perilune.Allowance = tools.LastAllowance;
        return SolveStatus.Converged;
    }
}
