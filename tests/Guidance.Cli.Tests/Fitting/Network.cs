using System.Text;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Frames;
using Guidance.Ground.Time;
using Guidance.Ground.Tracking;
using TelemetrySim;
using TelemetrySim.Faults;
using TelemetrySim.Sensors;

namespace Guidance.Cli.Tests.Fitting;

/// <summary>The simulator's stations, with angles and air added, writing a TDM. A type with no noise is not measured.</summary>
internal sealed record Network(double RangeM = 0, double RateMS = 0, double AngleDeg = 0)
{
    private const double Degree = Math.PI / 180;

    public GroundStation[] Sites { get; init; } =
        [new("Goldstone", 35.426, -116.890, 1002), new("Madrid", 40.431, -4.248, 865), new("Canberra", -35.402, 148.981, 689)];

    public double IntervalS { get; init; } = 300;

    /// <summary>Of each site that tracks. Its elevation also reads high, by 0.001 degrees for each 10 m.</summary>
    public double[] RangeBiasesM { get; init; } = [0, 0, 0];

    public bool HasAir { get; init; }

    /// <summary>The share of records that are out by 20 to 20,000 sigma.</summary>
    public double WildShare { get; init; }

    public int Legs { get; init; } = 1;

    public string Track(TrueArc craft, Noise noise)
    {
        var text = new StringBuilder("CCSDS_TDM_VERS = 2.0\n").AppendJoin("", Sites.Select(site => $"COMMENT STATION {site}\n"));
        foreach (var (site, biasM) in Sites.Zip(RangeBiasesM))
        {
            string records = string.Concat(Enumerable.Range(1, (int)(craft.SpanS / IntervalS))
                .SelectMany(step => Records(craft, site, biasM, step * IntervalS, noise)));
            text.Append(records.Length == 0 ? "" : $"META_START\nTIME_SYSTEM = UTC\nPARTICIPANT_1 = {site.Name}\n"
                + $"PARTICIPANT_2 = CRAFT\nPATH = 1,2,1\nANGLE_TYPE = AZEL\nMETA_STOP\nDATA_START\n{records}DATA_STOP\n");
        }
        return text.ToString();
    }

    private IEnumerable<string> Records(TrueArc craft, GroundStation site, double biasM, double seconds, Noise noise)
    {
        Axes earth = craft.Bodies.EarthAxes(seconds);
        var clean = new Channel(new FaultSchedule([]), noise, Sensor.Range);
        var scene =
            new TrackingScene(Duration.FromSeconds(seconds), 0, craft.At, earth, craft.Bodies.MoonM(seconds), LightTime: true);
        var station = new Station(site.EarthFixedKm * 1000, biasM, maskRadians: 10 * Degree, clean, clean);
        if (station.Track(scene, craft.At(seconds).PositionM, default) is not var (range, rate))
            yield break;

        var (azimuth, elevation) = Look(craft, site, seconds);
        double air = HasAir ? Math.Exp(-site.HeightM / 8000) : 0, tangent = 1 / Math.Tan(elevation);
        double delayM = air * 2.4 / Math.Sin(elevation);
        double delayRateMS = delayM - air * 2.4 / Math.Sin(Look(craft, site, seconds - 1).Elevation);
        double bending = air * (3.1e-4 * tangent - 3.3e-7 * tangent * tangent * tangent);
        string time = craft.Start.Epoch.AddSeconds(seconds).Format(TimeScale.Utc, 9);
        if (RangeM > 0)
            yield return Record("RANGE", Legs * (range.Si + delayM + Error(RangeM)) / 1000);
        if (RateMS > 0)
            yield return Record("DOPPLER_INSTANTANEOUS", Legs * (rate.Si + delayRateMS + Error(RateMS)) / 1000);
        if (AngleDeg > 0)
        {
            yield return Record("ANGLE_1", Math.IEEERemainder(azimuth / Degree + Error(AngleDeg) / Math.Cos(elevation), 360));
            yield return Record("ANGLE_2", Math.Clamp((elevation + bending) / Degree + biasM * 1e-4 + Error(AngleDeg), -90, 90));
        }

        string Record(string type, double value) => FormattableString.Invariant($"{type} = {time} {value:F12}\n");

        double Error(double sigma) =>
            noise.Uniform() < WildShare ? sigma * 20 * Math.Pow(1000, noise.Uniform()) : noise.Normal(sigma);
    }

    private static (double Azimuth, double Elevation) Look(TrueArc craft, GroundStation site, double seconds)
    {
        Axes earth = craft.Bodies.EarthAxes(seconds);
        Vector3d siteM = earth.ToIcrf(site.EarthFixedKm * 1000);
        Vector3d sightM = craft.At(seconds - (craft.At(seconds).PositionM - siteM).Length / Physical.LightMS).PositionM - siteM;
        Vector3d up = earth.ToIcrf((site with { HeightM = site.HeightM + 1000 }).EarthFixedKm - site.EarthFixedKm);
        Vector3d east = earth.Z.Cross(up).Unit;
        return (Math.Atan2(sightM.Dot(east), sightM.Dot(up.Cross(east))), Math.Asin(sightM.Unit.Dot(up)));
    }
}
