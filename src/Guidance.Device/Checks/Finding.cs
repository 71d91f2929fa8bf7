namespace Guidance.Device.Checks;

internal enum Grade
{
    Ok,

    /// <summary>It may work, but is a known cause of trouble.</summary>
    Warning,

    Problem,
}

internal sealed record Finding(Grade Grade, string Text)
{
    public override string ToString() => $"{Grade.ToString().ToLowerInvariant(),-8} {Text}";
}
