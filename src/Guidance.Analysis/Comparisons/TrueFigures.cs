using System.IO.Hashing;
using System.Runtime.InteropServices;
using Guidance.Analysis.Outputs;
using Guidance.Core.Messages;
using Guidance.Ground;
using Guidance.Ground.Time;
using TelemetrySim.Flights;
using static System.FormattableString;

namespace Guidance.Analysis.Comparisons;

/// <summary>A figure of the true flight, and how far it may move in the same outcome.</summary>
/// <param name="Limit">In the figure's unit. A word must stay as it is.</param>
internal sealed record TrueFigure(OutcomeFigure Figure, double Limit = 0)
{
    private const double MinorBurnMS = 5;

    /// <summary>The delta-v of the burn that it describes, if it describes one.</summary>
    public double? BurnMS { get; init; }

    /// <summary>Rounding can add or remove so small a burn, so a golden holds it only in the sum of all.</summary>
    public bool IsMinor => BurnMS < MinorBurnMS;

    /// <summary>It is so far from minor that a golden of the same outcome must have it.</summary>
    public bool IsNotable => !(BurnMS < 2 * MinorBurnMS);

    /// <param name="tolerances">One that is named for the figure's dimension takes the place of its limit.</param>
    public bool IsNear(OutcomeFigure was, IEnumerable<Tolerance> tolerances)
    {
        if (Figure.Unit is not { } unit || was.Cells.Length != Figure.Cells.Length)
            return was.Cells.SequenceEqual(Figure.Cells);

        var field = new Field(Figure.Name, unit);
        Tolerance? given = tolerances.LastOrDefault(tolerance => tolerance.CoversDimensionOf(field));
        return was.Cells.Zip(Figure.Cells, (before, now) => Field.Number(now) - Field.Number(before))
            .All(change => given?.Allows(field, change) ?? (change is { } by && (double)Math.Abs(by) <= Limit));
    }
}

/// <summary>What a closed-loop golden holds of the truth.</summary>
internal static class TrueFigures
{
    // Some three times what parts the two scalars over the built-in missions, whose closed loops amplify rounding.
    private const double TimeS = 15, SpeedMS = 0.5, LengthKm = 0.5, AngleDeg = 0.02, MassKg = 1, Share = 0.001;
    private const double DurationS = 0.5, DurationShare = 0.005;

    public static IEnumerable<TrueFigure> Of(FlightResult flight)
    {
        TrueFigure Time(string name, Epoch epoch) =>
            Number($"{name}.time", "s", TimeS, epoch.SecondsSince(flight.Setup.Upload.Epoch));

        yield return Words("outcome", Field.Word(flight.Outcome));
        yield return Words("missed", flight.Requirements.Where(each => !each.Met).Select(each => each.Name.Replace(' ', '_')));
        yield return Words("alarms", flight.Events.Where(each => each.IsAlarm).Select(each => Field.Word(each.Code)));
        if (flight.OrbitInsertion is { } parked)
        {
            yield return Time("orbit_insertion", flight.Setup.Upload.Epoch + parked.Time);
            yield return Height("orbit_insertion.perigee", parked.PerigeeAltitudeKm);
            yield return Height("orbit_insertion.apogee", parked.ApogeeAltitudeKm);
            yield return Angle("orbit_insertion.inclination", parked.InclinationDeg);
        }

        foreach ((string name, Burn burn) in Named(flight.Burns))
        {
            Vector3d gained = burn.GainedMS;
            TrueFigure[] figures =
            [
                Words($"{name}.engine", Field.Word(burn.Engine)),
                Time(name, burn.Ignition),
                Number($"{name}.duration", "s", DurationLimitS(burn), burn.DurationS),
                Number($"{name}.delta_v", "m/s", Math.Max(SpeedMS, Share / 2 * burn.DeltaVMS), gained.X, gained.Y, gained.Z),
            ];
            foreach (TrueFigure figure in figures)
                yield return figure with { BurnMS = burn.DeltaVMS };
        }

        yield return Number("all_burns.delta_v", "m/s", 2 * SpeedMS, flight.Burns.Sum(burn => burn.DeltaVMS));
        if (flight.Perilune is { } perilune)
        {
            yield return Time("perilune", perilune.Epoch);
            yield return Height("perilune.altitude", perilune.AltitudeKm);
        }

        if (flight.Entry is { } entry)
        {
            yield return Time("entry", entry.Epoch);
            yield return Angle("entry.angle", entry.FlightPathAngleDeg);
        }

        if (flight.Splashdown is { } sea)
        {
            yield return Time("splashdown", sea.Epoch);
            yield return Angle("splashdown.place", sea.LatitudeDeg, sea.LongitudeDeg);
        }

        if (flight.Impact is { } impact)
            yield return Time("impact", impact.Epoch);
        if (flight.Impact?.Point is { } point)
            yield return Angle("impact.place", point.LatitudeDeg, point.LongitudeDeg);
        if (flight.FinalOrbit is { } orbit)
        {
            yield return Words("final_orbit.body", Field.Word(orbit.Body));
            yield return Height("final_orbit.periapsis", orbit.PeriapsisKm);
            if (orbit.ApoapsisKm is { } apoapsisKm)
                yield return Height("final_orbit.apoapsis", apoapsisKm);
            yield return Angle("final_orbit.inclination", orbit.InclinationDeg);
        }

        yield return Number("propellant_left", "kg", Math.Max(MassKg, Share * flight.PropellantLeftKg), flight.PropellantLeftKg);
    }

    /// <summary>Of every bit of the true trajectory.</summary>
    public static ulong Digest(FlightResult flight)
    {
        var hash = new XxHash64();
        foreach (StateVector state in flight.Trajectory.SelectMany(segment => segment))
            hash.Append(MemoryMarshal.AsBytes<Vector3d>([state.PositionKm, state.VelocityKmS]));
        return hash.GetCurrentHashAsUInt64();
    }

    /// <summary>No less than the time in which the engine gains the speed that may differ.</summary>
    private static double DurationLimitS(Burn burn) =>
        Math.Max(DurationS, burn.DurationS * Math.Max(DurationShare, SpeedMS / Math.Max(burn.DeltaVMS, SpeedMS)));

    /// <summary>By its step, so that one burn more or fewer does not rename the rest.</summary>
    private static IEnumerable<(string Name, Burn Burn)> Named(IEnumerable<Burn> burns)
    {
        Dictionary<string, int> counts = [];
        foreach (Burn burn in burns)
        {
            string name = (burn.Step is { } step ? Invariant($"step_{step + 1}.") : "")
                + (burn.Manoeuvre == Manoeuvre.None ? "burn" : Field.Word(burn.Manoeuvre));
            int count = counts[name] = counts.GetValueOrDefault(name) + 1;
            yield return (count == 1 ? name : Invariant($"{name}_{count}"), burn);
        }
    }

    private static TrueFigure Words(string name, params IEnumerable<string> words) =>
        new(new(name, null, [.. words.Distinct().Order(StringComparer.Ordinal).DefaultIfEmpty("none")]));

    private static TrueFigure Height(string name, double km) => Number(name, "km", Math.Max(LengthKm, Share * Math.Abs(km)), km);

    private static TrueFigure Angle(string name, params double[] degrees) => Number(name, "deg", AngleDeg, degrees);

    private static TrueFigure Number(string name, string unit, double limit, params double[] values) =>
        new(new(name, unit, Array.ConvertAll(values, value => Invariant($"{Math.Round(value, 6) + 0.0:0.######}"))), limit);
}
