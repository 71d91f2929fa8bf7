using System.Globalization;
using Guidance.Ground.Time;

namespace Guidance.Ground.Trajectories;

/// <summary>Writes a CCSDS OEM in KVN form: Earth-centred ICRF, UTC.</summary>
public static class OemWriter
{
    private const int InterpolationDegree = 7;

    /// <summary>
    /// Writes a simulated flight. It is dated by its last state, so that one flight always gives the same bytes.
    /// </summary>
    /// <param name="segments">Runs of states in order of time. Start a new one where a burn starts or ends.</param>
    public static void Write(
        TextWriter output, string name, IEnumerable<IReadOnlyList<StateVector>> segments, params IEnumerable<string> comments)
    {
        var flight = new Trajectory(name, segments.Where(states => states.Count > 0).Select(states => new Segment(states)));
        Write(output, flight, comments, created: flight.Segments.Select(segment => (Epoch?)segment.End).Max());
    }

    public static void Write(TextWriter output, Trajectory trajectory, params IEnumerable<string> comments) =>
        Write(output, trajectory, comments, created: null);

    private static void Write(TextWriter output, Trajectory trajectory, IEnumerable<string> comments, Epoch? created)
    {
        const string Derived = "Velocities are derived from the positions.";
        output.Header("OEM", trajectory.HasVelocity ? comments : comments.Append(Derived), created);
        foreach (Segment segment in trajectory.Segments)
        {
            WriteMetadata(output, trajectory.Name, segment);
            foreach (var (epoch, r, v) in segment.Nodes)
            {
                output.Write(string.Create(
                    CultureInfo.InvariantCulture,
                    $"{Kvn.Time(epoch)} {r.X:F9} {r.Y:F9} {r.Z:F9} {v.X:F12} {v.Y:F12} {v.Z:F12}\n"));
            }
        }
    }

    private static void WriteMetadata(TextWriter output, string objectName, Segment segment)
    {
        output.Write("\nMETA_START\n");
        output.Metadata(objectName);
        output.Keyword("START_TIME", Kvn.Time(segment.Nodes[0].Epoch));
        if (segment.IsTrimmed)
        {
            output.Keyword("USEABLE_START_TIME", Kvn.Time(segment.Start));
            output.Keyword("USEABLE_STOP_TIME", Kvn.Time(segment.End));
        }
        output.Keyword("STOP_TIME", Kvn.Time(segment.Nodes[^1].Epoch));
        output.Keyword("INTERPOLATION", "HERMITE");
        output.Keyword("INTERPOLATION_DEGREE", $"{Math.Min(InterpolationDegree, 2 * segment.Nodes.Count - 1)}");
        output.Write("META_STOP\n\n");
    }
}
