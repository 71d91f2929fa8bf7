using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories;

public enum OutputFormat
{
    Oem,
    Opm,
    Csv,
}

/// <summary>Writes a trajectory in a format of the user's choice.</summary>
public static class TrajectoryOutput
{
    public static OutputFormat FormatNamed(string name) => Find(name)
        ?? throw new InputException($"{UserText.Quoted(name)} is none of oem, opm and csv");

    public static OutputFormat FormatOf(string path) => Find(Path.GetExtension(path).TrimStart('.'))
        ?? throw new InputException("end the name in .oem, .opm or .csv, or give --format", path);

    /// <summary>An OPM takes the first state.</summary>
    /// <returns>How many states were written.</returns>
    public static int Write(TextWriter output, Trajectory trajectory, OutputFormat format, string comment)
    {
        switch (format)
        {
            case OutputFormat.Opm:
                OpmWriter.Write(output, trajectory.Name, trajectory.States[0], trajectory.MassKg, trajectory.Manoeuvres);
                return 1;
            case OutputFormat.Oem:
                OemWriter.Write(output, trajectory, comment);
                return trajectory.Segments.Sum(segment => segment.Nodes.Count);
            default:
                WriteCsv(output, trajectory);
                return trajectory.Segments.Sum(segment => segment.States.Count);
        }
    }

    private static OutputFormat? Find(string name) => name.ToUpperInvariant() switch
    {
        "OEM" => OutputFormat.Oem,
        "OPM" => OutputFormat.Opm,
        "CSV" => OutputFormat.Csv,
        _ => null,
    };

    private static void WriteCsv(TextWriter output, Trajectory trajectory)
    {
        string[] velocity = trajectory.HasVelocity ? ["vx_km_s", "vy_km_s", "vz_km_s"] : [];
        string[] number = trajectory.Segments.Count > 1 ? ["segment"] : [];
        using var table = new CsvWriter(output, ["epoch_utc", "x_km", "y_km", "z_km", .. velocity, .. number]);
        foreach (var (index, segment) in trajectory.Segments.Index())
        {
            foreach (var (epoch, r, v) in segment.States)
            {
                object[] rates = [v.X, v.Y, v.Z];
                table.Row([Kvn.Time(epoch) + "Z", r.X, r.Y, r.Z, .. rates[..velocity.Length],
                    .. number.Select(_ => (object)(index + 1))]);
            }
        }
    }
}
