using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories.Reading;

/// <summary>The keywords of one block, such as a state vector or a manoeuvre, gathered until it is whole.</summary>
internal sealed class CcsdsValues(string block)
{
    private readonly Dictionary<string, (string Text, string? Unit, int Line)> values = [];

    public Vector3d PositionKm => Vector("X", "Y", "Z", "km");

    public Vector3d VelocityKmS => Vector("X_DOT", "Y_DOT", "Z_DOT", "km/s");

    public static bool IsOfState(string key) => key is "EPOCH" or "X" or "Y" or "Z" or "X_DOT" or "Y_DOT" or "Z_DOT";

    public void Set(string key, string text, string? unit, int line)
    {
        if (!values.TryAdd(key, (text, unit, line)))
            throw new InputException($"{key} is given twice in the {block}");
    }

    public bool Has(string key) => values.ContainsKey(key);

    public void Clear() => values.Clear();

    /// <summary>Reads a value, and blames its line if that fails.</summary>
    public T Read<T>(string key, Func<string, T> read)
    {
        if (!values.TryGetValue(key, out var value))
            throw new InputException($"the {block} has no {key}; the file is incomplete or cut off");
        try
        {
            return read(value.Text);
        }
        catch (InputException e) when (e.File is null)
        {
            throw Error(key, e.Cause);
        }
    }

    public InputException Error(string key, string cause) => new($"{key}: {cause}", line: values[key].Line);

    /// <summary>The standard fixes each keyword's unit; a file may repeat it but not change it.</summary>
    public double Number(string key, string unit) => Read(key, text =>
        values[key].Unit is { } given && !given.Trim().Equals(unit, StringComparison.OrdinalIgnoreCase)
            ? throw new InputException($"the unit is {UserText.Quoted(given)}, but the standard allows only {unit}")
            : Numbers.Parse(text));

    public Vector3d Vector(string x, string y, string z, string unit) => new(Number(x, unit), Number(y, unit), Number(z, unit));
}
