using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Studies.Plots;

namespace Guidance.Analysis.Reports;

/// <summary>A path seen from above the Moon's orbit, with its burns picked out.</summary>
internal sealed class TrajectoryCharts
{
    private const double LunarFlightKm = 150_000;
    private const double NearMoonKm = 12_000;
    private const int MostStates = 20_000;

    private readonly Place[] path;
    private readonly (Epoch Start, Epoch End)[] burns;
    private readonly Place closest;

    public TrajectoryCharts(
        IReadOnlyList<StateVector> states, Func<Epoch, StateVector> moon, IEnumerable<(Epoch Start, Epoch End)> burns)
    {
        path = [.. Thinned(states).Select(state => new Place(state, moon(state.Epoch)))];
        closest = path.MinBy(place => place.FromMoonKm.Length)!;
        this.burns = [.. burns];
    }

    /// <summary>Evenly, to as many as a chart can use.</summary>
    public static IEnumerable<T> Thinned<T>(IReadOnlyList<T> all)
    {
        for (int index = 0; index < all.Count; index += (all.Count - 1) / MostStates + 1)
            yield return all[index];
    }

    public void AddTo(Page page, string whose)
    {
        if (path.All(place => place.Craft.PositionKm.Length < LunarFlightKm))
        {
            page.Section("Trajectory", $"{whose}, in the plane of its first orbit.");
            page.Charts(NearEarth(), Heights());
            return;
        }

        page.Section(
            "Trajectory", $"{whose}, seen from the north of the Moon's orbit. The rotating frame turns and stretches with "
            + "the line from the Earth to the Moon, so that both stand still. The bodies are drawn to scale.");
        page.Charts(Rotating());
        page.Charts(Inertial(), closest.FromMoonKm.Length < NearMoonKm ? NearMoon() : Heights());
    }

    private Chart Rotating()
    {
        double moonKm = closest.Moon.PositionKm.Length;
        Vector3d Project(Place place) =>
            OrbitAxes(place.Moon).FromIcrf(place.Craft.PositionKm) * (moonKm / place.Moon.PositionKm.Length);
        Chart map = Map("Earth-Moon rotating frame", Tracks(path, Project), EarthMark, MoonMark(moonKm));
        return map with { Width = 1120, Height = 460 };
    }

    private static Mark EarthMark => new("Earth", 0, 0, Earth.EquatorialRadiusKm / 1000);

    private static Mark MoonMark(double xKm) => new("Moon", xKm / 1000, 0, Moon.RadiusKm / 1000);

    private Chart Inertial()
    {
        Axes axes = OrbitAxes(closest.Moon);
        var moonPoints = path.Select(place => Point(axes.FromIcrf(place.Moon.PositionKm)));
        var moon = new Curve("Moon", moonPoints, CurveStyle.Dashed) { Colour = Plot.Grey };
        Curve[] curves = [.. Tracks(path, place => axes.FromIcrf(place.Craft.PositionKm)), moon];
        return Map("Inertial frame", curves, EarthMark, MoonMark(closest.Moon.PositionKm.Length));
    }

    private Chart NearMoon()
    {
        Axes axes = OrbitAxes(closest.Moon);
        double reachKm = Math.Max(2.2 * closest.FromMoonKm.Length, 5000);
        Place[] near = [.. path.Where(place => place.FromMoonKm.Length < reachKm)];
        return Map("At the Moon, inertial", Tracks(near, place => axes.FromIcrf(place.FromMoonKm)), MoonMark(0));
    }

    private Chart NearEarth()
    {
        Axes axes = OrbitAxes(path[0].Craft);
        return Map("Inertial frame", Tracks(path, place => axes.FromIcrf(place.Craft.PositionKm)), EarthMark);
    }

    private Chart Heights() => Plot.Half("Height above the Earth", "mission time (h)", "km", new Curve("", path.Select(place =>
        (place.Craft.Epoch.SecondsSince(path[0].Craft.Epoch) / 3600,
            place.Craft.PositionKm.Length - Earth.EquatorialRadiusKm))));

    private Curve[] Tracks(Place[] places, Func<Place, Vector3d> projectKm)
    {
        Curve Track(string name, IEnumerable<Place> part, int colour, CurveStyle style = CurveStyle.Line) =>
            new(name, [.. part.Select(place => Point(projectKm(place)))], style) { Colour = colour };

        bool comesHome = closest.FromMoonKm.Length < LunarFlightKm && path[^1].Craft.PositionKm.Length < LunarFlightKm;
        Epoch turn = comesHome ? closest.Craft.Epoch : path[^1].Craft.Epoch;
        IEnumerable<Place> ignitions = burns.Where(burn => burn.End >= places[0].Craft.Epoch)
            .Select(burn => Array.Find(places, place => place.Craft.Epoch >= burn.Start)).OfType<Place>();
        Curve[] tracks =
        [
            Track(comesHome ? "outbound" : "craft", places.Where(place => place.Craft.Epoch <= turn), Plot.Blue),
            Track("return", places.Where(place => comesHome && place.Craft.Epoch >= turn), Plot.Green),
            Track("burns", ignitions, Plot.Red, CurveStyle.Dots),
        ];
        return [.. tracks.Where(track => track.Points.Any())];
    }

    private static Chart Map(string title, Curve[] curves, params Mark[] marks) =>
        Plot.Half(title, "x (1,000 km)", "y (1,000 km)", curves) with { IsMap = true, Marks = marks, Height = 420 };

    private static (double X, double Y) Point(Vector3d km) => (km.X / 1000, km.Y / 1000);

    /// <summary>Towards the body, along its motion, and normal to its orbit.</summary>
    private static Axes OrbitAxes(StateVector body)
    {
        Vector3d x = body.PositionKm.Unit, z = body.PositionKm.Cross(body.VelocityKmS).Unit;
        return z.IsFinite ? new(x, z.Cross(x), z) : Axes.Icrf;
    }

    private sealed record Place(StateVector Craft, StateVector Moon)
    {
        public Vector3d FromMoonKm => Craft.PositionKm - Moon.PositionKm;
    }
}
