using Guidance.Ground.Frames;
using Guidance.Ground.Orbits;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Interpolation;

/// <summary>Interpolates a table of states in more than one way, and keeps the way whose own error estimate is least.</summary>
internal static class Interpolator
{
    private const double GoodEnoughKm = 1e-5;

    /// <summary>The state at an epoch between node <paramref name="first"/> and the next.</summary>
    /// <param name="slope">Whether the velocity must be the slope of the positions, though the nodes' own may be better.</param>
    public static Sample Between(IReadOnlyList<StateVector> nodes, int first, bool hasVelocity, Epoch epoch, bool slope = false)
    {
        Sample plain = Fit(index => nodes[index], nodes.Count, first, hasVelocity, epoch, slope);
        if (plain.ErrorKm < GoodEnoughKm || (!hasVelocity && AreDense(nodes, first)))
            return plain;

        // Where the states are far apart for so curved a path, what is left after taking away a conic is much smoother.
        StateVector origin = hasVelocity ? nodes[first] : plain.State;
        Sample rest = Fit(index => Combine(nodes[index], origin, -1), nodes.Count, first, hasVelocity, epoch, slope);
        return rest.ErrorKm < plain.ErrorKm ? rest with { State = Combine(rest.State, origin, 1) } : plain;
    }

    /// <summary>Fills in the velocities of a table of at least two positions.</summary>
    public static void DeriveVelocities(BlockList<StateVector> nodes)
    {
        for (int i = 0; i < nodes.Count; i++)
        {
            Sample sample = Between(nodes, Math.Min(i, nodes.Count - 2), hasVelocity: false, nodes[i].Epoch);
            nodes[i] = nodes[i] with { VelocityKmS = sample.State.VelocityKmS };
        }
    }

    /// <summary>
    /// Whether the nodes about an interval span under a fiftieth of a radian of orbit. What is left of the error is then a
    /// receiver's noise, which no conic takes away.
    /// </summary>
    private static bool AreDense(IReadOnlyList<StateVector> nodes, int first)
    {
        if (first == 0 || first + 2 >= nodes.Count)
            return false;
        double radiusKm = nodes[first].PositionKm.Length;
        return nodes[first + 2].Epoch.SecondsSince(nodes[first - 1].Epoch) < radiusKm * Math.Sqrt(radiusKm / Earth.GmKm3S2) / 50;
    }

    private static Sample Fit(Func<int, StateVector> nodeAt, int count, int first, bool hasVelocity, Epoch epoch, bool slope)
    {
        var path = new Stencil(Position, count, first, useRates: hasVelocity);
        (Vector3d positionKm, Vector3d velocityKmS) = path.At(0);
        if (hasVelocity && !slope)
        {
            // The slope of rounded positions is noisy when they are close together; the file's velocities are not.
            var speeds = new Stencil(Velocity, count, first, useRates: false);
            double halfStep = (Position(first + 1).Time - Position(first).Time) / 2;
            if (speeds.Error * halfStep < 3 * path.Error)
                velocityKmS = speeds.At(0).Value;
        }
        return new(new(epoch, positionKm, velocityKmS), path.Error);

        Knot Position(int index)
        {
            StateVector node = nodeAt(index);
            return new(node.Epoch.SecondsSince(epoch), node.PositionKm, node.VelocityKmS);
        }

        Knot Velocity(int index)
        {
            Knot knot = Position(index);
            return new(knot.Time, knot.Rate, default);
        }
    }

    /// <summary>Adds or takes away the two-body motion through <paramref name="origin"/>.</summary>
    private static StateVector Combine(StateVector state, StateVector origin, int sign)
    {
        Conic other = Earth.Orbit(origin).After(state.Epoch.SecondsSince(origin.Epoch));
        return new(state.Epoch, state.PositionKm + other.Position * sign, state.VelocityKmS + other.Velocity * sign);
    }
}
