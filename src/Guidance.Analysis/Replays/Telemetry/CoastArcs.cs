using Guidance.Core.Dynamics;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Analysis.Replays.Telemetry;

/// <summary>The single impulse that comes nearest to joining two coasts, and how far apart they still are there.</summary>
internal readonly record struct Impulse(Vector3d DeltaVKmS, double MissKm);

/// <summary>Coasts in the flight model, as it was loaded. A result is null where a coast meets the Earth or the Moon.</summary>
internal sealed class CoastArcs(SkySegment[] segments, Epoch zero)
{
    private const int MostIterations = 8;
    private const double CloseEnoughKm = 1e-5;
    private const double NudgeKmS = 1e-5;

    // The pull, at the surface, of the terms that the force model leaves out.
    private const double EarthRoughnessKmS2 = 1.5e-7, MoonRoughnessKmS2 = 6e-7;

    // The greatest pull of the Earth's flattening and of the Moon, at the surface, with half as much again.
    private const double FlatteningKmS2 = 5e-5, MoonGravityKmS2 = 2.5e-3;

    private readonly Propagator<Float64> propagator = new(segments, default);

    public StateVector? Coast(StateVector start, Epoch to)
    {
        if (start.Epoch == to)
            return start;
        var craft =
            new CraftState(start.Epoch - zero, start.WirePosition, start.WireVelocity);
        return propagator.Coast(ref craft, to - zero) == CoastOutcome.Reached
            ? StateVector.Of(to, craft.Position, craft.Velocity)
            : null;
    }

    /// <summary>Coasts one state on and the other back, to where they pass closest.</summary>
    public Impulse? Join(StateVector before, StateVector after)
    {
        double span = after.Epoch.SecondsSince(before.Epoch), seconds = span / 2;
        for (int i = 0; ; i++)
        {
            Epoch time = before.Epoch + Duration.FromSeconds(seconds);
            if (Coast(before, time) is not { } early || Coast(after, time) is not { } late)
                return null;
            (Vector3d apartKm, Vector3d deltaVKmS) = (late.PositionKm - early.PositionKm, late.VelocityKmS - early.VelocityKmS);
            double next = Math.Clamp(seconds - apartKm.Dot(deltaVKmS) / deltaVKmS.Dot(deltaVKmS), 0, span);
            if (i == MostIterations || !(Math.Abs(next - seconds) > 0.1))
                return new(deltaVKmS, apartKm.Length);
            seconds = next;
        }
    }

    /// <summary>The coast from one position to the next, by Newton's method from the first's velocity as a guess.</summary>
    public (StateVector Leaving, StateVector Arriving)? Between(StateVector start, StateVector to)
    {
        for (int i = 0; i < MostIterations && Coast(start, to.Epoch) is { } end; i++)
        {
            Vector3d missKm = to.PositionKm - end.PositionKm;
            if (missKm.Length < CloseEnoughKm)
                return (start, end);
            if (Effect(new(1, 0, 0)) is not { } x || Effect(new(0, 1, 0)) is not { } y || Effect(new(0, 0, 1)) is not { } z)
                break;
            Vector3d change =
                new Vector3d(missKm.Dot(y.Cross(z)), missKm.Dot(z.Cross(x)), missKm.Dot(x.Cross(y))) / x.Dot(y.Cross(z));
            if (!(change.Length < 100))
                break;
            start = start with { VelocityKmS = start.VelocityKmS + change };

            Vector3d? Effect(Vector3d axis) =>
                (Coast(start with { VelocityKmS = start.VelocityKmS + axis * NudgeKmS },
                    to.Epoch)?.PositionKm - end.PositionKm) / NudgeKmS;
        }
        return null;
    }

    /// <summary>One sigma of the uneven gravity that the model misses, as the flight filter reckons it.</summary>
    public double RoughnessKmS2(StateVector state) =>
        EarthRoughnessKmS2 * Nearness(Earth.EquatorialRadiusKm, state.PositionKm)
        + MoonRoughnessKmS2 * Nearness(Moon.RadiusKm, FromMoonKm(state));

    /// <summary>A bound on all that another model might leave out: the Earth's flattening and the Moon's pull.</summary>
    public double PerturbationsKmS2(StateVector state) =>
        FlatteningKmS2 * Nearness(Earth.EquatorialRadiusKm, state.PositionKm)
        + MoonGravityKmS2 * Math.Sqrt(Nearness(Moon.RadiusKm, FromMoonKm(state)));

    /// <summary>One at the surface, and falling as the fourth power of distance.</summary>
    private static double Nearness(double radiusKm, Vector3d offsetKm)
    {
        double square = Math.Min(1, radiusKm * radiusKm / offsetKm.Dot(offsetKm));
        return square * square;
    }

    private Vector3d FromMoonKm(StateVector state) => state.PositionKm - UplinkedMoon.At(segments, zero, state.Epoch).PositionKm;
}
