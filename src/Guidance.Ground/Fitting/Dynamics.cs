using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Ground.Fitting;

/// <summary>The flight force model and integrator over one span of time, in the ground's units.</summary>
internal sealed class Dynamics
{
    // The core's units.
    private const double UnitKm = 10_000, UnitS = 1000, UnitKmS = UnitKm / UnitS, UnitKmS2 = UnitKmS / UnitS;

    private readonly Epoch zero;
    private readonly OnboardEphemeris<Float64> ephemeris;
    private readonly ForceModel<Float64, Float64> forces;

    /// <exception cref="InputException">The ephemeris does not cover the span.</exception>
    public Dynamics(Ephemeris bodies, Epoch first, Epoch last, double sunlightAreaM2PerKg)
    {
        zero = first;
        ephemeris = OnboardEphemeris<Float64>.Of(EphemerisFit.Over(bodies, first, last - first).Segments);
        forces = new(ephemeris, Quantity<AreaPerMass>.FromSi(sunlightAreaM2PerKg).As<Float64>());
    }

    public RulingBody RulerOf(StateVector craft)
    {
        StateVector<Float64> state = InCoreUnits(craft);
        Body body = ephemeris.Ruling(state);
        var (_, position, velocity) = ephemeris.RelativeTo(body, state);
        return new(body, new(craft.Epoch, Plain(position) * UnitKm, Plain(velocity) * UnitKmS));
    }

    /// <summary>One step of at most a tenth of a radian of orbit, earlier or later.</summary>
    /// <param name="pushKmS2">A steady acceleration on top of the model's.</param>
    public Curve Step(StateVector start, Epoch end, Vector3d pushKmS2)
    {
        ForceModel<Float64, Float64> field = forces with { Extra = InCoreUnits(pushKmS2 / UnitKmS2) };
        StateVector<Float64> from = InCoreUnits(start), to = ShortStep.Take(ref field, from, TimeOf(end));
        return new(new(KnotAt(ref field, from), KnotAt(ref field, to)), start.Epoch, end.SecondsSince(start.Epoch));
    }

    private static Knot<Float64, Float64> KnotAt(ref ForceModel<Float64, Float64> field, in StateVector<Float64> state)
    {
        field.SetVelocity(state.Velocity);
        return new(state.Time, state.Position, state.Velocity, field.Acceleration(state.Time, state.Position));
    }

    private static Vec3<Float64> InCoreUnits(Vector3d scaled) => new(new(scaled.X), new(scaled.Y), new(scaled.Z));

    private static Vector3d Plain(Vec3<Float64> vector) => new(vector.X.Value, vector.Y.Value, vector.Z.Value);

    private Float64 TimeOf(Epoch epoch) => new(epoch.SecondsSince(zero) / UnitS);

    private StateVector<Float64> InCoreUnits(StateVector state) =>
        new(TimeOf(state.Epoch), InCoreUnits(state.PositionKm / UnitKm), InCoreUnits(state.VelocityKmS / UnitKmS));

    /// <summary>The motion within one step.</summary>
    internal readonly struct Curve(StepCurve<Float64> quintic, Epoch start, double seconds)
    {
        public StateVector At(Epoch epoch)
        {
            Knot<Float64, Float64> knot = quintic.At(new(epoch.SecondsSince(start) / seconds));
            return new(epoch, Plain(knot.Position) * UnitKm, Plain(knot.Velocity) * UnitKmS);
        }
    }
}
