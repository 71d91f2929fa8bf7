using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using static System.FormattableString;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>Latitude, longitude and height, with a velocity that is Earth-fixed, or east, north and up or down.</summary>
internal sealed class GeodeticColumns : StateColumns
{
    private const string AngleAdvice = "name it like lat_deg, or lat_rad, lat_e7 or lat_ddmm if it is so written";
    private const string HeightAdvice = "name it like height_hae_m or alt_msl_km";

    // A craft this fast and this low, so many steps running, has its height in km.
    private const double OrbitalKmS = 1, ThickAirKm = 5;
    private const int StepsToBeSure = 2;

    private readonly CsvColumn latitude, longitude, height;
    private readonly CsvColumn? separation;
    private readonly VectorColumns? velocity;
    private readonly (double Latitude, double Longitude, double Height, double Separation) units;
    private readonly HeightDatum? statedDatum;
    private readonly (bool Latitude, bool Longitude) isDdmm;
    private readonly HashSet<int> hemispheres = [];
    private bool lacksSeparation;
    private int stepsTooFast;

    public GeodeticColumns(CsvHeader header, CsvSettings settings)
    {
        latitude = Understood(header, Role.Latitude, AngleAdvice).First();
        longitude = Understood(header, Role.Longitude, AngleAdvice).First();

        // To gpsd, "sep" is the spherical error; to a tracker, "elevation" is an angle. Each is the last resort.
        CsvColumn? geoid =
            header[Role.GeoidSeparation].Where(column => column.IsUnderstood).MinBy(column => Begins(column, "sep"));
        height = Understood(header, Role.Height, HeightAdvice)
            .MinBy(column => (column.Unit is null && Begins(column, "el"), Doubt(column.Datum, hasGeoid: geoid is not null)))!;
        statedDatum = height.Datum ?? settings.HeightDatum;
        separation = statedDatum == HeightDatum.Ellipsoid ? null : geoid;
        CsvColumn[]? speeds =
            VectorColumns.Find(header, Role.Vx, column => column.Frame == Reading.Frame.EarthFixed) ?? Local(header);
        velocity = speeds is null ? null : new(speeds, settings.SpeedUnit);

        double? heightUnit = height.Unit ?? settings.LengthUnit;
        units = (latitude.Unit ?? 1, longitude.Unit ?? 1, heightUnit ?? Numbers.KmPerM, geoid?.Unit ?? Numbers.KmPerM);
        isDdmm = (latitude.UnitText == ColumnUnits.Ddmm, longitude.UnitText == ColumnUnits.Ddmm);
        HasUnits = heightUnit is not null;
        IsInMetres = units.Height == Numbers.KmPerM;
        Frame = Reading.Frame.EarthFixed;
    }

    public override IEnumerable<int> Used =>
        new[] { latitude, longitude, height, separation }.OfType<CsvColumn>().Select(column => column.Index)
            .Concat(velocity?.Indices ?? []).Concat(hemispheres);

    public override IEnumerable<string> Warnings => new[]
    {
        HasUnits ? null : $"the column {UserText.Quoted(height.Name)} gives no unit; it is read as metres",
        velocity is { HasUnits: false } ? "the velocity's columns give no unit; they are read as m/s" : null,
        statedDatum is null
            ? $"the column {UserText.Quoted(height.Name)} is read as a height above "
                + (separation is null ? "the ellipsoid" : "sea level") + ", which it does not say: the two are up to 106 m apart"
            : null,
        lacksSeparation ? GeodeticPlace.NoGeoidWarning : null,
    }.OfType<string>();

