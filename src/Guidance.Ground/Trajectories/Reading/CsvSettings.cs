using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>What a table says about itself, in lines such as <c># center = Moon</c> or in columns of those names.</summary>
internal sealed class CsvSettings(TrajectoryBuilder builder)
{
    private readonly Dictionary<Role, string> values = [];

    public Centre? Centre { get; private set; }

    public Frame? Frame { get; private set; }

    public TimeScale? Scale { get; private set; }

    /// <summary>Takes a line that is not a row. Most are only a title.</summary>
    /// <returns>Whether it changed a setting.</returns>
    public bool TakeRemark(string line) =>
        line.Trim('#', '%', ' ', '\t', ',', ';', '"').Split(['=', ':', ',', ';', '\t'], 2) is [var name, var value]
        && CsvColumn.Named(name, 0) is { Role: > Role.Segment } setting
        && Set(setting.Role, value.Trim(',', ';', '"', ' ', '\t'));

    /// <returns>Whether the value is new.</returns>
    public bool Set(Role role, string value)
    {
        if (value.Length == 0
            || (values.TryGetValue(role, out string? old) && old.Equals(value, StringComparison.OrdinalIgnoreCase)))
            return false;
        values[role] = value;
        switch (role)
        {
            case Role.Object:
                builder.NameObject(value);
                break;
            case Role.Centre:
                Centre = Coordinates.CentreNamed(value);
                break;
            case Role.Frame:
                Frame = Coordinates.FrameNamed(value);
                break;
            case Role.TimeSystem:
                Scale = Coordinates.ScaleNamed(value);
                break;
        }
        return true;
    }
}
