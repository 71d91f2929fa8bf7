using System.CommandLine;
using Guidance.Cli.Shell;
using Guidance.Core.Units;
using Guidance.Ground;
using Guidance.Ground.Text;
using Guidance.Ground.Time;
using Guidance.Ground.Trajectories;

namespace Guidance.Cli.Files;

/// <summary>The commands that work on trajectory files, and what they have in common.</summary>
internal static class FileCommands
{
    private const double NotableInterpolationErrorKm = 0.1;

    public static Option<OutputFormat?> Format { get; } = Options.Optional(
        "--format", "oem|opm|csv", "The format to write. Default: by the file's extension.", TrajectoryOutput.FormatNamed);

    public static Option<Epoch?> ElapsedFrom { get; } =
        Options.Time("--epoch", "The zero, in UTC, of a table whose times are elapsed; or the date of a log that lacks it.");

    private static Option<string[]> Column { get; } = new("--column")
    {
        Description = "Say what a table's column holds, as in posX=ecef_x_m or mode=ignore. May be repeated.",
        HelpName = "NAME=MEANING",
    };

    /// <summary>What every command that reads a trajectory file takes.</summary>
    public static Option[] ReadingOptions => [ElapsedFrom, Column, SharedOptions.Ephemeris];

    public static IEnumerable<Command> Create() =>
        [PropagateCommand.Create(), SampleCommand.Create(), CompareCommand.Create(), ConvertCommand.Create()];

    public static Argument<string> Input(string name) =>
        new(name) { Description = "A CCSDS OEM or OPM, an SPK, a Horizons table, an STK ephemeris, a table or a GNSS log." };

    public static Option<Duration?> Span(string name, string description) =>
        Options.Optional(name, "SPAN", description, Quantities.Span);

    public static Trajectory Read(this Invocation invocation, Argument<string> file) =>
        invocation.ReadTrajectory(invocation.Get(file));

    public static Trajectory ReadTrajectory(this Invocation invocation, string path)
    {
        Trajectory trajectory =
            TrajectoryFile.Read(path, invocation.Ephemeris, invocation.Get(ElapsedFrom), invocation.ColumnMeanings());
        invocation.Warn(trajectory.Warnings);
        return trajectory;
    }

    public static Dictionary<string, string> ColumnMeanings(this Invocation invocation)
    {
        Dictionary<string, string> meanings = [];
        foreach (string text in invocation.Get(Column) ?? [])
        {
            int sign = text.LastIndexOf('=');
            if (sign <= 0 || !meanings.TryAdd(text[..sign], text[(sign + 1)..]))
                throw new InputException($"--column {UserText.Quoted(text)}: write NAME=MEANING, once for each column.");
        }
        return meanings;
    }

    public static OutputFile CreateOutput(this Invocation invocation, string path, OutputFormat format, Trajectory source) =>
        OutputFile.Create(path, TrajectoryOutput.KindOf(format), source.Path, invocation.Get(SharedOptions.Ephemeris));

    public static void WarnOfInterpolation(this Invocation invocation, double errorKm)
    {
        if (errorKm > NotableInterpolationErrorKm)
            invocation.Warn($"the states are far apart or uneven here; interpolation may be out by {errorKm:0.#} km or more");
    }

    /// <summary>To the microsecond where it has one: the time of a state is worth 11 metres a millisecond.</summary>
    public static string Exactly(this Epoch epoch) =>
        epoch.Format(TimeScale.Utc, 6) is var text && text.EndsWith("000", StringComparison.Ordinal)
        ? epoch.ToString()
        : text + "Z";

    public static (string, string?)[] Fields(StateVector state)
    {
        var (epoch, r, v) = state;
        return
        [
            ("Epoch", epoch.Exactly()),
            ("Position", $"{r.X:0.000000} {r.Y:0.000000} {r.Z:0.000000} km"),
            ("Velocity", $"{v.X:0.000000000} {v.Y:0.000000000} {v.Z:0.000000000} km/s"),
            ("Frame", "Earth-centred ICRF"),
        ];
    }
}
