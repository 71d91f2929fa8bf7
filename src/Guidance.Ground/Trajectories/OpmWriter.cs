namespace Guidance.Ground.Trajectories;

/// <summary>Writes a CCSDS OPM in KVN form: one state, Earth-centred ICRF and UTC, and the burns planned from it.</summary>
internal static class OpmWriter
{
    private static readonly string[] StateKeys = ["X", "Y", "Z", "X_DOT", "Y_DOT", "Z_DOT"];

    /// <param name="covariance">Of the position in km and the velocity in km/s.</param>
    public static void Write(
        TextWriter output, string objectName, StateVector state, double? massKg, IEnumerable<PlannedBurn> manoeuvres,
        double sunlightAreaM2PerKg = 0, IReadOnlyList<IReadOnlyList<double>>? covariance = null,
        IEnumerable<string>? comments = null)
    {
        output.Header("OPM", "2.0", comments ?? []);
        output.Write('\n');
        output.Metadata(objectName);
        output.Write('\n');
        output.Keyword("EPOCH", Kvn.Time(state.Epoch));
        WriteVector(output, StateKeys[..3], state.PositionKm, "F9", "km");
        WriteVector(output, StateKeys[3..], state.VelocityKmS, "F12", "km/s");
        if (massKg is { } mass)
        {
            output.Write('\n');
            output.Keyword("MASS", mass, "F3", "kg");
            if (sunlightAreaM2PerKg > 0)
            {
                output.Keyword("SOLAR_RAD_AREA", sunlightAreaM2PerKg * mass, "F6", "m**2");
                output.Keyword("SOLAR_RAD_COEFF", "1.0");
            }
        }
        if (covariance is not null)
            WriteCovariance(output, covariance);
        foreach (PlannedBurn manoeuvre in manoeuvres)
            WriteManoeuvre(output, manoeuvre);
    }

    /// <summary>The lower triangle, with every digit: rounding would leave a thin ellipsoid's matrix indefinite.</summary>
    private static void WriteCovariance(TextWriter output, IReadOnlyList<IReadOnlyList<double>> covariance)
    {
        string[] units = ["km**2", "km**2/s", "km**2/s**2"];
        output.Write('\n');
        output.Keyword("COV_REF_FRAME", Kvn.InertialFrame);
        for (int row = 0; row < StateKeys.Length; row++)
        {
            for (int column = 0; column <= row; column++)
                output.Keyword(
                    $"C{StateKeys[row]}_{StateKeys[column]}", covariance[row][column], "E15", units[row / 3 + column / 3]);
        }
    }

    private static void WriteManoeuvre(TextWriter output, PlannedBurn burn)
    {
        if (burn.AboutMoon)
            throw new InputException(
                $"{burn.Name} is in a frame of the orbit about the Moon, which an Earth-centred OPM cannot hold");
        string frame = burn.Frame == ManoeuvreFrame.Icrf ? Kvn.InertialFrame : burn.Frame.ToString().ToUpperInvariant();
        output.Write('\n');
        output.Comment(burn.Name);
        output.Keyword("MAN_EPOCH_IGNITION", Kvn.Time(burn.Ignition));
        output.Keyword("MAN_DURATION", burn.DurationS, "F6", "s");
        output.Keyword("MAN_DELTA_MASS", burn.DeltaMassKg, "F3", "kg");
        output.Keyword("MAN_REF_FRAME", frame);
        WriteVector(output, ["MAN_DV_1", "MAN_DV_2", "MAN_DV_3"], burn.DeltaVKmS, "F12", "km/s");
    }

    private static void WriteVector(TextWriter output, string[] keys, Vector3d vector, string format, string unit)
    {
        foreach (var (key, value) in keys.Zip([vector.X, vector.Y, vector.Z]))
            output.Keyword(key, value, format, unit);
    }
}
