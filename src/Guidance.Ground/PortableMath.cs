using Guidance.Core.Numerics;

namespace Guidance.Ground;

/// <summary>The core's elementary functions on plain doubles: unlike the C library's, the same bits on every machine.</summary>
internal static class PortableMath
{
    public const double RadiansPerDegree = Math.PI / 180;

    public static (double Sin, double Cos) SinCos(double radians)
    {
        var (sin, cos) = Elementary.SinCos(new Float64(Math.Abs(radians) < 30_000 ? radians : radians % Math.Tau));
        return (sin.Value, cos.Value);
    }

    public static double Sin(double radians) => SinCos(radians).Sin;

    public static double Cos(double radians) => SinCos(radians).Cos;

    public static double Atan2(double y, double x) => Elementary.Atan2(new Float64(y), new Float64(x)).Value;

    public static double Asin(double sine) => Atan2(sine, Math.Sqrt((1 - sine) * (1 + sine)));

    internal static double Asinh(double x) => Math.CopySign(Log(Math.Abs(x) + Math.Sqrt(x * x + 1)), x);

    public static double Exp(double x) => Elementary.Exp(new Float64(x)).Value;

    public static double Log(double x) => Elementary.Log(new Float64(x)).Value;
}
