using Guidance.Core.Numerics;
using Guidance.Core.Solvers;
using Guidance.Core.Units;

namespace Guidance.Core.Targeting.Searches;

/// <summary>
/// Broyden's method in the time and the tilt of a pass, for a way home in a chosen plane. The ways home lie on a circle, from
/// prograde over the poles to retrograde, and the plane change that the way out needs varies round it.
/// </summary>
/// <param name="wantedLever">The circle's radius: angular momentum over speed at entry.</param>
/// <param name="saving">What a polar entry must save on a prograde one. With none, the first trial's plane is kept.</param>
internal struct TiltedReturn<T>(T wantedLever, T? saving) where T : struct, IScalar<T>
{
    /// <summary>After so many trials the plane stays as it is, so that the search can close in.</summary>
    private const int ChoosingRounds = 6;

    private SecantMatrix<T> slopes;
    private Vec3<T> first, later, last, step, wanted;
    private int rounds;

    /// <summary>In a step's units: two hours, and about six degrees.</summary>
    private static T Nudge => T.Ratio(1, 32);

    /// <summary>Takes what a trial gave, and says what to change for the next. None when nothing helps.</summary>
    /// <param name="prograde">The lever of its way home, along the normal of the Moon's orbit.</param>
    /// <param name="sideways">The rest of that lever.</param>
    /// <param name="planeChange">What its injection left to a correction.</param>
    public (T Delay, T Tilt)? Next(T prograde, T sideways, T planeChange)
    {
        var found = new Vec3<T>(prograde, sideways, planeChange);
        switch (rounds++)
        {
            case 0:
                first = found;
                wanted = new Vec3<T>(prograde, sideways, 0).Unit() * wantedLever;
                step = new(Nudge, 0, 0);
                break;
            case 1:
                (later, step) = (found, new(0, Nudge, 0));
                break;
            default:
                // A tiny step shows only the tolerance of the injection's own solve.
                if (rounds == 3)
                    slopes = SecantMatrix<T>.FromColumns((later - first) / Nudge, (found - later) / Nudge, default);
                else if (step.Length() * 4 > Nudge)
                    slopes = slopes.Updated(step, found - last);
                if (saving is { } price && rounds <= ChoosingRounds)
                    ChoosePlane(found, price);
                if (slopes.StepToCancel(found - wanted, 2) is not { } full)
                    return null;
                step = full / Scalar.Max<T>(full.Length(), 1);
                break;
        }

        last = found;
        return (step.X * Scaled<T>.Hours(2), step.Y / 10);
    }

    private void ChoosePlane(Vec3<T> found, T price)
    {
        T? least = null;
        for (int degrees = -180; degrees < 180; degrees += 5)
        {
            var (sin, cos) = Elementary.SinCos(Scaled<T>.Degrees(degrees));
            Vec3<T> lever = new Vec3<T>(cos, sin, 0) * wantedLever;
            T? cost = slopes.StepToCancel(found - lever, 2) is { } way
                ? T.Abs(found.Z + slopes.Row2.Dot(way)) + price * (1 - cos)
                : null;
            if (least is null || cost < least)
                (least, wanted) = (cost, lever);
        }
    }
}
