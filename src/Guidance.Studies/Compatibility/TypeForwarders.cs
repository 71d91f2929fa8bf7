using System.Runtime.CompilerServices;
using Guidance.Studies.Plots;

[assembly: TypeForwardedTo(typeof(Chart))]
[assembly: TypeForwardedTo(typeof(ChartSvg))]
[assembly: TypeForwardedTo(typeof(Curve))]
[assembly: TypeForwardedTo(typeof(CurveStyle))]
[assembly: TypeForwardedTo(typeof(Mark))]
