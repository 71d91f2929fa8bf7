namespace Guidance.Ground.Ephemerides;

/// <summary>The segments that lead from the Earth to a body: up from each of the two to the centre that they share.</summary>
internal sealed class SpkChain(SpkSegment[] fromBody, SpkSegment[] fromEarth)
{
    private const int Earth = 399;
    private const int LongestChain = 8;

    /// <summary>Null when the segments do not join the two at that time.</summary>
    public static SpkChain? Find(ILookup<int, SpkSegment> segments, int body, double tdbSeconds)
    {
        List<SpkSegment> fromBody = Ancestry(segments, body, tdbSeconds);
        List<SpkSegment> fromEarth = Ancestry(segments, Earth, tdbSeconds);
        List<int> earthCentres = [Earth, .. fromEarth.Select(segment => segment.Summary.Centre)];
        for (int count = 0; count <= fromBody.Count; count++)
        {
            int shared = earthCentres.IndexOf(count == 0 ? body : fromBody[count - 1].Summary.Centre);
            if (shared >= 0)
                return new([.. fromBody[..count]], [.. fromEarth[..shared]]);
        }

        return null;
    }

    public Vector3d PositionKm(double tdbSeconds) => Sum(tdbSeconds, (segment, time) => segment.PositionKm(time));

    public Vector3d VelocityKmS(double tdbSeconds) => Sum(tdbSeconds, (segment, time) => segment.VelocityKmS(time));

    private Vector3d Sum(double tdbSeconds, Func<SpkSegment, double, Vector3d> term)
    {
        Vector3d sum = default;
        foreach (SpkSegment segment in fromBody)
            sum += term(segment, tdbSeconds);
        foreach (SpkSegment segment in fromEarth)
            sum -= term(segment, tdbSeconds);
        return sum;
    }

    private static List<SpkSegment> Ancestry(ILookup<int, SpkSegment> segments, int body, double tdbSeconds)
    {
        // Where segments overlap, the format gives way to the one later in the file.
        List<SpkSegment> chain = [];
        while (chain.Count < LongestChain
            && segments[body].LastOrDefault(s => s.Summary.Start <= tdbSeconds && tdbSeconds <= s.Summary.End) is { } segment)
        {
            chain.Add(segment);
            body = segment.Summary.Centre;
        }

        return chain;
    }
}
