using Guidance.Core.Dynamics;
using Guidance.Core.Integration;
using Guidance.Core.Messages;
using Guidance.Core.Numerics;
using Guidance.Core.Units;
using Guidance.Ground.Ephemerides;
using Guidance.Ground.Time;

namespace Guidance.Benchmarks.Races;

/// <summary>
/// Apollo 8 from cutoff to perilune, alone and as a scan of trials. The core watches for impact and finds each perilune
/// itself, as it does in flight; the peers are told when to stop. The error is in metres from the reference trajectory.
/// </summary>
internal sealed class Translunar
{
    private const double MetresPerUnit = 1e7, SunlightArea = 0.0015;

    // The core's own solution for missions/apollo8.toml, in scaled units.
    private const string CutoffEpoch = "1968-12-21T15:46:20.813473Z";
    private static readonly double[] Cutoff =
        [-0.6280837013956, -0.0179965687770, 0.2279084310969, 0.0456652352065, -0.9976032766396, 0.4257118233837];

    private readonly SkySegment[] segments =
        EphemerisFit.Over(Ephemeris.BuiltIn, Epoch.Parse(CutoffEpoch), Duration.FromSeconds(4 * Epoch.SecondsPerDay)).Segments;

    private readonly Peer reference;

    public Translunar()
    {
        Peer.LoadSky(segments, SunlightArea);
        reference = Peer.TranslunarReference;
    }

    public Race Single =>
        new("translunar", AllowedError: 1, [new(Race.Ours, Alone<Float64>), .. Peers([Cutoff], PeerMethod.Nystrom)]);

    public Race Scan => new(
        "trial_scan", AllowedError: 1,
        [new(Race.Ours, InBatch<Float64>), .. Peers(Trials, PeerMethod.Nystrom, PeerMethod.NystromInLanes)]);

    /// <summary>A grid of 8 by 8, in steps of 0.25 m/s in two components of the velocity.</summary>
    private static double[][] Trials =>
    [
        .. from row in Enumerable.Range(0, 8)
           from column in Enumerable.Range(0, 8)
           select (double[])[.. Cutoff[..4], Cutoff[4] - row * 0.25e-4, Cutoff[5] + column * 0.25e-4],
    ];

    public Entry Alone<T>(double tolerance) where T : struct, IScalar<T>
    {
        var coast = new Coast<T>(OnboardEphemeris<T>(), new());
        var (start, rules) = (Start<T>(Cutoff), Rules<T>(tolerance));
        CoastOutcome outcome = default;
        return new(Fly, () => Error(Cutoff, outcome, coast.State));

        long Fly()
        {
            long before = coast.Evaluations;
            coast.Start(start, rules);
            outcome = coast.Finish();
            return coast.Evaluations - before;
        }
    }

    public Entry InBatch<T>(double tolerance) where T : struct, IScalar<T>
    {
        var batch = new TrialBatch<T>(OnboardEphemeris<T>(), new());
        double[][] trials = Trials;
        var (starts, rules) = (Array.ConvertAll(trials, Start<T>), Rules<T>(tolerance));
        var ends = new (CoastOutcome? Outcome, StateVector<T> State)[trials.Length];
        return new(Fly, () => trials.Zip(ends, (trial, end) => Error(trial, end.Outcome, end.State)).Max());

        long Fly()
        {
            long before = batch.Evaluations;
            for (int first = 0; first < starts.Length; first += TrialBatch<T>.Size)
            {
                batch.Start(starts.AsSpan(first, TrialBatch<T>.Size), rules);
                while (!batch.Step())
                    continue;
                for (int lane = 0; lane < TrialBatch<T>.Size; lane++)
                    ends[first + lane] = (batch.Outcome(lane), batch.End(lane));
            }

            return batch.Evaluations - before;
        }
    }

    private static StateVector<T> Start<T>(double[] state) where T : struct, IScalar<T>
    {
        T[] s = Array.ConvertAll(state, T.FromDouble);
        return new(0, new(s[0], s[1], s[2]), new(s[3], s[4], s[5]));
    }

    private static CoastRules<T> Rules<T>(double tolerance) where T : struct, IScalar<T> =>
        new(Until: 340, T.FromDouble(SunlightArea)) { Tolerance = T.FromDouble(tolerance), StopAt = CoastOutcome.Perilune };

    private static double Metres(double[] a, double[] b) =>
        MetresPerUnit * double.Hypot(double.Hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);

    private OnboardEphemeris<T> OnboardEphemeris<T>() where T : struct, IScalar<T>
    {
        var sky = new OnboardEphemeris<T> { Count = segments.Length };
        foreach (SkySegment segment in segments)
            sky.Load(segment);
        return sky;
    }

    private IEnumerable<Contender> Peers(double[][] starts, params PeerMethod[] twins)
    {
        var coast = new Coast<Float64>(OnboardEphemeris<Float64>(), new());
        double[] perilunes = Array.ConvertAll(starts, start =>
        {
            coast.Start(Start<Float64>(start), Rules<Float64>(1e-12));
            coast.Finish();
            return coast.State.Time.Value;
        });
        double[][] truths = [.. starts.Zip(perilunes, Truth)];
        double firstStep = Rules<Float64>(1).ControlFrom(OnboardEphemeris<Float64>(), Start<Float64>(Cutoff)).Size.Value;
        return Peer.All(PeerProblem.Translunar, firstStep).Select(peer => Enter(peer, isTwin: false))
            .Concat(twins.Select(method => Enter(Peer.Twin(method, firstStep), isTwin: true)));

        Contender Enter((string Name, Func<double, Peer> At) peer, bool isTwin) =>
            new(peer.Name, tolerance => Flight(peer.At(tolerance)), isTwin);

        Entry Flight(Peer peer)
        {
            double[] first = [.. starts.SelectMany(start => start)], states = new double[first.Length];
            return new(
                () =>
                {
                    first.CopyTo(states);
                    return peer.Fly(states, perilunes);
                },
                () => states.Chunk(Cutoff.Length).Zip(truths, Metres).Max());
        }
    }

    private double Error<T>(double[] start, CoastOutcome? outcome, StateVector<T> end) where T : struct, IScalar<T>
    {
        double[] position = [end.Position.X.ToDouble(), end.Position.Y.ToDouble(), end.Position.Z.ToDouble()];
        return outcome == CoastOutcome.Perilune ? Metres(position, Truth(start, end.Time.ToDouble())) : double.PositiveInfinity;
    }

    private double[] Truth(double[] start, double time)
    {
        double[] state = [.. start];
        reference.Fly(state, time);
        return state;
    }
}
