using Guidance.Core.Navigation;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Loads;
using Guidance.Ground.Time;

// Runs the flight filter on position fixes of our own: a circular orbit by the book, with 100 m of noise, from a start 5 km out.
const double RadiusM = 42_164e3, SpeedMS = 3_074.66;
var start = new StateVector(Epoch.Parse("2027-03-14T06:00:00Z"), new(RadiusM / 1000 + 5, 0, 0), new(0, SpeedMS / 1000, 0));
var filter = new NavigationFilter(start, positionSigmaM: 5_000, velocitySigmaMS: 1, span: Duration.FromSeconds(600));
var noise = new Random(1);
for (int second = 0; second <= 600; second += 10)
{
    var truthM = new Vector3d(Math.Cos(second * SpeedMS / RadiusM), Math.Sin(second * SpeedMS / RadiusM), 0) * RadiusM;
    Vector3d measuredM = truthM + new Vector3d(noise.Next(-173, 174), noise.Next(-173, 174), noise.Next(-173, 174));
    var fix = new StateFix(Duration.FromSeconds(second), measuredM.SiAs<Length>(), null, Quantity<Length>.FromSi(100), default);
    NavigationEstimate estimate = filter.Update(fix.Time, fix);
    double errorM = (estimate.State.PositionKm * 1000 - truthM).Length;
    if (second % 200 == 0)
        Console.WriteLine($"{second} s: {errorM:0} m off, sigma {estimate.PositionSigmaM.Length:0} m");
}
