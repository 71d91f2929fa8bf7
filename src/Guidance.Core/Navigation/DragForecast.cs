using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Core.Navigation;

/// <summary>The delta-v that the model's air is about to give a coasting craft. The accelerometer will feel it too.</summary>
internal readonly struct DragForecast<T>(OnboardEphemeris<T> ephemeris, T sunlightArea) where T : struct, IScalar<T>
{
    /// <summary>Bounds the work after a gap in the frames.</summary>
    private const int MostSteps = 48;

    /// <summary>One sigma of the true drag over the model's: the area and the day's density are both uncertain.</summary>
    public static T ScaleSigma => T.Ratio(35, 100);

    /// <summary>The share of the drag that no one scale explains, since the density's error changes with height.</summary>
    public static T ShapeSigma => T.Ratio(1, 10);

    /// <summary>Nothing that is bound to the Earth or comes from the Moon is faster.</summary>
    private static T FastestSpeed => Scaled<T>.MetresPerSecond(12_000);

    /// <summary>Over one of the filter's steps: Gauss's three-point rule, along a short arc of the conic.</summary>
    public Vec3<T> InStep(in StateVector<T> craft, T step)
    {
        if (!IsInReach(craft, step))
            return default;

        Vec3<T> pole = ephemeris.SpanAt(craft.Time, out _).EarthPole, mean = default;
        for (int node = -1; node <= 1; node++)
        {
            T time = Scalar.Half(step) * (1 + node * T.Ratio(7_746, 10_000));
            Vec3<T> pull = PointMass.Pull(Bodies<T>.EarthGm, craft.Position.Plus(craft.Velocity, time / 3));
            Vec3<T> position = craft.Position.Plus(craft.Velocity.Plus(pull, Scalar.Half(time)), time);
            Vec3<T> drag = default;
            Drag<T, T>.Add(ref drag, sunlightArea, position, 1 / position.Length(), craft.Velocity.Plus(pull, time), pole);
            mean = mean.Plus(drag, T.Ratio(node == 0 ? 8 : 5, 18));
        }

        return mean * step;
    }

    /// <summary>Between two frames. None if the craft may meet the air and the gap is too long to follow in one cycle.</summary>
    public Vec3<T>? Between(StateVector<T> craft, T from, T until, Predictor<T> predictor)
    {
        Vec3<T> sum = default;
        for (int step = 0; MayMeetAir(craft, until - craft.Time); step++)
        {
            if (craft.Time < from || step == MostSteps)
                return null;
            T end = predictor.StepEnd(craft, until);
            sum += InStep(craft, end - craft.Time);
            if (!(end < until))
                break;
            var forces = new ForceModel<T, T>(ephemeris, sunlightArea);
            craft = ShortStep.Take(ref forces, craft, end);
        }

        return sum;
    }

    private bool IsInReach(in StateVector<T> craft, T span) =>
        sunlightArea > 0 && craft.Position.Length() - FastestSpeed * span < Drag<T, T>.Reach;

    private bool MayMeetAir(in StateVector<T> craft, T span)
    {
        if (!IsInReach(craft, span) || ephemeris.Ruling(craft) != Body.Earth)
            return false;
        if (IsInReach(craft, 0))
            return true;

        // No craft is in the air for longer than half a low orbit before its perigee.
        Conic<T> orbit = ephemeris.OrbitAbout(Body.Earth, craft);
        return orbit.PeriapsisRadius < Drag<T, T>.Reach && (craft.Position.Dot(craft.Velocity) < 0
            || (orbit.IsClosed && orbit.TimeToApsis(high: false) < span + Scaled<T>.Hours(1)));
    }
}
