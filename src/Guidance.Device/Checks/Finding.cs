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
    public static Finding NoPermission(string device, string group) =>
        new(Grade.Problem, $"{device}: permission denied. Run sudo usermod -aG {group} $USER, then log in again.");

    public override string ToString() => $"{Grade.ToString().ToLowerInvariant(),-8} {Text}";
}
