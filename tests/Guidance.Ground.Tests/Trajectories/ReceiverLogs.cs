using System.Text;
using Guidance.Ground.Frames;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tests.Trajectories;

/// <summary>One fix of a craft that moves steadily in latitude, longitude and height. It converts itself.</summary>
internal sealed record TrueFix(DateTime Utc, double LatDeg, double LonDeg, double HeightM)
{
    public const double NorthDegS = 0.04, EastDegS = 0.05, UpMS = 12, GeoidM = -31.5;

    /// <summary>Since 2017, GPS time is 18 s ahead of UTC.</summary>
    public double GpsSeconds => (Utc - new DateTime(1980, 1, 6)).TotalSeconds + 18;

    public int Week => (int)(GpsSeconds / 604_800);

    public double Tow => GpsSeconds % 604_800;

    public string Iso => $"{Utc:yyyy-MM-ddTHH:mm:ss}Z";

    public double MslM => HeightM - GeoidM;

    public Vector3d M
    {
        get
        {
            const double A = 6_378_137, B = 6_356_752.314245;
            double reduced = Math.Atan(B / A * Math.Tan(double.DegreesToRadians(LatDeg)));
            return Outward * (A * Math.Cos(reduced)) + new Vector3d(0, 0, B * Math.Sin(reduced)) + Up * HeightM;
        }
    }

    public Vector3d MS => After(0.5).M - After(-0.5).M;

    /// <summary>East, north and up.</summary>
    public Vector3d LocalMS => new(MS.Dot(East), MS.Dot(Up.Cross(East)), MS.Dot(Up));

    private Vector3d Outward => new(double.CosPi(LonDeg / 180), double.SinPi(LonDeg / 180), 0);

    private Vector3d East => new(-Outward.Y, Outward.X, 0);

    private Vector3d Up => Outward * double.CosPi(LatDeg / 180) + new Vector3d(0, 0, double.SinPi(LatDeg / 180));

    public TrueFix After(double seconds) => new(
        Utc.AddSeconds(seconds), LatDeg + NorthDegS * seconds, Math.IEEERemainder(LonDeg + EastDegS * seconds, 360),
        HeightM + UpMS * seconds);

    public TrueFix[] Pass(int count) => [.. Enumerable.Range(0, count).Select(i => After(10 * i))];
}

/// <summary>Writes logs as receivers do, and checks what is read from them.</summary>
internal static class ReceiverLogs
{
    /// <summary>In the south and west, across the midnight that ends GPS week 2461.</summary>
    public static readonly TrueFix[] Pass = new TrueFix(new(2027, 3, 13, 23, 59, 20), -33.25, -70.5, 512_345).Pass(8);

    public static string Table(string header, Func<TrueFix, string> row) => Lines([header, .. Pass.Select(row)]);

    public static string Lines(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));

    public static string Cells(Vector3d vector, string between = ",") =>
        $"{vector.X:F4}{between}{vector.Y:F4}{between}{vector.Z:F4}";

    public static string Sentence(string body) => $"${body}*{body.Aggregate(0, (sum, c) => sum ^ c):X2}";

    public static string Ddmm(double degrees, string letters) =>
        $"{Math.Truncate(Math.Abs(degrees)) * 100 + Math.Abs(degrees) % 1 * 60:0000.0000000},{letters[degrees < 0 ? 1 : 0]}";

    public static string Place(TrueFix fix) => $"{Ddmm(fix.LatDeg, "NS")},{Ddmm(fix.LonDeg, "EW")}";

    public static string Gga(TrueFix fix, string talker = "GP", int quality = 1) =>
        Sentence($"{talker}GGA,{fix.Utc:HHmmss.ff},{Place(fix)},{quality},09,0.9,{fix.MslM:F3},M,{TrueFix.GeoidM},M,,");

    public static string Rmc(TrueFix fix) =>
        Sentence($"GNRMC,{fix.Utc:HHmmss.ff},A,{Place(fix)},13000.1,45.0,{fix.Utc:ddMMyy},,,A");

    public static string Zda(TrueFix fix) => Sentence($"GPZDA,{fix.Utc:HHmmss.ff},{fix.Utc:dd,MM,yyyy},00,00");

    /// <summary>The text's characters are its bytes, so that it may hold binary junk.</summary>
    public static Trajectory Read(string text, string epoch = null, params string[] columns)
    {
        using var file = new TextFile(new MemoryStream(Encoding.Latin1.GetBytes(text)), "f");
        return TrajectoryFile.Read(
            file, null, epoch is null ? null : Epoch.Parse(epoch),
            columns.Select(column => column.Split('=')).ToDictionary(pair => pair[0], pair => pair[1]));
    }

    public static bool Agrees(StateVector state, TrueFix fix) =>
        state.Epoch.Format(TimeScale.Utc, 5) == $"{fix.Utc:yyyy-MM-ddTHH:mm:ss.fffff}"
        && (Earth.Fixed(state.Epoch).FromIcrf(state.PositionKm) * 1000 - fix.M).Length < 0.02;

    public static Trajectory AssertIs(Trajectory read, IReadOnlyList<TrueFix> fixes, bool hasVelocity = false)
    {
        Assert.That((read.States.Count, read.HasVelocity), Is.EqualTo((fixes.Count, hasVelocity)));
        foreach (var (state, fix) in read.States.Zip(fixes))
        {
            Vector3d velocityMS =
                Earth.Fixed(state.Epoch).FromIcrf(state.VelocityKmS) * 1000 - new Vector3d(0, 0, 7.292115e-5).Cross(fix.M);
            Assert.That(Agrees(state, fix), $"{state} is not {fix}");
            Assert.That(!hasVelocity || (velocityMS - fix.MS).Length < 0.02, $"{velocityMS} is not {fix.MS}");
        }
        return read;
    }
}
