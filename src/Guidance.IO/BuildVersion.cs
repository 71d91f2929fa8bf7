namespace Guidance.Device;

internal static class BuildVersion
{
    public static string Text => typeof(BuildVersion).Assembly.GetName().Version?.ToString(3) ?? "unknown";
}
