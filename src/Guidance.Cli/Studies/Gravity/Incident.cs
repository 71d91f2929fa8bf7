namespace Guidance.Cli.Studies.Gravity;

/// <summary>A breakdown is a run that the integrator could not continue, as when two points meet.</summary>
internal enum IncidentKind { Collision, Escape, Breakdown }

/// <summary>Something that befell a body in a run, and the other body concerned.</summary>
internal sealed record Incident(IncidentKind Kind, Snapshot At, string Body, string Other)
{
    public string KindName => Kind.ToString().ToLowerInvariant();

    public override string ToString() => Kind switch
    {
        IncidentKind.Collision => $"Collision: {Body} hit {Other} after {When}.",
        IncidentKind.Escape => $"Escape: {Body} had escaped from {Other} after {When}.",
        _ => $"Breakdown: no step could follow {Body} past {Other} after {When}. As points, they collide.",
    };

    private string When => At.Days < 1
        ? FormattableString.Invariant($"{At.TimeS:N1} s")
        : FormattableString.Invariant($"{At.Days:N3} d");
}
