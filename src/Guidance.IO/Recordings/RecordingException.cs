namespace Guidance.Device.Recordings;

/// <summary>A recording cannot be used. The message names the file and the cause, and is all that the user sees.</summary>
public sealed class RecordingException(string file, string cause) : Exception($"{file}: {cause}")
{
    public string File { get; } = file;

    public string Cause { get; } = cause;

    /// <summary>It seems to be a recording, of which <see cref="RecordingSalvage"/> may save the rest.</summary>
    public bool IsDamage { get; init; }
}
