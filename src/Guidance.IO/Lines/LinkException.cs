namespace Guidance.Device.Lines;

/// <summary>The serial line, or the device at its far end, has failed. The message is all that the user sees.</summary>
public sealed class LinkException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>For the result of a flight that it ended.</summary>
    internal string Reason { get; init; } = "the line was lost";
}
