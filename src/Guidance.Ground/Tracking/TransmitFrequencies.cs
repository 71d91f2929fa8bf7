using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Ground.Tracking;

/// <summary>What each participant transmitted: steps of frequency, and ramps between them. Any segment may hold them.</summary>
internal sealed class TransmitFrequencies
{
    private readonly Dictionary<string, List<Entry>> entries = new(StringComparer.OrdinalIgnoreCase);

    public void AddFrequency(string participant, Epoch epoch, double hertz) => Of(participant).Add(new(epoch, hertz, null));

    public void AddRate(string participant, Epoch epoch, double hertzPerSecond) =>
        Of(participant).Add(new(epoch, null, hertzPerSecond));

    /// <summary>Puts the entries in order, and gives each the frequency and the rate that hold from its time.</summary>
    public void Finish()
    {
        foreach (List<Entry> list in entries.Values)
        {
            Entry[] ordered = [.. list.OrderBy(entry => entry.Epoch)];
            list.Clear();
            Entry? last = null;
            foreach (var (epoch, hertz, rate) in ordered)
            {
                last = new(epoch, hertz ?? last?.At(epoch), rate ?? last?.HertzPerSecond ?? 0);
                if (last.Value.Hertz is not null)
                    list.Add(last.Value);
            }
        }
    }

    public bool Has(string participant) => entries.GetValueOrDefault(participant) is [_, ..];

    /// <summary>Before the first entry, its frequency holds: a beacon's is often dated at the start of the pass.</summary>
    public double At(string participant, Epoch epoch)
    {
        List<Entry> list = entries[participant];
        int index = Search.LastAtOrBefore(list, entry => entry.Epoch, epoch);
        return (index < 0 ? list[0].Hertz : list[index].At(epoch))!.Value;
    }

    private List<Entry> Of(string participant) => entries.GetValueOrDefault(participant) ?? (entries[participant] = []);

    private readonly record struct Entry(Epoch Epoch, double? Hertz, double? HertzPerSecond)
    {
        public double? At(Epoch epoch) => Hertz + HertzPerSecond * epoch.SecondsSince(Epoch);
    }
}
