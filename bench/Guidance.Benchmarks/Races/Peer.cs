using System.Runtime.InteropServices;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;

namespace Guidance.Benchmarks.Races;

// Both are numbered as in peers.cpp.
internal enum PeerMethod { BoostRkf78, BoostBulirschStoer, GslRk8pd, Nystrom, NystromInLanes }

internal enum PeerProblem { ArenstorfRotating, ArenstorfInertial, Translunar }

/// <summary>One C++ integrator, set up for a problem and a tolerance. It lives as long as the process.</summary>
internal readonly partial record struct Peer(nint Handle)
{
    private const string Library = "peers";

    public static Peer TranslunarReference => new(CreateReference());

    /// <summary>
    /// Each library method with each way of weighing its error, so that none is judged by a setting that suits it badly.
    /// </summary>
    public static IEnumerable<(string Name, Func<double, Peer> At)> All(PeerProblem problem, double firstStep) =>
        from method in new[] { PeerMethod.BoostRkf78, PeerMethod.BoostBulirschStoer, PeerMethod.GslRk8pd }
        from relative in Enumerable.Range(0, 2)
        select (NameOf(method), new Func<double, Peer>(
            tolerance => new(Create(method, problem, tolerance, relative * tolerance, firstStep))));

    /// <summary>The core's own method in C++, for the translunar problem.</summary>
    public static (string Name, Func<double, Peer> At) Twin(PeerMethod method, double firstStep)
    {
        var tableau = new NystromTableau<Float64>();
        LoadTableau(MemoryMarshal.Cast<Float64, double>((Float64[])
        [
            .. tableau.Nodes, .. tableau.Coupling, .. tableau.PositionWeights, .. tableau.VelocityWeights,
            .. tableau.PositionErrorWeights, .. tableau.VelocityErrorWeights,
        ]));
        return (NameOf(method), tolerance => new(Create(method, PeerProblem.Translunar, tolerance, 0, firstStep)));
    }

    public static void LoadSky(SkySegment[] sky, double sunlightArea) =>
        LoadSky([.. sky.SelectMany(Numbers)], sky.Length, sunlightArea);

    /// <summary>Flies positions and velocities from time zero. Returns the number of force evaluations.</summary>
    public long Fly(Span<double> state, double until) => Fly(state, new ReadOnlySpan<double>(in until));

    /// <summary>The same for states that lie one after another, each to its own time.</summary>
    public long Fly(Span<double> states, ReadOnlySpan<double> untils) => Fly(Handle, states, untils, untils.Length);

    private static string NameOf(PeerMethod method) => method switch
    {
        PeerMethod.BoostRkf78 => "Boost rkf78",
        PeerMethod.BoostBulirschStoer => "Boost Bulirsch-Stoer",
        PeerMethod.GslRk8pd => "GSL rk8pd",
        PeerMethod.Nystrom => "C++ Nystrom",
        _ => "C++ Nystrom in four lanes",
    };

    private static double[] Numbers(SkySegment s) =>
    [
        .. Scaled(s.Moon0, s.Moon1, s.Moon2, s.Moon3, s.Moon4, s.Moon5, s.Moon6, s.Moon7),
        .. Scaled(s.Sun0, s.Sun1, s.Sun2),
        .. Scaled(s.EarthPole, s.MoonPole, s.Greenwich),
    ];

    private static IEnumerable<double> Scaled<TDimension>(params Quantity3<TDimension>[] vectors)
        where TDimension : struct, IDimension =>
        vectors.SelectMany(v => new[] { v.X, v.Y, v.Z }).Select(component => Math.ScaleB(component.Bits, -48));

    [LibraryImport(Library, EntryPoint = "peers_load_sky")]
    private static partial void LoadSky(ReadOnlySpan<double> segments, int count, double sunlightArea);

    [LibraryImport(Library, EntryPoint = "peers_load_tableau")]
    private static partial void LoadTableau(ReadOnlySpan<double> tableau);

    [LibraryImport(Library, EntryPoint = "peers_create")]
    private static partial nint Create(
        PeerMethod method, PeerProblem problem, double absolute, double relative, double firstStep);

    [LibraryImport(Library, EntryPoint = "peers_create_reference")]
    private static partial nint CreateReference();

    [LibraryImport(Library, EntryPoint = "peers_fly")]
    private static partial long Fly(nint flight, Span<double> states, ReadOnlySpan<double> untils, int count);
}
