namespace Guidance.Ground.Time;

/// <summary>A clock that an <see cref="Epoch"/> can be read on.</summary>
public enum TimeScale
{
    Utc,
    Tai,
    Tt,
    Tdb,
    Gps,
}
