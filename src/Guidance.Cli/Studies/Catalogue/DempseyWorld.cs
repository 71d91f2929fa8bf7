using Guidance.Cli.Studies.Gravity;
using Guidance.Cli.Studies.Inputs;

namespace Guidance.Cli.Studies.Catalogue;

/// <summary>The four bodies of Dempsey's report, each started on a circle about the one that it orbits.</summary>
internal sealed record DempseyWorld(double Gravitation, Body Sun, Body Earth, Body Moon, Body Craft)
{
    public const double ParkingRadiusM = 6_562_750;

    private const double YearS = 31_556_925.2522;
    private const double MonthS = 27.321661 * Constants.Day;

    public static Input<string> Choice { get; } =
        Input.Choice("--constants", "modern", "Today's G and masses, or the report's, whose Earth is 6 times too light.",
            "modern", "published");

    /// <summary>The report's own table. Its Earth has lost the leading 5 of 5.9722e24 kg.</summary>
    public static DempseyWorld Published { get; } = new(
        6.673e-11,
        Constants.Sun with { MassKg = 1.9891e30 },
        (Constants.Earth with { MassKg = 9.722e23 }).At(1.4960146948e11, 2.97866078294e4),
        (Constants.Moon with { MassKg = 7.34767309e22 }).At(1.4981582442e11, 3.03571562823e4),
        new Body("Craft", 5809, 0).At(1.4960803223e11, 3.29307012406e4));

    public static DempseyWorld Modern { get; } = Derive(Constants.Gravitation, Constants.Sun, Constants.Earth, Constants.Moon);

    public static DempseyWorld Chosen(Given given) => given.Get(Choice) == "published" ? Published : Modern;

    /// <summary>The report's recipe: each radius follows from a period, by Kepler's third law.</summary>
    public static DempseyWorld Derive(double gravitation, Body sun, Body earth, Body moon)
    {
        earth = Ellipse.OfPeriod(gravitation * (sun.MassKg + earth.MassKg), YearS).Place(earth);
        return new(
            gravitation, sun, earth,
            AboutEarth(moon, Ellipse.OfPeriod(gravitation * (earth.MassKg + moon.MassKg), MonthS)),
            AboutEarth(Published.Craft, new(gravitation * earth.MassKg, ParkingRadiusM)));

        Body AboutEarth(Body body, Ellipse circle) =>
            body.At(earth.PositionM.X + circle.Axis, earth.VelocityMS.Y + circle.SpeedAt(circle.Axis));
    }
}
