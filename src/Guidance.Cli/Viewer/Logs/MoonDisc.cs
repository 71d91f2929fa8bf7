using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories.Propagation;

namespace Guidance.Cli.Viewer.Logs;

/// <summary>
/// The Moon on a search's B-plane, in km from the aim point. Trials report only their miss, so it is found by flying the
/// solution.
/// </summary>
/// <param name="Radius">Of the Moon itself.</param>
/// <param name="ImpactRadius">An asymptote nearer than this hits the Moon, whose pull bends the path inwards.</param>
internal sealed record MoonDisc(double T, double R, double Radius, double ImpactRadius)
{
    /// <param name="miss">The solution's own.</param>
    /// <returns>None outside the built-in ephemeris, or if the approach is no hyperbola.</returns>
    public static MoonDisc? Of(SolutionReport solution, Miss miss, AimKind aim, Epoch zero)
    {
        var cutoff = StateVector.Of(
            zero + solution.Ignition + solution.BurnTime, solution.CutoffPosition, solution.CutoffVelocity);
        try
        {
            StateVector craft = OrbitPropagation.Run(cutoff, zero + solution.Arrival, new()).State;
            return Of(craft, Ephemeris.BuiltIn.MoonState(craft.Epoch), miss, aim);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static MoonDisc? Of(StateVector craft, StateVector moon, Miss miss, AimKind aim)
    {
        Conic pass = Moon.Orbit(craft.RelativeTo(moon));
        if (!(pass.Energy > 0))
            return null;

        Vector3d north = aim == AimKind.OrbitPlane ? moon.PositionKm.Cross(moon.VelocityKmS) : Moon.Fixed(craft.Epoch).Z;
        Vector3d axisT = pass.Incoming.Cross(north).Unit;
        return new(
            miss.T - pass.BVector.Dot(axisT), miss.R - pass.BVector.Dot(pass.Incoming.Cross(axisT)), Moon.RadiusKm,
            Moon.RadiusKm * Math.Sqrt(1 + Moon.GmKm3S2 / (Moon.RadiusKm * pass.Energy)));
    }
}
