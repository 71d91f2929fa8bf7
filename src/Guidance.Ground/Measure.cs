namespace Guidance.Ground;

/// <summary>A kind of quantity, and the units that a mission file may give it in with their sizes in SI.</summary>
internal sealed record Measure(string Name, params (string Symbol, double Si)[] Units)
{
    public const double StandardGravity = 9.80665;
    public const double Au = 149_597_870_700;
    public const double NauticalMile = 1852;
    public const double Foot = 0.3048;
    public const double JulianYear = 365.25 * 86_400;

    private const double Pound = 0.45359237;
    private const double Degree = PortableMath.RadiansPerDegree;

    public static readonly Measure Length = new("a length",
        ("km", 1000), ("m", 1), ("cm", 0.01), ("mm", 0.001), ("nmi", NauticalMile), ("ft", Foot), ("au", Au), ("AU", Au));
    public static readonly Measure Speed =
        new("a speed", ("km/s", 1000), ("m/s", 1), ("cm/s", 0.01), ("mm/s", 0.001), ("ft/s", Foot));
    public static readonly Measure Acceleration =
        new("an acceleration", ("m/s2", 1), ("mm/s2", 0.001), ("km/s2", 1000), ("ft/s2", Foot), ("g", StandardGravity));
    public static readonly Measure Mass = new("a mass", ("kg", 1), ("t", 1000), ("lb", Pound), ("lbm", Pound));
    public static readonly Measure Force =
        new("a force", ("N", 1), ("mN", 0.001), ("kN", 1000), ("MN", 1e6), ("lbf", Pound * StandardGravity));
    public static readonly Measure Time =
        new("a time", ("s", 1), ("ms", 0.001), ("min", 60), ("h", 3600), ("d", 86_400), ("yr", JulianYear));
    public static readonly Measure Angle =
        new("an angle", ("deg", Degree), ("°", Degree), ("arcsec", Degree / 3600), ("rad", 1), ("mrad", 0.001));
    public static readonly Measure TurnRate =
        new("a rate of turn", ("deg/h", Degree / 3600), ("mrad/h", 0.001 / 3600), ("deg/s", Degree));
    public static readonly Measure Area = new("an area", ("m2", 1), ("ft2", Foot * Foot));
    public static readonly Measure AreaPerMass = new("an area over a mass", ("m2/kg", 1), ("ft2/lb", Foot * Foot / Pound));
    public static readonly Measure Pressure =
        new("a pressure", ("kPa", 1000), ("Pa", 1), ("lbf/ft2", Pound * StandardGravity / (Foot * Foot)));
    public static readonly Measure Share = new("a share", ("%", 0.01), ("ppm", 1e-6));

    private static readonly Measure[] All =
        [Length, Speed, Acceleration, Mass, Force, Time, Angle, TurnRate, Area, AreaPerMass, Pressure, Share];

    public string Symbols => string.Join(", ", Units.Select(unit => unit.Symbol));

    public static Measure? Of(string symbol) => All.FirstOrDefault(measure => measure.SiOf(symbol) is not null);

    public double? SiOf(string symbol) =>
        Units.Where(unit => unit.Symbol == symbol).Select(unit => (double?)unit.Si).FirstOrDefault();
}