    public override Fix? Read(string[] row, CsvNumbers numbers)
    {
        if (Degrees(row, numbers, latitude, "NS", isDdmm.Latitude) * units.Latitude is not { } latitudeDeg
            || Degrees(row, numbers, longitude, "EW", isDdmm.Longitude) * units.Longitude is not { } longitudeDeg
            || numbers.Read(row[height.Index], height) * units.Height is not { } heightKm)
            return null;
        double? separationKm = separation is null ? null : numbers.Read(row[separation.Index], separation) * units.Separation;
        var place = new GeodeticPlace(latitudeDeg, longitudeDeg, heightKm + (separationKm ?? 0));
        if (place.IsZeros)
            return null;
        if (!place.IsOnTheGlobe)
            throw new InputException(
                Invariant($"latitude {latitudeDeg} and longitude {longitudeDeg} are not degrees; for each, {AngleAdvice}"));
        lacksSeparation |= separationKm is null && (separation is not null || statedDatum == HeightDatum.SeaLevel);
        Vector3d? givenKmS = velocity?.Read(row, numbers, assumedUnit: Numbers.KmPerM);
        return new(place.EarthFixedKm, givenKmS is { } given ? EarthFixed(given, place) : null);
    }

    public override void CheckStep(Fix before, Fix after, double seconds)
    {
        bool isTooFast = !HasUnits && (after.PositionKm - before.PositionKm).Length > OrbitalKmS * Math.Abs(seconds)
            && Earth.Geodetic(after.PositionKm).HeightKm < ThickAirKm;
        stepsTooFast = isTooFast ? stepsTooFast + 1 : 0;
        if (stepsTooFast >= StepsToBeSure)
            throw height.NotUnderstood($"it has no unit, and nothing flies so fast at that many metres; {HeightAdvice}");
    }

    private static bool Begins(CsvColumn column, string text) => column.Name.StartsWith(text, StringComparison.OrdinalIgnoreCase);

    private static int Doubt(HeightDatum? datum, bool hasGeoid) => datum switch
    {
        HeightDatum.Ellipsoid => 0,
        HeightDatum.SeaLevel => hasGeoid ? 1 : 3,
        _ => 2,
    };

    private static IEnumerable<CsvColumn> Understood(CsvHeader header, Role role, string advice) =>
        header[role].Any(column => column.IsUnderstood)
            ? header[role].Where(column => column.IsUnderstood)
            : throw header[role].FirstOrDefault()?.NotUnderstood(advice)
                ?? new InputException($"the header has a latitude and a longitude but no height; {advice}");

    private static CsvColumn[]? Local(CsvHeader header)
    {
        CsvColumn? First(Role role) => header[role].FirstOrDefault(column => column.IsUnderstood);
        return (First(Role.VEast), First(Role.VNorth), First(Role.VUp) ?? First(Role.VDown)) is ({ } east, { } north, { } third)
            ? [east, north, third]
            : null;
    }

    private Vector3d EarthFixed(Vector3d given, GeodeticPlace place) => velocity!.Columns[2].Role switch
    {
        Role.VUp => place.EarthFixed(given),
        Role.VDown => place.EarthFixed(given with { Z = -given.Z }),
        _ => given,
    };

    /// <summary>The hemisphere's letter may end the cell or, as in NMEA, stand alone in the next.</summary>
    /// <param name="letters">Of the positive hemisphere, and of the negative.</param>
    private double? Degrees(string[] row, CsvNumbers numbers, CsvColumn column, string letters, bool ddmm)
    {
        string cell = row[column.Index];
        if (CsvNumbers.IsMissing(cell))
            return null;
        if (column.Index + 1 < row.Length && row[column.Index + 1] is [var next] && SideOf(next) >= 0)
        {
            hemispheres.Add(column.Index + 1);
            cell += next;
        }
        int side = SideOf(cell[^1]);
        double? angle = numbers.Read((side < 0 ? cell : cell[..^1]).TrimEnd('\u00B0', ' '), column);
        angle = ddmm && angle is { } given ? Numbers.DegreesOfDdmm(given) : angle;
        return side == 1 && angle > 0 ? -angle : angle;

        int SideOf(char letter) => letters.IndexOf(letter, StringComparison.OrdinalIgnoreCase);
    }
}
