namespace Guidance.Ground.Missions;

/// <summary>A key that a mission file leaves out, and the value that was taken for it, as the file would write it.</summary>
public sealed record Assumption(string Key, string Value)
{
    /// <summary>None unless the value is a quantity.</summary>
    internal double? Si { get; init; }

    /// <summary>
    /// It is the size of an error, or a threshold of the computer's, and tells nothing of the craft or its goals.
    /// </summary>
    internal bool IsTuning => Key != "navigation.sensors" && Key.Split('.')[0] is "navigation" or "dispersions" or "rules";
}
