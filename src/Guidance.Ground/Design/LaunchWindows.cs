using Guidance.Ground.Ephemerides;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;

namespace Guidance.Ground.Design;

/// <summary>A lift-off, and the azimuth that puts the Moon at arrival in the plane of its parking orbit.</summary>
internal readonly record struct Launch(Epoch Liftoff, double AzimuthDeg);

/// <summary>A span in which that azimuth is within the sector allowed.</summary>
/// <param name="Launches">From its opening to its close, a few minutes apart.</param>
internal sealed record LaunchWindow(IReadOnlyList<Launch> Launches)
{
    public Launch Open => Launches[0];

    public Launch Close => Launches[^1];
}

/// <summary>Finds launch windows from geometry alone. The Earth's turning sweeps each plane over the Moon twice a day.</summary>
/// <param name="offsetRadians">How far the Moon is to be from the plane, on the side of the orbit's pole.</param>
internal sealed class LaunchWindows(DesignRequest request, Ephemeris ephemeris, double offsetRadians = 0)
{
    /// <summary>The craft aims ahead of the Moon to pass behind it, and the Moon's pull brings perilune forward.</summary>
    private const double LeadS = 3 * 3600;

    public const double ShortestTransferS = 60 * 3600, LongestTransferS = 144 * 3600;

    private const double ScanStepS = 120;
    private const int Bisections = 24;

    private readonly ParkingOrbit parking = new(request.Site, request.ParkingAltitudeKm);
    private readonly AzimuthSector sector = request.Allowed;

    /// <summary>In order, and cut off at the two times, or where the request allows no lift-off.</summary>
    public IEnumerable<LaunchWindow> Between(Epoch first, Epoch last)
    {
        first = Epoch.Max(Epoch.Max(first, request.After), request.Arrival?.AddSeconds(-LongestTransferS) ?? first);
        last = Epoch.Min(last, request.Arrival?.AddSeconds(-ShortestTransferS) ?? last);
        Vector3d firstPole = parking.PoleAtInjection(sector.FirstDeg), lastPole = parking.PoleAtInjection(sector.LastDeg);
        bool IsOpen(Epoch liftoff) =>
            MoonEarthFixed(liftoff) is var moon && firstPole.Dot(moon) > offsetRadians != lastPole.Dot(moon) > offsetRadians;

        List<Epoch> times = IsOpen(first) ? [first] : [];
        for (Epoch before = first; before < last;)
        {
            Epoch now = Epoch.Min(before.AddSeconds(ScanStepS), last);
            bool isOpen = IsOpen(now);
            if (isOpen && times.Count == 0)
                times.Add(LastTime(now, before, IsOpen));
            if (times.Count > 0)
                times.Add(isOpen ? now : LastTime(before, now, IsOpen));
            if (times.Count > 0 && (!isOpen || now == last))
            {
                yield return new([.. times.Select(time => new Launch(time, AzimuthDeg(time)))]);
                times.Clear();
            }

            before = now;
        }
    }

    /// <summary>On the azimuth asked for, if the window has it. With none, nearest to the middle of the sector.</summary>
    public Launch? Choose(LaunchWindow window)
    {
        double wantedDeg = request.AzimuthDeg ?? sector.MiddleDeg;
        Vector3d pole = parking.PoleAtInjection(wantedDeg);
        bool IsAbove(Epoch liftoff) => pole.Dot(MoonEarthFixed(liftoff)) > offsetRadians;

        // An azimuth at the edge of the sector is crossed at the very edge of the window, so look just past it.
        Epoch[] times =
        [
            Epoch.Max(request.After, window.Open.Liftoff.AddSeconds(-1)), .. window.Launches.Select(launch => launch.Liftoff),
            window.Close.Liftoff.AddSeconds(1),
        ];
        foreach (var (before, after) in times.Zip(times.Skip(1)).Where(pair => IsAbove(pair.First) != IsAbove(pair.Second)))
            return new(LastTime(before, after, time => IsAbove(time) == IsAbove(before)), wantedDeg);
        return request.AzimuthDeg is null ? window.Launches.MinBy(launch => Math.Abs(launch.AzimuthDeg - wantedDeg)) : null;
    }

    private static Epoch LastTime(Epoch from, Epoch towards, Func<Epoch, bool> holds) =>
        from.AddSeconds(Roots.LastHolding(0, towards.SecondsSince(from), Bisections, seconds => holds(from.AddSeconds(seconds))));

    private double AzimuthDeg(Epoch liftoff)
    {
        Vector3d moon = MoonEarthFixed(liftoff);
        bool IsAbove(double azimuthDeg) => parking.PoleAtInjection(azimuthDeg).Dot(moon) > offsetRadians;
        bool atFirst = IsAbove(sector.FirstDeg);
        return Math.Round(
            Roots.LastHolding(sector.FirstDeg, sector.LastDeg, Bisections, azimuthDeg => IsAbove(azimuthDeg) == atFirst), 3);
    }

    /// <summary>The direction to aim the plane at, in the Earth-fixed axes of lift-off.</summary>
    private Vector3d MoonEarthFixed(Epoch liftoff) =>
        Earth.Fixed(liftoff).FromIcrf(ephemeris.MoonPositionKm(request.ArrivalFor(liftoff).AddSeconds(LeadS)).Unit);
}
