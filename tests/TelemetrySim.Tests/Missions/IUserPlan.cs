namespace TelemetrySim.Tests.Missions;

/// <summary>A mission that may or may not be sound. It keeps what it asked for, to hold a flight's truth against.</summary>
internal interface IUserPlan
{
    string Kind { get; }

    string Text { get; }

    /// <summary>What the truth did not do of all that was asked.</summary>
    IEnumerable<string> Faults(TruthReading truth);
}
