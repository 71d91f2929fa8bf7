using Guidance.Studies.Plots;

namespace Guidance.Cli.Studies.Gravity;

/// <summary>Enough of a run's steps to plot it. When it is full it keeps every second one, and always the last.</summary>
internal sealed class Trail
{
    private const int Capacity = 4000;

    private List<Snapshot> kept = [];
    private Snapshot? last;
    private long seen, stride = 1;

    private IEnumerable<Snapshot> Snapshots => last is null ? [] : kept.Append(last);

    public void Add(Snapshot now)
    {
        last = now;
        if (seen++ % stride == 0)
            kept.Add(now);
        if (kept.Count == Capacity)
            (kept, stride) = ([.. kept.Where((_, index) => index % 2 == 0)], stride * 2);
    }

    public Curve Plot(string name, Func<Snapshot, double> x, Func<Snapshot, double> y) =>
        new(name, Snapshots.Select(now => (x(now), y(now))));

    /// <summary>One body's way about another, seen from above the xy plane.</summary>
    public Curve Path(string name, int body, int about, double unitM) =>
        Plot(name, now => now.PositionM(body, about).X / unitM, now => now.PositionM(body, about).Y / unitM);
}
