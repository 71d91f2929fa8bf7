namespace Guidance.Ground.Tracking;

/// <summary>Counts the records that are passed over, by their type and the reason.</summary>
internal sealed class UnusedTally
{
    private const int MostKinds = 100;

    private readonly OrderedDictionary<(string Type, string Reason), int> counts = [];

    public void Add(string type, string reason, int count = 1)
    {
        var kind = counts.Count < MostKinds || counts.ContainsKey((type, reason)) ? (type, reason) : ("others", "various");
        if (count > 0)
            counts[kind] = counts.GetValueOrDefault(kind) + count;
    }

    public UnusedData[] ToArray() => [.. counts.Select(entry => new UnusedData(entry.Key.Type, entry.Key.Reason, entry.Value))];
}
