using Guidance.Ground.Text;

namespace Guidance.Ground.Trajectories;

internal enum OutputFormat
{
    Oem,
    Opm,
    Csv,
}

/// <summary>Writes a trajectory in a format of the user's choice.</summary>
internal static class TrajectoryOutput
{
    public static OutputFormat FormatNamed(string name) => Find(name)
        ?? throw new InputException($"{UserText.Quoted(name)} is none of oem, opm and csv");

    public static OutputFormat FormatOf(string path) => Find(Path.GetExtension(path).TrimStart('.'))
        ?? throw new InputException("end the name in .oem, .opm or .csv, or give --format", path);

    public static FileKind KindOf(OutputFormat format) => format switch
    {
        OutputFormat.Oem => FileKind.Oem,
        OutputFormat.Opm => FileKind.Opm,
        _ => FileKind.TrajectoryTable,
    };

    /// <summary>An OPM takes the first state.</summary>
    /// <returns>How many states were written.</returns>
    public static int Write(TextWriter output, Trajectory trajectory, OutputFormat format, string comment)
    {
        switch (format)
        {
            case OutputFormat.Opm:
                OpmWriter.Write(
                    output, trajectory.Name, trajectory.States[0], trajectory.MassKg, trajectory.Manoeuvres,
                    trajectory.SunlightAreaM2PerKg);
                return 1;
            case OutputFormat.Oem:
                return OemWriter.Write(output, trajectory, [comment], created: null);
            default:
                return WriteCsv(output, trajectory);
        }
    }

    private static OutputFormat? Find(string name) => name.ToUpperInvariant() switch
    {
        "OEM" => OutputFormat.Oem,
        "OPM" => OutputFormat.Opm,
        "CSV" => OutputFormat.Csv,
        _ => null,
    };

    private static int WriteCsv(TextWriter output, Trajectory trajectory)
    {
        string[] velocity = trajectory.HasVelocity ? ["vx_km_s", "vy_km_s", "vz_km_s"] : [];
        string[] number = trajectory.Arcs.Count > 1 ? ["segment"] : [];
        using var table = new CsvWriter(output, ["epoch_utc", "x_km", "y_km", "z_km", .. velocity, .. number]);
        int count = 0;
        foreach (var (index, arc) in trajectory.Arcs.Index())
        {
            foreach (var (time, (_, r, v)) in Kvn.Rows(arc))
            {
                object[] rates = [v.X, v.Y, v.Z];
                table.Row([time + "Z", r.X, r.Y, r.Z, .. rates[..velocity.Length], .. number.Select(_ => (object)(index + 1))]);
                count++;
            }
        }
        return count;
    }
}
